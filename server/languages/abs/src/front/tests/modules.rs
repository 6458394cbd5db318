//! Finding modules, and what they see of each other.

use expect_test::expect;
use lam_front::{Files, FrontEnd, Importers, Lowering};

use super::checks::{check, check_core, check_core_with};
use super::mock::MockFiles;
use crate::library::LIBRARY;
use crate::loading::MAX_FILES;

#[test]
fn the_nearest_module_wins() {
    check(
        "//- app/main.abs
        module Main; import * from A; import * from B; import * from C; import * from D; {}
        //- app/a.abs
        module A;
        //- app/lib/a.abs
        module A;
        //- app/lib/b.abs
        module B;
        //- app/lib/deeper/b.abs
        module B;
        //- c.abs
        module C;
        //- other/d.abs
        module D;
        //- other/c.abs
        module C;",
        expect![[r#"
            app/main.abs app/a.abs app/lib/b.abs c.abs other/d.abs
        "#]],
    );
}

#[test]
fn a_tie_names_its_candidates() {
    check(
        "module Main; import * from Bank; { new Teller(); }
        //- one.abs
        module Bank;
        //- two.abs
        module Bank;",
        expect![[r#"
            main.abs
            main.abs:1 `Bank` error[missing-module]: the module `Bank` is in several files that are equally near: one.abs, two.abs
        "#]],
    );
}

#[test]
fn a_tie_goes_to_a_file_of_the_program() {
    check(
        "module Main; import * from Bank; import * from Vault; import * from Lib; {}
        //- one.abs
        module Bank;
        //- two.abs
        module Bank; module Vault;
        //- lib/lib.abs
        module Lib; import * from Main; import * from Bank;
        //- other_main.abs
        module Main; {}",
        expect![[r#"
            main.abs two.abs lib/lib.abs
        "#]],
    );
}

#[test]
fn a_module_that_comes_twice_is_an_error() {
    check(
        "module Main; import * from Bank; module Log; {}
        //- bank.abs
        module Bank; module Log;",
        expect![[r#"
            main.abs bank.abs
            bank.abs:1 `Log` error[duplicate-function]: the module `Log` is defined more than once
        "#]],
    );
}

#[test]
fn a_missing_import_is_reported_once() {
    check(
        "module Relay; export * from Gone; import * from Gone;
        module Main; import * from Relay; import Gone.Thing;
        { Bank b = new Bank(rate(Low)); b!pay(); new Gone.Thing(); }",
        expect![[r#"
            main.abs
            main.abs:1 `Gone` error[missing-module]: there is no module called `Gone` in this file or any around it
        "#]],
    );
    check(
        "module Main; import Bank from Gone;
        { new Bank(); new Other(); }",
        expect![[r#"
            main.abs
            main.abs:1 `Gone` error[missing-module]: there is no module called `Gone` in this file or any around it
            main.abs:2 `Other` error[undefined-name]: there is no class called `Other`
        "#]],
    );
}

#[test]
fn only_exported_and_imported_names_are_seen() {
    check(
        "module A; export Open, Unasked; class Open {} class Unasked {} class Hidden {}
        module B; export * from A; import Open from A;
        module C; export Open; import * from B;
        module Main; import * from C; import A.Unasked;
        { new Open(); new B.Open(); new A.Unasked();
          new Unasked(); new Hidden(); }",
        expect![[r#"
            main.abs
            main.abs:6 `Unasked` error[undefined-name]: there is no class called `Unasked`
            main.abs:6 `Hidden` error[undefined-name]: there is no class called `Hidden`
        "#]],
    );
}

#[test]
fn a_class_that_two_imports_give_is_an_error() {
    check(
        "module A; export *; class C {}
        module B; export *; class C {}
        module Main; import * from A; import * from B; { new A.C(); new C(); }",
        expect![[r#"
            main.abs
            main.abs:3 `C` error[undefined-name]: the class `C` has several definitions that are visible here
        "#]],
    );
}

#[test]
fn a_programs_own_definition_wins_over_the_librarys() {
    check_core(
        "module Mine; export *; interface I {} def Int head(List<I> all) = 0;
        module Main; import * from ABS.StdLib; import * from Mine;
        class C(List<I> all) { Unit m() { this!n(head(all), ABS.StdLib.head(all)); } Unit n(Int k, I i) {} }",
        expect![[r#"
            C.m {may throw; Async This.n(-, <this.all>)}
            C.n {}
        "#]],
    );
}

#[test]
fn only_the_first_main_block_of_the_first_file_runs() {
    check_core(
        "module Main; import * from Lib; { new First(); }
        //- lib.abs
        module Lib; export *; class First {} { new Missing(); }",
        expect![[r#"
            main {cog First()}
        "#]],
    );
    check(
        "module A; {}
        module B; { }",
        expect![[r#"
            main.abs
            main.abs:2 `{` warning[extra-main]: this main block is not checked, since only the first one of a file runs
        "#]],
    );
}

#[test]
fn new_cog_in_any_file_sets_the_dialect() {
    check_core(
        "module Main; import * from Lib; { new C(); }
        //- lib.abs
        module Lib; export *; class C { Unit m() { new cog C(); } }",
        expect![[r#"
            C.m {cog C()}
            main {local C()}
        "#]],
    );
    check_core_with(
        ("dialect", "current"),
        "module Main; import * from Lib; { new C(); }
        //- lib.abs
        module Lib; export *; class C { Unit m() { new cog C(); } }",
        expect![[r#"
            C.m {cog C()}
            main {cog C()}
        "#]],
    );
    check_core(
        "module Main; import * from Lib; { new C(); }
        //- lib.abs
        module Lib; export *; class C { Unit m() { new local C(); } }",
        expect![[r#"
            C.m {local C()}
            main {cog C()}
        "#]],
    );
    check_core_with(
        ("dialect", "2013"),
        "module Main; import * from Lib; { new C(); }
        //- lib.abs
        module Lib; export *; class C { Unit m() { new C(); } }",
        expect![[r#"
            C.m {local C()}
            main {local C()}
        "#]],
    );
}

#[test]
fn the_library_needs_one_look_at_the_folder_and_has_no_problems() {
    let imports: String = LIBRARY.iter().map(|module| format!("import * from {};", module.name)).collect();
    let mut files = MockFiles::new(&format!("module Main; {imports} {{}}"));
    let program = files.open();
    assert_eq!((files.looks, &program.lowered.problems[..]), (1, &[][..]));
    let classes = program.lowered.core.classes.iter().map(|class| (&*class.name, class.is_ambient));
    let expected = [
        ("DeploymentComponent", true),
        ("CloudProvider", false),
        ("SimCloudProvider", false),
        ("Runtime", false),
    ];
    assert_eq!(classes.collect::<Vec<_>>(), expected);
}

#[test]
fn a_program_has_a_limit_on_its_files() {
    let chain = |count: usize| {
        let file =
            |index| format!("//- {index}.abs\nmodule M{index}; import * from M{};\n", (index + 1) % count);
        let mut files = MockFiles::new(&(0..count).map(file).collect::<String>());
        files.open().errors().map(|error| files.describe(&error)).collect::<String>()
    };
    assert_eq!(chain(MAX_FILES), "");
    expect![[r#"
        999.abs:1 `M1000` error[limit]: the program has more than the limit of 1,000 files
    "#]]
    .assert_eq(&chain(MAX_FILES + 1));
}

#[test]
fn a_file_without_a_main_block_finds_the_programs_that_have_it() {
    let mut files = MockFiles::new(
        "//- lib/bank.abs
        module Bank;
        //- lib/relay.abs
        module Relay; import * from Bank;
        //- far/main.abs
        module Far; import * from Relay; {}
        //- lib/near.abs
        module Near; import * from Bank; {}
        //- own/main.abs
        module Own; import * from Bank; {}
        //- own/bank.abs
        module Bank;
        //- unrelated.abs
        module Unrelated; {}",
    );
    let mut program = files.open();
    let Importers { found, is_whole } = program.importers(&mut files);
    assert!(!program.is_program() && is_whole);
    assert_eq!(
        found.into_iter().map(|file| files.name(file)).collect::<Vec<_>>(),
        ["lib/near.abs", "far/main.abs"]
    );
}

#[test]
fn a_file_beside_the_program_replaces_a_module_of_the_library() {
    check(
        "module Main; import * from ABS.DC; { new Own(); }\n//- dc.abs\nmodule ABS.DC; export *; class Own {}",
        expect![[r#"
            main.abs dc.abs
        "#]],
    );
}

#[test]
fn a_mistyped_header_does_not_give_way_to_a_farther_copy() {
    check(
        "module Main; import * from Lib; {}\n//- lib.abs\nmodul Lib; class C {}\n//- old/lib.abs\nmodule Lib;",
        expect![[r#"
            main.abs lib.abs
            lib.abs:1 `modul` error[syntax]: `modul` is no keyword
        "#]],
    );
}
