//! The searches here are made up, so that each row of the table of verdicts is met.

use expect_test::{Expect, expect};
use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Code, Control, Diagnostic, Place, Severity, Span};
use lam_front::{Exploration, Gap};

use super::Recollection;
use super::combining::combined;
use crate::fixture::Fixture;
use crate::{Evidence, ProgramVerdict, Report, Snapshot, report};

/// The types find one cycle at `paid.get`, and another at `own.get`.
const TWO_CYCLES: &str = "module Bank;
    interface Account { Unit transfer(Account target); Unit audit(); Unit deposit(); }
    class Account implements Account {
    Unit transfer(Account target) { Fut<Unit> paid = target!deposit(); paid.get; }
    Unit audit() { Fut<Unit> own = this!deposit(); own.get; }
    Unit deposit() { }
    }
    { Account a = new Account(); Account b = new Account(); Account c = new Account();
    a!transfer(b); b!transfer(a); c!audit(); await True; }";

fn of_types(snapshot: &Snapshot) -> Report {
    let report = report(snapshot, &snapshot.analysed(DEFAULT_BUDGET, &Control::default()));
    Report { can_explore: report.verdict != ProgramVerdict::Invalid, ..report }
}

fn place_of(snapshot: &Snapshot, text: &str) -> Place {
    let start = snapshot.text(snapshot.root).contents().find(text).unwrap();
    snapshot.root.place(Span::new(start, start + text.len()))
}

/// A search that reaches the first cycle of the types.
fn confirming(snapshot: &Snapshot) -> Exploration {
    let cycle = of_types(snapshot).diagnostics.into_iter().find(Diagnostic::is_unconfirmed).unwrap();
    let deadlock = Diagnostic {
        severity: Severity::Error,
        chain: cycle.chain,
        schedule: Some(Box::default()),
        ..Diagnostic::new(Code::Circularity, cycle.place, "deadlock")
    };
    Exploration { deadlocks: vec![deadlock], ..Exploration::default() }
}

fn exhaustive(_: &Snapshot) -> Exploration {
    Exploration { is_exhaustive: true, states: 1200, ..Exploration::default() }
}

fn stuck(snapshot: &Snapshot) -> Exploration {
    let warning = Diagnostic::new(Code::Stuck, place_of(snapshot, "await True"), "stuck");
    Exploration {
        stuck: vec![Diagnostic { schedule: Some(Box::default()), ..warning }],
        ..exhaustive(snapshot)
    }
}

fn told(snapshot: &Snapshot, report: &Report) -> String {
    let allowed = if report.is_allowed() { ", allowed" } else { "" };
    let mut text = format!("{}{allowed}: {:?}\n", report.verdict.as_str(), report.evidence);
    for found in report.shown() {
        let (severity, code) = (found.severity.as_str(), found.code.as_str());
        text += &format!("{severity}[{code}] at `{}`\n", snapshot.slice(found.place));
        let added = found.notes.iter().filter(|note| !note.starts_with("the inferred types"));
        text.extend(added.map(|note| format!("  {note}\n")));
    }
    text
}

fn check(source: &str, search: impl Fn(&Snapshot) -> Exploration, expected: Expect) {
    let snapshot = &Fixture::new(source).snapshot;
    expected.assert_eq(&told(snapshot, &combined(snapshot, of_types(snapshot), search(snapshot))));
}

