//! No source files of a crate import each other in a circle.

use std::path::{Path, PathBuf};

use expect_test::{Expect, expect};

use crate::imports;

#[test]
fn no_files_import_each_other_in_a_circle() {
    let server = Path::new(env!("CARGO_MANIFEST_DIR")).join("server");
    let roots = crate_roots(&server);
    assert!(roots.contains(&server.join("cli/main.rs")) && roots.len() > 1, "found only {roots:?}");
    let circles = report(&server);
    assert!(circles.is_empty(), "these files under server/ import each other in a circle:\n\n{circles}");
}

fn crate_roots(folder: &Path) -> Vec<PathBuf> {
    let files = ignore::Walk::new(folder).map(|entry| entry.unwrap().into_path());
    let mut roots: Vec<_> =
        files.filter(|file| file.ends_with("lib.rs") || file.ends_with("main.rs")).collect();
    roots.sort();
    roots
}

/// One paragraph for each circle in the crates under a folder, with one line for each import.
fn report(folder: &Path) -> String {
    let shown = |file: &Path| file.strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/");
    let line = |import: &imports::Import| {
        format!("{} uses `{}` of {}\n", shown(&import.from), import.item, shown(&import.to))
    };
    let circles = crate_roots(folder).into_iter().flat_map(|root| imports::circles(&root));
    circles.map(|circle| circle.iter().map(line).collect::<String>()).collect::<Vec<_>>().join("\n")
}

fn check(files: &[(&str, &str)], expected: Expect) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    expected.assert_eq(&report(folder.path()));
}

#[test]
fn a_circle_is_followed_through_re_exports_and_other_files() {
    check(
        &[
            ("deep/src/lib.rs", "mod a; mod b; mod c; pub use a::A as Renamed; pub use b::*;"),
            ("deep/src/a.rs", "use crate::B; pub struct A;"),
            ("deep/src/b.rs", "pub struct B(super::c::C);"),
            ("deep/src/c/mod.rs", "mod inner; pub(crate) use self::inner::C;"),
            ("deep/src/c/inner.rs", "pub struct C; fn f() { crate::Renamed::new(); }"),
        ],
        expect![[r#"
            deep/src/a.rs uses `B` of deep/src/b.rs
            deep/src/b.rs uses `C` of deep/src/c/inner.rs
            deep/src/c/inner.rs uses `A` of deep/src/a.rs
        "#]],
    );
}

#[test]
fn every_way_to_name_an_item_is_an_import() {
    check(
        &[
            (
                "main.rs",
                "mod child; mod exported; mod generated; mod glob; mod in_macro; mod module;
                 pub use exported::Exported;
                 use generated::Id;
                 use glob::*;
                 use module::{self as other};
                 const ROOT: u8 = 0;
                 fn main(_: Exported) { child::run(); starred(); other::run(); vec![(in_macro::run(), 1)]; }",
            ),
            ("child.rs", "pub fn run() { use super::ROOT; }"),
            ("exported.rs", "pub struct Exported([u8; crate::ROOT]);"),
            ("generated.rs", "use crate::ROOT; id! { Id }"),
            ("glob.rs", "use super::*; pub fn starred() -> u8 { ROOT }"),
            ("in_macro.rs", "pub fn run() { println!(\"{}\", crate::ROOT) }"),
            ("module.rs", "pub fn run() {} mod inline { use super::super::ROOT; }"),
        ],
        expect![[r#"
            child.rs uses `ROOT` of main.rs
            main.rs uses `run` of child.rs

            exported.rs uses `ROOT` of main.rs
            main.rs uses `Exported` of exported.rs

            generated.rs uses `ROOT` of main.rs
            main.rs uses `Id` of generated.rs

            glob.rs uses `ROOT` of main.rs
            main.rs uses `starred` of glob.rs

            in_macro.rs uses `ROOT` of main.rs
            main.rs uses `run` of in_macro.rs

            main.rs uses `run` of module.rs
            module.rs uses `ROOT` of main.rs
        "#]],
    );
}

#[test]
fn declarations_re_exports_tests_and_other_crates_are_not_imports() {
    check(
        &[
            (
                "lib.rs",
                "mod a; mod trace; #[cfg(test)] mod absent;
                 pub use a::A; pub use trace::trace; pub use std::fmt::Display;
                 pub struct Root { #[cfg(test)] a: A }
                 impl Root { #[cfg(test)] fn a() -> A {} fn f(&self) { assert!(self.trace()) } }",
            ),
            (
                "a.rs",
                "use crate::{Display, Root}; pub struct A; #[cfg(test)] mod tests { use crate::trace; }",
            ),
            ("trace.rs", "use crate::{A, Root}; pub fn trace() {}"),
        ],
        expect![""],
    );
}
