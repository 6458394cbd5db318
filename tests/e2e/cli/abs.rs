//! Programs of several files, whose lams are inferred.

use expect_test::expect;
use serde_json::{Value, json};

use crate::abs_project::{ACCOUNTS, DELTA, LOCAL_OR_NOT, PRODUCTS, TRANSFERS, bank};
use crate::assert_contains;
use crate::command::{Folder, run};

fn entries(folder: &Folder, arguments: &[&str]) -> (i32, Vec<Value>) {
    let output = folder.lam(&[&["check", "--format", "json"], arguments].concat());
    let report: Value = serde_json::from_str(&output.stdout).unwrap();
    (output.code, report["files"].as_array().unwrap().clone())
}

fn short(folder: &Folder, arguments: &[&str]) -> String {
    let output = folder.lam(&[&["check", "--format", "short"], arguments].concat());
    format!("{}exit {}\n", output.both_streams().replace('\\', "/"), output.code)
}

#[test]
fn an_unconfirmed_cycle_is_a_warning_in_the_file_of_its_wait_and_fails_the_check() {
    let (code, files) = entries(&bank(), &["--no-search"]);
    let [file] = &files[..] else { panic!("{files:?}") };
    assert_eq!((code, &file["path"], &file["verdict"]), (1, &json!("main.abs"), &json!("circular")));
    assert_eq!((&file["confirmed"], file.get("proof")), (&json!(false), None));
    let [found] = &file["diagnostics"].as_array().unwrap()[..] else { panic!("{file}") };
    assert_eq!((&found["severity"], &found["confirmed"]), (&json!("warning"), &json!(false)));
    assert_eq!(found["path"].as_str().unwrap().replace('\\', "/"), "lib/accounts.abs");

    let sarif: Value =
        serde_json::from_str(&bank().lam(&["check", "--format", "sarif", "--no-search"]).stdout).unwrap();
    let result = &sarif["runs"][0]["results"][0];
    assert_eq!(result["level"], "warning");
    assert_eq!(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], "lib/accounts.abs");
    assert_contains(
        &bank().lam(&["check", "--no-search"]).stdout,
        "`Account.transfer` on `alice` blocks at `paid.get`",
    );
}