#[test]
fn a_confirmed_deadlock_replaces_only_the_warning_of_its_waits() {
    check(
        TWO_CYCLES,
        confirming,
        expect![[r#"
        circular: Confirmed { headline: "deadlock" }
        error[circularity] at `paid.get`
        warning[circularity] at `own.get`
          the search stopped at another deadlock, so it has not ruled this one out
    "#]],
    );
}

#[test]
fn a_run_wins_over_types_that_found_nothing() {
    let snapshot = &Fixture::new(TWO_CYCLES).snapshot;
    for verdict in [ProgramVerdict::DeadlockFree, ProgramVerdict::Undecided] {
        let report = combined(snapshot, Report::new(verdict, Vec::new()), confirming(snapshot));
        assert_eq!((report.verdict, report.confirmation(snapshot)), (ProgramVerdict::Circular, Some(true)));
    }
}

#[test]
fn an_exhaustive_search_is_a_proof_that_leaves_cycles_of_awaits_and_stuck_tasks() {
    let source = TWO_CYCLES.replace(
        "Unit deposit() { }",
        "Unit deposit() { } Fut<Unit> f; Unit run() { f = this!spin(); } Unit spin() { await f?; }",
    );
    check(
        &source,
        stuck,
        expect![[r#"
        deadlock-free: Exhausted { states: 1200 }
        warning[await-cycle] at `f?`
        warning[stuck] at `await True`
    "#]],
    );
}

#[test]
fn no_search_proves_a_program_that_has_errors_or_may_hide_waits() {
    for (body, verdict) in
        [("new Missing();", ProgramVerdict::Invalid), ("return Unit; skip;", ProgramVerdict::Circular)]
    {
        let snapshot =
            &Fixture::new(&TWO_CYCLES.replace("deposit() { }", &format!("deposit() {{ {body} }}"))).snapshot;
        let report = combined(snapshot, of_types(snapshot), exhaustive(snapshot));
        let cycles = report.diagnostics.iter().filter(|found| found.is_unconfirmed()).count();
        assert_eq!((report.verdict, cycles), (verdict, 2), "{body}");
    }
}

#[test]
fn a_search_that_runs_out_says_how_far_it_came_and_why() {
    let search = |snapshot: &Snapshot| {
        let gap =
            Gap { words: "it skips this guard".to_owned(), place: Some(place_of(snapshot, "await True")) };
        Exploration { gaps: vec![gap], states: 12_000, ..Exploration::default() }
    };
    check(
        &TWO_CYCLES.replace("c!audit();", ""),
        search,
        expect![[r#"
        circular: Inconclusive { states: 12000 }
        warning[circularity] at `paid.get`
          a search of 12,000 states neither confirmed a deadlock nor ruled one out
          it skips this guard
          if it cannot happen, write `// lam: allow(circularity)` at one of its waits
    "#]],
    );
}

#[test]
fn only_a_real_comment_at_a_wait_allows_a_cycle() {
    const ALLOW: &str = "lam: allow(circularity)";
    let source = TWO_CYCLES.replace("c!audit();", "");
    for (written, is_allowed) in [
        (format!("paid.get; // {ALLOW}\n"), true),
        (format!("paid.get; //{ALLOW} since they take turns\n"), true),
        (format!("\n// {ALLOW}\npaid.get;"), true),
        (format!("\r\n/* {ALLOW} */ \r\npaid.get;"), true),
        (format!("\n/* {ALLOW} */ paid.get;"), true),
        (format!("paid\n.get; // {ALLOW}\n"), true),
        (format!("// {ALLOW}\npaid.get;"), false),
        (format!("\n// {ALLOW}\n\npaid.get;"), false),
        (format!("paid.get;\n// {ALLOW}\n"), false),
        (format!("paid.get; println(\"// {ALLOW}\");"), false),
        (format!("paid.get; // never {ALLOW}\n"), false),
        ("paid.get; // lam: allow(stuck)\n".to_owned(), false),
    ] {
        let report = of_types(&Fixture::new(&source.replace("paid.get;", &written)).snapshot);
        assert_eq!(
            (report.verdict, report.is_allowed()),
            (ProgramVerdict::Circular, is_allowed),
            "{written}"
        );
    }
}

#[test]
fn a_comment_silences_neither_another_cycle_nor_a_confirmed_one() {
    let source = TWO_CYCLES.replace("paid.get; }", "paid.get; } // lam: allow(circularity)");
    check(
        &source,
        |_| Exploration::default(),
        expect![[r#"
        circular: Inconclusive { states: 0 }
        warning[circularity] at `own.get`
          a search of 0 states neither confirmed a deadlock nor ruled one out
          if it cannot happen, write `// lam: allow(circularity)` at one of its waits
    "#]],
    );
    check(
        &source.replace("c!audit();", ""),
        confirming,
        expect![[r#"
        circular: Confirmed { headline: "deadlock" }
        error[circularity] at `paid.get`
          `lam: allow(circularity)` does not silence a deadlock that a run reaches
    "#]],
    );
}

/// What is shown after each edit, which replaces one text by another, before any further search ends.
fn check_edits(search: impl Fn(&Snapshot) -> Exploration, edits: &[(&str, &str)], expected: Expect) {
    let mut snapshot = Fixture::new(&TWO_CYCLES.replace("c!audit();", "")).snapshot;
    let before = of_types(&snapshot);
    let mut recollection =
        Recollection::new(&snapshot, &before, &combined(&snapshot, before.clone(), search(&snapshot)));
    let shown = edits.iter().map(|(old, new)| {
        snapshot.edit(place_of(&snapshot, old), new);
        let report = recollection.meanwhile(&snapshot, &of_types(&snapshot));
        assert!(!matches!(report.evidence, Evidence::Confirmed { .. } | Evidence::Exhausted { .. }));
        format!("{new}\n{}", told(&snapshot, &report))
    });
    expected.assert_eq(&shown.collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_confirmed_deadlock_follows_its_text_until_the_types_lose_the_cycle() {
    let edits =
        [("Bank;", "Bänke;"), ("{ }", "{ Int = 1; }"), ("Int = 1;", "skip;"), ("b!transfer(a);", "skip;")];
    check_edits(
        confirming,
        &edits,
        expect![[r#"
        Bänke;
        circular: Searching
        error[circularity] at `paid.get`
          a run reached this before the last edit

        { Int = 1; }
        invalid: Types
        error[circularity] at `paid.get`
          a run reached this before the last edit
        error[syntax] at `=`

        skip;
        circular: Searching
        error[circularity] at `paid.get`
          a run reached this before the last edit

        skip;
        deadlock-free: Types
    "#]],
    );
}

#[test]
fn a_refuted_cycle_stays_hidden_without_a_proof_and_a_new_or_edited_one_shows() {
    let edits = [
        ("Bank;", "Banks;"),
        ("b!transfer(a);", "b!transfer(a); c!audit();"),
        ("paid.get", "paid .get"),
        ("await True", "await  True"),
    ];
    check_edits(
        stuck,
        &edits,
        expect![[r#"
        Banks;
        circular: Searching
        warning[stuck] at `await True`
          a run reached this before the last edit

        b!transfer(a); c!audit();
        circular: Searching
        warning[circularity] at `own.get`
        warning[stuck] at `await True`
          a run reached this before the last edit

        paid .get
        circular: Searching
        warning[circularity] at `paid .get`
        warning[circularity] at `own.get`
        warning[stuck] at `await True`
          a run reached this before the last edit

        await  True
        circular: Searching
        warning[circularity] at `paid .get`
        warning[circularity] at `own.get`
    "#]],
    );
}

#[test]
fn after_any_edits_the_recalled_places_lie_in_the_text() {
    let (mut random, mut recalled) = (fastrand::Rng::with_seed(14), 0);
    for _ in 0..40 {
        let mut snapshot = Fixture::new(TWO_CYCLES).snapshot;
        let before = of_types(&snapshot);
        let search = Exploration { stuck: stuck(&snapshot).stuck, ..confirming(&snapshot) };
        let mut recollection =
            Recollection::new(&snapshot, &before, &combined(&snapshot, before.clone(), search));
        for _ in 0..8 {
            let text = snapshot.text(snapshot.root).contents().into_owned();
            let start = random.usize(..text.len());
            let [start, end] = [start, start + random.usize(..12)].map(|at| text.floor_char_boundary(at));
            snapshot.edit(
                snapshot.root.place(Span::new(start, end)),
                ["", "é", "è;", "\n", "→ ."][random.usize(..5)],
            );

            let (text, report) = (
                snapshot.text(snapshot.root).contents(),
                recollection.meanwhile(&snapshot, &of_types(&snapshot)),
            );
            for mut found in report.diagnostics.into_iter().filter(|found| found.schedule.is_some()) {
                assert!(["paid.get", "await True"].contains(&&text[found.place.span.range()]), "{text}");
                assert!(
                    found.places_mut().iter().all(|place| text.get(place.span.range()).is_some()),
                    "{text}"
                );
                recalled += 1;
            }
        }
    }
    assert!(recalled > 100, "{recalled}");
}
