//! Programs whose answers are known, from `expected.json`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use expect_test::expect;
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

pub(crate) fn own_lams() -> Vec<Case> {
    ["beyond", "paper", "random"].into_iter().flat_map(|folder| cases(&own_cases(), folder)).collect()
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
#[ignore = "needs the outside cases"]
fn lams_from_java_bytecode() {
    let cases = cases(&outside_cases(), "df4abs");
    assert_lams_right(&cases);
    for case in cases {
        assert!(answer(&case).codes().iter().all(|&code| code == "circularity"), "noise in {:?}", case.path);
    }
}

#[test]
fn contracts() {
    assert_contracts_right(&own_cases());
}

#[test]
#[ignore = "needs the outside cases"]
fn contracts_from_the_abs_analyser() {
    assert_contracts_right(&outside_cases());
}

/// Each slip's first line says whether it is circular, and if not it must get a warning.
#[test]
fn no_slip_passes_in_silence() {
    let mut found = Vec::new();
    for report in
        Folder::new().lam(&["check", "--format", "json", own_cases().join("slips").to_str().unwrap()]).files()
    {
        let text = std::fs::read_to_string(&report.path).unwrap();
        assert_eq!(
            report.verdict == "circular",
            text.starts_with("// Expected: circular"),
            "{}",
            report.path
        );
        let name = Path::new(&report.path).file_name().unwrap().display();
        found.extend(
            report.diagnostics.iter().map(|it| {
                format!("{name}:{}:{} {}\n", it["line"], it["column"], it["code"].as_str().unwrap())
            }),
        );
    }
    expect![[r#"
        brackets.contracts:3:15 circularity
        comma-for-and.lam:2:17 suspicious-comma
        comment-left-open.lam:3:14 nested-comment
        decomposed-letter.lam:3:8 circularity
        field-of-a-variable.contracts:4:14 circularity
        field-through-a-wrapper.contracts:5:14 circularity
        fields-in-another-order.contracts:3:14 circularity
        look-alike-letter.lam:2:21 suspicious-name
        meant-as-shared.lam:2:21 unshared-name
        other-spelling-of-parameters.lam:2:14 suspicious-name
        other-spelling-of-parameters.lam:2:18 suspicious-name
        typo-in-main.lam:3:45 suspicious-name
        typo-of-header-name.contracts:2:48 suspicious-name
        typo-of-short-parameter.lam:2:29 suspicious-name
    "#]]
    .assert_eq(&found.concat());
}

fn assert_contracts_right(root: &Path) {
    for case in cases(root, "contracts") {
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
    for Case { path, text, expected } in own_lams() {
        let depth = least_depth(&Program::parse(&text), "main", Wanted::Circularity);
        assert_eq!(depth.map(|depth| depth as u64), expected["unfoldings"].as_u64(), "{path:?}");
    }
}
