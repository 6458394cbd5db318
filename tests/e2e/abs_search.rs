//! The search of schedules on programs whose answers are known. The answers are model-labelled.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::cases::own_cases;
use crate::command::{FileReport, Folder, check_file};
use crate::support::abs_workloads::{abs_endless, abs_philosophers};
use crate::support::{PUBLIC_ABS, public_abs};

const BACK_END_TESTS: &str = "abstools+abstools@139ec809f/frontend/src/test/resources/abssamples/backend";

/// They query a database, or need requests from outside.
const NOT_RUN: [&str; 2] = ["DatasourceTests", "ModelApi"];

/// "deadlock" if a run confirms one, "free" if it is proved, and otherwise the verdict.
fn ending(report: &FileReport) -> &str {
    match &*report.verdict {
        "deadlock-free" => "free",
        _ if report.diagnostics.iter().any(|found| found["confirmed"] == true) => "deadlock",
        verdict => verdict,
    }
}

fn searched(path: &Path) -> FileReport {
    Folder::new().lam(&["check", "--format", "json", path.to_str().unwrap()]).file()
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = ignore::WalkBuilder::new(folder).standard_filters(false).build();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "abs")).collect()
}

fn public_folder() -> PathBuf {
    public_abs().unwrap_or_else(|| panic!("{PUBLIC_ABS} is not set"))
}

#[test]
fn every_case_ends_as_its_answer_says() {
    let folder = own_cases().join("abs");
    let answers = std::fs::read_to_string(folder.join("generated/expected.json")).unwrap();
    let answers: BTreeMap<String, Value> = serde_json::from_str(&answers).unwrap();
    let paths = files_below(&folder);
    assert_eq!(paths.len(), 234);
    for path in paths {
        let name = path.file_name().unwrap().to_str().unwrap();
        let by_name = || if name.ends_with("-free.abs") { "free" } else { "deadlock" };
        let answer = answers.get(name).map_or_else(by_name, |it| it["answer"].as_str().unwrap());
        assert_eq!(ending(&searched(&path)), answer, "{name}");
    }
}

#[test]
fn a_ring_of_philosophers_is_confirmed_whole() {
    let report = check_file("ring.abs", abs_philosophers(500));
    assert_eq!((ending(&report), report.codes()), ("deadlock", vec!["circularity"]));
    let related = report.diagnostics[0]["related"].as_array().unwrap();
    assert_eq!(
        related.iter().filter(|it| it["message"].as_str().unwrap().contains("blocks at")).count(),
        500
    );
}

#[test]
fn a_program_without_end_stays_unconfirmed_and_prints_nothing() {
    for (what, text) in abs_endless() {
        let arguments = ["check", "--format", "json", "--budget", "5000000", "endless.abs"];
        let output = Folder::new().with("endless.abs", text).lam(&arguments);
        assert_eq!((ending(&output.file()), &*output.stderr), ("circular", ""), "{what}");
        assert!(!output.stdout.contains("chatter"), "{what}");
    }
}

#[test]
#[ignore = "needs the public ABS files, in the folder that LAM_PUBLIC_ABS names"]
fn public_abs_files_end_as_their_answers_say() {
    let answers = std::fs::read_to_string(public_folder().join("answers.tsv")).unwrap();
    let (mut right, mut all) = (0, 0);
    for line in answers.lines() {
        let [name, answer @ ("free" | "deadlock"), _] = line.split('\t').collect::<Vec<_>>()[..] else {
            continue;
        };
        let report = searched(&public_folder().join(name));
        assert!(ending(&report) == answer || !["free", "deadlock"].contains(&ending(&report)), "{name}");
        (right, all) = (right + usize::from(ending(&report) == answer), all + 1);
    }
    assert!(all > 0 && 100 * right >= 97 * all, "{right} of {all}");
}

/// Each leaves `testresult` true. A copy that then deadlocks shows that it can be, and another that it must.
#[test]
#[ignore = "needs the public ABS files, in the folder that LAM_PUBLIC_ABS names"]
fn public_abs_back_end_tests_pass() {
    let mut paths = files_below(&public_folder().join(BACK_END_TESTS));
    paths.retain(|path| !NOT_RUN.iter().any(|folder| path.parent().unwrap().ends_with(folder)));
    let texts = paths.iter().map(|path| (path, std::fs::read_to_string(path).unwrap()));
    let tests: Vec<_> = texts.filter(|(_, text)| text.contains("testresult")).collect();
    assert!(tests.len() > 60, "{}", tests.len());
    let comes_to = |text: &str, condition| {
        let end = text.rfind("\n}").unwrap();
        let report = check_file(
            "test.abs",
            format!("{}\nif ({condition}) destiny.get; {}", &text[..end], &text[end..]),
        );
        ending(&report) == "deadlock"
            || format!("{:?}", report.diagnostics).contains("a run came to a deadlock")
    };
    let failed =
        tests.iter().filter(|(_, text)| !comes_to(text, "testresult") || comes_to(text, "!testresult"));
    assert_eq!(
        failed.map(|(path, _)| path.file_name().unwrap().to_str().unwrap()).collect::<Vec<_>>(),
        [""; 0]
    );
}
