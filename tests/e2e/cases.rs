//! Programs whose answers are known, from `expected.json`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::command::{FileReport, Folder};
use crate::oracle::{Program, Wanted, assert_right, least_depth};
use crate::support::outside_cases;

pub(crate) struct Case {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    pub(crate) expected: Value,
}

pub(crate) fn own_cases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

pub(crate) fn cases(root: &Path, folder: &str) -> Vec<Case> {
    let answers = std::fs::read_to_string(root.join("expected.json")).unwrap();
    let answers: BTreeMap<String, Value> = serde_json::from_str(&answers).unwrap();
    let case = |(name, expected)| {
        let path = root.join(name);
        Case { text: std::fs::read_to_string(&path).unwrap(), path, expected }
    };
    let cases: Vec<_> = answers.into_iter().filter(|(name, _)| name.starts_with(folder)).map(case).collect();
    assert!(!cases.is_empty(), "no cases in {folder}");
    cases
}

pub(crate) fn cases_outside(folder: &str) -> Vec<Case> {
    let Some(root) = outside_cases() else {
        // Written directly, because the test harness hides `eprintln!` when a test passes.
        let _ = writeln!(std::io::stderr(), "skipped the {folder} cases: they are not beside the checkout");
        return Vec::new();
    };
    cases(&root, folder)
}

/// Checks a case in place, against the answers that it has.
fn answer(Case { path, expected, .. }: &Case) -> FileReport {
    let output = Folder::new().lam(&["check", "--format", "json", path.to_str().unwrap()]);
    let report = output.file();
    assert_eq!(report.verdict, expected["verdict"], "{path:?}");
    assert_eq!(output.code, i32::from(report.verdict == "circular"), "{path:?}");
    for (name, facts) in expected["functions"].as_object().into_iter().flatten() {
        for fact in ["recursion", "circular", "mutation", "order"] {
            assert_eq!(report.function(name)[fact], facts[fact], "the {fact} of {name} in {path:?}");
        }
    }
    if expected["awaitCycle"] == true {
        assert!(report.codes().contains(&"await-cycle"), "{path:?}");
    }
    report
}

fn assert_lams_right(cases: &[Case]) {
    for case in cases {
        assert_right(&case.text, &answer(case));
    }
}

#[test]
fn the_papers_examples() {
    assert_lams_right(&cases(&own_cases(), "paper"));
}

#[test]
fn programs_beyond_the_paper() {
    assert_lams_right(&cases(&own_cases(), "beyond"));
}

#[test]
fn generated_programs() {
    assert_lams_right(&cases(&own_cases(), "random"));
}

#[test]
fn lams_from_java_bytecode() {
    assert_lams_right(&cases_outside("df4abs"));
}

#[test]
fn contracts_from_the_abs_analyser() {
    for case in cases_outside("contracts") {
        let (report, path) = (answer(&case), &case.path);
        if report.verdict == "deadlock-free" {
            let mut codes = report.codes();
            codes.dedup();
            let expected = if case.expected["awaitCycle"] == true { vec!["await-cycle"] } else { vec![] };
            assert_eq!(codes, expected, "noise in {path:?}");
        }
        for diagnostic in &report.diagnostics {
            let words = diagnostic.to_string();
            assert!(
                !words.contains(".now") && !words.contains(".later"),
                "a lowered name in {path:?}: {words}"
            );
            assert!(
                diagnostic["code"] == "circularity" || diagnostic["code"] == "await-cycle",
                "{path:?}: {words}"
            );
            for step in diagnostic["cycle"]["steps"].as_array().unwrap() {
                let [line, column] =
                    ["line", "column"].map(|key| step["pair"][key].as_u64().unwrap() as usize - 1);
                let rest = &case.text.lines().nth(line).unwrap()[column..];
                assert!(rest.starts_with("('"), "{path:?}: no wait starts at {step}");
            }
        }
    }
}

/// The answers come from another solver, so this tests the oracle that the property tests rely on.
#[test]
fn brute_force_finds_each_circularity_at_its_known_depth() {
    for Case { path, text, expected } in cases(&own_cases(), "") {
        let depth = least_depth(&Program::parse(&text), "main", Wanted::Circularity);
        assert_eq!(depth.map(|depth| depth as u64), expected["unfoldings"].as_u64(), "{path:?}");
    }
}
