//! Inputs, output formats and exit codes.

use serde_json::{Value, json};

use crate::command::{Folder, check, run};
use crate::support::formula::Formula;
use crate::support::workloads;
use crate::{BANK, BANK_CONTRACTS, FACTORIAL, assert_contains};

fn one_of_each_verdict() -> Folder {
    Folder::new()
        .with("free.lam", FACTORIAL)
        .with("bank.lam", BANK)
        .with("hard.lam", format!("main = {}", Formula::too_hard().term()))
        .with("broken.lam", "main = (a, ")
}

#[test]
fn the_worst_file_decides_the_exit_code() {
    let folder = one_of_each_verdict();
    for (files, code) in [
        (&["free.lam"][..], 0),
        (&["free.lam", "hard.lam"], 3),
        (&["hard.lam", "bank.lam", "free.lam"], 1),
        (&["bank.lam", "broken.lam", "hard.lam"], 2),
        (&["bank.lam", "missing.lam"], 2),
    ] {
        for format in ["human", "short", "json"] {
            let output = folder.lam(&[&["check", "--budget", "100000", "--format", format], files].concat());
            assert_eq!(output.code, code, "{files:?} as {format}");
        }
    }
}

#[test]
fn warnings_do_not_fail_the_check() {
    let text = "stuck(x) = (x, x)\nmain = (a, b)@ & (b, a)@\n";
    let output = Folder::new().with("a.lam", text).lam(&["check", "--format", "json"]);
    assert_eq!(output.code, 0);
    assert_eq!(output.file().codes(), ["circularity", "await-cycle"]);
}

#[test]
fn wrong_usage_exits_with_2_and_names_the_mistake() {
    let folder = Folder::new().with("free.lam", FACTORIAL);
    for arguments in
        [&["chek"][..], &["check", "--fast"], &["check", "--format", "xml"], &["check", "--budget", "lots"]]
    {
        let output = folder.lam(arguments);
        assert_eq!((output.code, output.stdout.as_str()), (2, ""));
        assert_contains(&output.stderr, arguments.last().unwrap());
    }
}

/// Programs may rely on what is expected here, but the report may hold more.
fn includes(actual: &Value, expected: &Value) -> bool {
    match (actual, expected) {
        (_, Value::Object(fields)) => fields.iter().all(|(key, value)| includes(&actual[key], value)),
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| includes(a, b))
        }
        _ => actual == expected,
    }
}

#[test]
fn the_json_report_has_the_documented_shape() {
    let output = Folder::new().with("bank.lam", BANK).lam(&["check", "--format", "json", "bank.lam"]);
    let pair = json!({ "line": 1, "column": 18 });
    let expected = json!({
        "version": 1,
        "files": [{
            "path": "bank.lam",
            "verdict": "circular",
            "diagnostics": [{
                "code": "circularity", "severity": "error", "message": "possible deadlock: a → b → a",
                "line": 2, "column": 8, "endLine": 2, "endColumn": 22,
                "cycle": { "in": "main", "truncated": false, "steps": [
                    { "from": "a", "to": "b", "pair": pair, "via": [{ "line": 2, "column": 8 }] },
                    { "from": "b", "to": "a", "pair": pair, "via": [{ "line": 2, "column": 25 }] },
                ] },
            }],
            "functions": [{ "name": "transfer", "circular": false, "recursion": "none" }],
        }],
    });
    assert!(includes(&serde_json::from_str(&output.stdout).unwrap(), &expected), "{}", output.stdout);
}

#[test]
fn the_json_report_has_each_file_on_one_line() {
    let folder = Folder::new().with("a.lam", "main = 0").with("b.lam", "main = 0");
    let file =
        |name| format!(r#"{{"path":"{name}","verdict":"deadlock-free","diagnostics":[],"functions":[]}}"#);
    assert_eq!(
        folder.lam(&["check", "--format", "json"]).stdout,
        format!("{{\"version\":1,\"files\":[\n{},\n{}\n]}}\n", file("a.lam"), file("b.lam"))
    );
}

#[test]
fn a_linear_function_has_a_history_and_an_order_of_any_size() {
    let report = check("f(x, y) = g(y, x)\ng(x, y) = (x, y) & f(x, t)\n");
    assert_eq!(report.function("g")["history"], json!(["g", "f"]));
    assert_eq!(report.function("g")["mutation"], json!([3, 1]));
    assert_eq!(check(workloads::landau(16, false)).function("p")["order"], "32589158477190044730");
}

#[test]
fn the_human_report_shows_the_source_and_the_chain() {
    let output = one_of_each_verdict().lam(&["check", "bank.lam"]).stdout;
    for part in
        ["circularity", "possible deadlock: a → b → a", "bank.lam:2:8", "a waits for b", "b waits for a"]
    {
        assert_contains(&output, part);
    }
    BANK.lines().for_each(|line| assert_contains(&output, line));
}

#[test]
fn a_clean_check_says_so() {
    assert_contains(&one_of_each_verdict().lam(&["check", "free.lam"]).both_streams(), "deadlock-free");
}

#[test]
fn the_short_report_has_one_line_for_each_diagnostic() {
    let output = one_of_each_verdict().lam(&["check", "--format", "short", "bank.lam", "broken.lam"]).stdout;
    let lines: Vec<_> = output.lines().collect();
    assert!(lines[0].starts_with("bank.lam:2:8: error"), "{output}");
    assert_contains(lines[0], "possible deadlock: a → b → a");
    assert!(lines[1].starts_with("broken.lam:1:"), "{output}");
    assert_contains(lines[1], "syntax");
}

#[test]
fn a_dash_reads_standard_input() {
    let folder = Folder::new();
    let output = run(&mut folder.command(&["check", "--format", "json", "-"]), BANK.as_bytes());
    assert_eq!(output.code, 1);
    assert_eq!(output.file().diagnostics, check(BANK).diagnostics);
}

#[test]
fn folders_are_searched_for_both_languages() {
    let folder = Folder::new()
        .with("top.lam", FACTORIAL)
        .with("notes.txt", "not a program")
        .with("src/deep/bank.contracts", BANK_CONTRACTS)
        .with("src/bank.lam", BANK);
    let names = |paths: &[&str]| -> Vec<String> {
        let files = folder.lam(&[&["check", "--format", "json"], paths].concat()).files();
        files.iter().map(|file| format!("{} {}", file.path.replace('\\', "/"), file.verdict)).collect()
    };
    assert_eq!(names(&["src"]), ["src/bank.lam circular", "src/deep/bank.contracts circular"]);
    assert_eq!(names(&[]).len(), 3);
    assert_eq!(names(&[]), names(&["."]));
}

#[test]
fn timings_go_to_standard_error() {
    let output = one_of_each_verdict().lam(&["check", "--format", "json", "--timings", "bank.lam"]);
    assert_eq!(output.file().verdict, "circular");
    let phases: Vec<_> =
        output.stderr.lines().filter_map(|line| line.strip_suffix(" ms")?.split_once(' ')).collect();
    assert!(phases.iter().all(|(_, number)| number.trim().parse::<f64>().is_ok()), "{phases:?}");
    let names: Vec<_> = phases.iter().map(|(name, _)| *name).collect();
    assert_eq!(names, ["parse", "resolve", "analyse", "report", "total"]);
}
