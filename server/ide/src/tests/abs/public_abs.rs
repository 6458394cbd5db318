//! Every feature on other people's files, and renames that must leave their reports as they were.
#![allow(
    clippy::disallowed_methods,
    clippy::disallowed_macros,
    reason = "it reads files, and says what it did"
)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Control, Edit, Point};

use crate::features::*;
use crate::fixture::Fixture;
use crate::{Evidence, Snapshot, report};

/// How many names of each file are asked about, and renamed.
const SAMPLES: usize = 6;

fn files_below(root: &Path) -> Vec<(String, String)> {
    let (mut pending, mut files) = (vec![root.to_owned()], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if let (Some("abs"), Ok(text)) =
            (path.extension().and_then(|it| it.to_str()), std::fs::read_to_string(&path))
        {
            files.push((path.display().to_string(), text));
        }
    }
    files.sort();
    files
}

/// Names are left out, since they may change.
fn outcome(snapshot: &Snapshot) -> (&'static str, Vec<&'static str>) {
    let report = report(snapshot, &snapshot.analysed(DEFAULT_BUDGET, &Control::default()));
    let mut codes: Vec<_> = report.diagnostics.iter().map(|found| found.code.as_str()).collect();
    codes.sort_unstable();
    (report.verdict.as_str(), codes)
}

/// That of the file that is open, or of some of the others that are edited.
fn changes_a_report(snapshot: &Snapshot, edits: &[Edit]) -> bool {
    let (edited, files) =
        (snapshot.after(edits), edits.iter().map(|edit| edit.place.file).collect::<BTreeSet<_>>());
    let differs = |file| outcome(&snapshot.starting_at(file)) != outcome(&edited.starting_at(file));
    outcome(snapshot) != outcome(&edited)
        || files.into_iter().filter(|&file| file != snapshot.root).take(SAMPLES).any(differs)
}

fn ask(Fixture { snapshot, analysis, .. }: &Fixture, cursor: Point) {
    assert!(references(snapshot, cursor).iter().any(|found| found.place.touches(cursor.empty_place())));
    hover(snapshot, analysis, &Evidence::Types, &[], cursor).unwrap();
    _ = (definition(snapshot, cursor), implementations(snapshot, cursor));
    _ = (completions(snapshot, cursor), signature_help(snapshot, cursor));
    if let Some(function) = function_at(snapshot, cursor) {
        let (name, start) = (function.full_name(), function.name_place.start());
        _ = (incoming_calls(snapshot, &name, start), outgoing_calls(snapshot, &name, start));
    }
}

#[test]
#[ignore = "needs the public ABS files, in the folder that LAM_PUBLIC_ABS names"]
fn no_feature_panics_and_no_rename_changes_a_report() {
    let root = PathBuf::from(std::env::var("LAM_PUBLIC_ABS").unwrap());
    let (mut random, mut counts, mut changed) =
        (fastrand::Rng::with_seed(1), BTreeMap::<_, usize>::new(), Vec::new());
    for all in std::fs::read_dir(root).unwrap().map(|repository| files_below(&repository.unwrap().path())) {
        for first in 0..all.len() {
            let mut files: Vec<_> = all.iter().map(|(path, text)| (path.as_str(), text.as_str())).collect();
            files.swap(0, first);
            let fixture = Fixture::of_files(&files).with_relatives();
            let (snapshot, whole) = (&fixture.snapshot, fixture.snapshot.whole(fixture.snapshot.root));
            let shown = report(snapshot, &fixture.analysis).diagnostics;
            *counts.entry("files".to_owned()).or_default() += 1;
            *counts.entry("hints".to_owned()).or_default() += blocking_calls(snapshot, whole).len();
            *counts.entry("fixes".to_owned()).or_default() +=
                releasing_fixes(snapshot, DEFAULT_BUDGET, &shown, whole).len();
            for word in random.choose_multiple(semantic_tokens(snapshot, whole), SAMPLES) {
                let (cursor, old) =
                    (whole.file.point(word.span.start), snapshot.slice(whole.file.place(word.span)));
                ask(&fixture, cursor);
                let result = rename(snapshot, cursor, &format!("{old}Renamed"));
                if result.as_ref().is_ok_and(|edits| changes_a_report(snapshot, edits)) {
                    changed.push(format!("{} at byte {}: {old}", files[0].0, cursor.offset));
                }
                let words = |reason: String| {
                    reason.split('`').step_by(2).collect::<String>().split(" at ").next().unwrap().to_owned()
                };
                *counts.entry(result.map_or_else(words, |_| "renamed".to_owned())).or_default() += 1;
            }
        }
    }
    eprintln!("{counts:#?}");
    assert!(counts["renamed"] > 0 && changed.is_empty(), "{changed:#?}");
}