#[test]
fn a_proof_says_how_it_was_reached_and_what_it_assumes() {
    let folder = bank().with("lib/accounts.abs", ACCOUNTS.replace("paid.get", "await paid?; paid.get"));
    let folder =
        folder.with("main.abs", TRANSFERS.replace("bob!transfer(alice);", "")).with("z.lam", "main = 0");
    let (code, files) = entries(&folder, &[]);
    assert_eq!((code, &files[0]["proof"], files[0].get("confirmed")), (0, &json!("types"), None));
    assert_eq!((&files[1]["path"], files[1].get("proof")), (&json!("z.lam"), None));
    expect![[r#"
        main
          Deadlock-free.
          The proof is by types, and assumes that foreign and builtin code returns, and calls nothing back.
    "#]]
    .assert_eq(&folder.lam(&["explain", "main.abs"]).stdout);
}

#[test]
fn a_file_without_a_main_block_has_no_verdict_and_counts_in_a_folder_only_for_its_errors() {
    expect![[r#"
        lib/accounts.abs:1:1: warning[undecided]: the file has no main block, so it is no program by itself
        exit 3
    "#]]
    .assert_eq(&short(&bank(), &["lib/accounts.abs"]));
    expect![[r#"
        warning: found no programs, since no file has a main block
        exit 0
    "#]]
    .assert_eq(&short(&bank(), &["lib"]));
    assert_eq!(entries(&bank(), &["lib", "lib/accounts.abs"]).0, 3);
    expect![[r#"
        lib/spare.abs:1:40: error[undefined-name]: there is no class called `D`
        exit 2
    "#]]
    .assert_eq(&short(
        &bank().with("lib/spare.abs", "module Spare; class C { Unit m() { new D(); } }"),
        &["lib"],
    ));
    for command in ["explain", "graph", "lower"] {
        let output = bank().lam(&[command, "lib/accounts.abs"]);
        assert_eq!((output.code, output.stdout.as_str()), (2, ""));
        assert_contains(&output.stderr, "it has no main block");
    }
}

#[test]
fn a_file_of_another_tool_is_skipped_unless_it_is_named() {
    let folder = bank().with("script.abs", "files = `ls`\n").with("sheet.abs", b"\0\x01\x02\0\0\0\xff");
    assert_eq!(entries(&folder, &[]).1.len(), 1);
    for name in ["script.abs", "sheet.abs"] {
        assert_eq!(entries(&folder, &[name]).1[0]["verdict"], "invalid");
    }
}

#[test]
fn a_missing_or_tied_module_makes_the_program_invalid() {
    expect![[r#"
        main.abs:2:15: error[missing-module]: there is no module called `Accounts` in this file or any around it
        exit 2
    "#]].assert_eq(&short(&Folder::new().with("main.abs", TRANSFERS), &[]));
    expect![[r#"
        main.abs:2:15: error[missing-module]: the module `Accounts` is in several files that are equally near: lib/accounts.abs, old/accounts.abs
        exit 2
    "#]].assert_eq(&short(&bank().with("old/accounts.abs", ACCOUNTS), &[]));
}

#[test]
fn a_syntax_error_in_one_method_keeps_the_cycle() {
    let folder = bank().with("lib/accounts.abs", ACCOUNTS.replace("deposit() { }", "deposit() { Int = 1; }"));
    expect![[r#"
        lib/accounts.abs:5:72: warning[circularity]: possible deadlock: alice (line 4) → bob (line 5) → alice (line 4)
        lib/accounts.abs:6:26: error[syntax]: expected a name, found `=`
        exit 2
    "#]].assert_eq(&short(&folder, &["main.abs"]));
}

#[test]
fn the_dialect_decides_what_a_plain_new_makes() {
    let folder = Folder::new().with("a.abs", LOCAL_OR_NOT);
    assert_eq!(
        [&[][..], &["--dialect", "current"], &["--dialect", "2013"]].map(|flags| entries(&folder, flags).0),
        [0, 0, 1]
    );
    assert_eq!(folder.lam(&["graph", "a.abs", "--dialect", "2013"]).code, 0);
    assert_contains(&folder.lam(&["check", "--dialect", "2014"]).stderr, "[possible values: 2013, current]");
}

#[test]
fn a_product_is_checked_when_it_is_named() {
    let folder =
        Folder::new().with("a.abs", format!("{LOCAL_OR_NOT}{PRODUCTS}")).with("deltas/stuck.abs", DELTA);
    let all = [&[][..], &["--product", "Plain"], &["--product", "Stuck"], &["--product", "Stick"]];
    expect![[r#"
        a.abs:5:58: note[unchecked-product]: only the core was checked, without the deltas of any product: `Plain`, `Stuck`
        exit 0
        exit 0
        deltas/stuck.abs:2:64: error[circularity]: deadlock: c (line 4) → c (line 4)
        exit 1
        a.abs:1:1: error[missing-module]: there is no product called `Stick` in this file or any around it
        exit 2
    "#]].assert_eq(&all.map(|flags| short(&folder, flags)).concat());
}

#[test]
fn the_formatter_leaves_it_alone_and_says_so_if_it_is_named() {
    let folder = bank();
    let output = folder.lam(&["fmt", "--check", "."]);
    assert_eq!((output.code, output.both_streams()), (0, String::new()));
    let output = folder.lam(&["fmt", "main.abs"]);
    assert_eq!(output.code, 0);
    assert_eq!(output.stderr, "note: main.abs is left as it is, since lam does not format .abs files\n");
    assert_eq!(std::fs::read_to_string(folder.path().join("main.abs")).unwrap(), TRANSFERS);
    assert_eq!(run(&mut folder.command(&["fmt", "-"]), TRANSFERS.as_bytes()).stdout, TRANSFERS);
}

#[test]
fn standard_input_is_recognised_and_imports_from_the_working_directory() {
    let folder = bank();
    let output = run(&mut folder.command(&["check", "--format", "json", "-"]), TRANSFERS.as_bytes());
    assert_eq!(output.file().verdict, "circular");
}

#[test]
fn a_cycle_is_drawn_with_the_files_of_its_waits() {
    assert_contains(
        &bank().lam(&["graph", "--format", "dot", "main.abs"]).stdout,
        "accounts.abs:5: paid.get",
    );
    let calls = bank().lam(&["graph", "--calls", "main.abs"]);
    assert_eq!(calls.code, 1);
    assert_contains(&calls.stderr, "`lam lower`");
}

#[cfg(unix)]
#[test]
fn a_link_to_a_main_file_is_a_program_with_the_modules_beside_it() {
    let folder = Folder::new()
        .with("v1/main.abs", TRANSFERS)
        .with("v1/accounts.abs", ACCOUNTS.replace("paid.get;", ""))
        .with("v2/accounts.abs", ACCOUNTS);
    std::os::unix::fs::symlink("../v1/main.abs", folder.path().join("v2/main.abs")).unwrap();
    let verdicts: Vec<_> = entries(&folder, &[]).1.iter().map(|file| file["verdict"].clone()).collect();
    assert_eq!(verdicts, ["deadlock-free", "circular"]);
}

#[test]
fn a_nearer_file_that_cannot_be_read_rules_out_a_proof() {
    let folder = bank().with("lib/accounts.abs", ACCOUNTS.replace("paid.get;", ""));
    assert_eq!(entries(&folder, &["main.abs"]).0, 0);
    let folder = folder.with("accounts.abs", format!("{ACCOUNTS}\0"));
    assert_contains(
        &short(&folder, &["main.abs"]),
        "accounts.abs cannot be read, and may have the module `Accounts`\nexit 3",
    );
}
