//! The types of ABS programs whose answers are known. The answers are model-labelled.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::cases::own_cases;
use crate::command::{FileReport, Folder, check, check_file};
use crate::support::{PUBLIC_ABS, public_abs};

/// The files that were proved with a more lenient reading. Each has an error, or changes its own code.
const NOT_PROVED: [&str; 4] = [
    "Traits/example_trait_delta_2.abs",
    "Traits/example_trait_fail_cyclic.abs",
    "chatPL/Chat.abs",
    "not_compile/NonMethodRestrictions.abs",
];

/// The files that are not ABS in any of its versions.
const NOT_ABS: [&str; 3] = ["ExprProblem.abs", "ExprProblemParametricDeltas.abs", "deltas-illegal-use.abs"];

/// What the types must say of a program.
#[derive(Clone, Copy, PartialEq)]
enum Answer {
    Deadlock,
    Proved,
    /// It has no deadlock that anybody found, but types need not show that.
    Open,
}

impl Answer {
    fn new(answer: &str, is_proved_by_types: bool) -> Self {
        match answer {
            "deadlock" => Self::Deadlock,
            _ if is_proved_by_types => Self::Proved,
            _ => Self::Open,
        }
    }
}

/// Checks a program in place, and that its lam has the same verdict.
fn checked(path: &Path, answer: Answer) -> FileReport {
    let (folder, name) = (Folder::new(), path.to_str().unwrap());
    let report = folder.lam(&["check", "--format", "json", "--no-search", name]).file();
    match answer {
        Answer::Deadlock => assert_eq!(report.verdict, "circular", "{name}"),
        Answer::Proved => assert_eq!(report.verdict, "deadlock-free", "{name}"),
        Answer::Open => {}
    }
    if ["circular", "deadlock-free"].contains(&&*report.verdict) {
        let lowered = folder.lam(&["lower", name]);
        assert_eq!(lowered.code, 0, "{name}: {}", lowered.stderr);
        assert_eq!(check(lowered.stdout).verdict, report.verdict, "the lam of {name}");
    }
    report
}

fn assert_twins_right(folder: &str) {
    let entries = own_cases().join("abs").join(folder).read_dir().unwrap();
    let paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() > 10, "too few cases in {folder}");
    for path in paths {
        let is_free = path.to_str().unwrap().ends_with("-free.abs");
        let report = checked(&path, if is_free { Answer::Proved } else { Answer::Deadlock });
        // A tree has one cycle through each of its two `get`s.
        let cycles = if path.ends_with("tree-deadlock.abs") { 2 } else { usize::from(!is_free) };
        assert_eq!(report.codes(), vec!["circularity"; cycles], "{path:?}");
    }
}

#[test]
fn networks_of_any_size() {
    assert_twins_right("unbounded");
}

#[test]
fn twins_that_differ_in_one_rule_of_the_language() {
    assert_twins_right("semantics");
}

#[test]
fn generated_traps() {
    let folder = own_cases().join("abs/generated");
    let answers = std::fs::read_to_string(folder.join("expected.json")).unwrap();
    let answers: BTreeMap<String, Value> = serde_json::from_str(&answers).unwrap();
    assert_eq!(answers.len(), 200);
    for (name, it) in answers {
        let report =
            checked(&folder.join(&name), Answer::new(it["answer"].as_str().unwrap(), it["byTypes"] == true));
        assert!(["circular", "deadlock-free"].contains(&&*report.verdict), "{name}");
    }
}

#[test]
#[ignore = "needs the public ABS files, in the folder that LAM_PUBLIC_ABS names"]
fn public_abs_files() {
    let folder = public_abs().unwrap_or_else(|| panic!("{PUBLIC_ABS} is not set"));
    let answers = std::fs::read_to_string(folder.join("answers.tsv")).unwrap();
    let (mut proofs, mut known_proofs) = (0, 0);
    for line in answers.lines().skip(1) {
        let [name, answer, by_types] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let is_among = |names: &[&str]| names.iter().any(|end| name.ends_with(end));
        let report =
            checked(&folder.join(name), Answer::new(answer, by_types == "yes" && !is_among(&NOT_PROVED)));
        assert_eq!(report.codes().contains(&"syntax"), is_among(&NOT_ABS), "{name}");
        proofs += usize::from(report.verdict == "deadlock-free" && answer != "no main");
        known_proofs += usize::from(by_types == "yes");
    }
    assert!(known_proofs > 0 && proofs >= known_proofs, "{proofs} proofs, against {known_proofs}");
}

#[test]
fn the_changes_that_the_examples_suggest_do_what_they_say() {
    for (name, old, new, verdict) in [
        ("bank.abs", "        paid.get;", "await paid?; paid.get;", "deadlock-free"),
        ("bank.abs", "alice!transfer", "await alice!transfer", "deadlock-free"),
        ("philosophers.abs", "(start, left);\n}", "(left, start);\n}", "circular"),
        ("sieve.abs", "before!found", "before.found", "circular"),
    ] {
        let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(name))
            .unwrap();
        assert_ne!(check_file(name, &text).verdict, verdict, "{name}");
        assert_eq!(check_file(name, text.replace(old, new)).verdict, verdict, "{name} with {new}");
    }
}
