//! Trying the guesses out.

use lam_analysis::{Analysis, Verdict};
use lam_base::{Control, Diagnostic, Edit, Place};

use super::fresh_names::fresh_names;
use super::guess::Guess;
use super::typos::typos;
use super::unshared::unshared_names;
use crate::Snapshot;

/// Each guess analyses the program again. A larger one is taken to be generated, and gets no guesses.
const MAX_GUESSED_SIZE: usize = 256 << 10;

/// The guesses of one report analyse at most so many bytes in all, and are at most so many.
const TRIED_BYTES: usize = 2 << 20;
const MOST_TRIALS: usize = 100;

/// The steps for one definition of another reading.
const TRIAL_BUDGET: u64 = 1_000_000;

pub(crate) fn is_generated(snapshot: &Snapshot) -> bool {
    snapshot.size() > MAX_GUESSED_SIZE
}

/// The guesses at wanted places that turn a deadlock-free program into a circular one.
pub(crate) fn slips(
    snapshot: &Snapshot,
    analysis: &Analysis,
    is_wanted: impl Fn(Place) -> bool,
) -> Vec<Diagnostic> {
    let is_free = || analysis.verdict_of_program(snapshot.program()) == Verdict::DeadlockFree;
    if is_generated(snapshot) || !analysis.is_finished() || !is_free() || snapshot.errors().next().is_some() {
        return Vec::new();
    }
    let by_hand = snapshot.items().ids().filter(|&id| snapshot.front.may_have_typos(id));
    let fresh: Vec<_> = by_hand.map(|id| (id, fresh_names(snapshot, analysis, id))).collect();
    let guesses = snapshot
        .front
        .guesses()
        .into_iter()
        .map(Guess::from)
        .chain(fresh.iter().flat_map(|(id, names)| typos(snapshot, *id, names)))
        .chain(unshared_names(snapshot, &fresh));

    let verdict_after = |edits: &[Edit]| verdict_after(snapshot, edits, analysis.budget().min(TRIAL_BUDGET));
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for Guess { warning, unless } in guesses.take(MOST_TRIALS.min(TRIED_BYTES / snapshot.size().max(1))) {
        let is_known = |other: &Diagnostic| (other.code, other.place) == (warning.code, warning.place);
        let is_due = is_wanted(warning.place) && !warnings.iter().any(is_known);
        let Some(fix) = warning.fixes.first().filter(|_| is_due) else { continue };
        match verdict_after(&fix.edits) {
            Verdict::Circular if unless.is_none_or(|part| verdict_after(&part) != Verdict::Circular) => {
                warnings.push(warning)
            }
            // The other guesses would run out too.
            Verdict::Undecided => break,
            _ => {}
        }
    }
    warnings
}

/// The same, for an engine other than the exact one.
pub(crate) fn slips_without_analysis(snapshot: &Snapshot) -> Vec<Diagnostic> {
    if is_generated(snapshot) {
        return Vec::new();
    }
    slips(snapshot, &snapshot.analysed(TRIAL_BUDGET, &Control::default()), |_| true)
}

fn verdict_after(snapshot: &Snapshot, edits: &[Edit], budget: u64) -> Verdict {
    let edited = snapshot.after(edits);
    if edited.errors().next().is_some() {
        return Verdict::Invalid;
    }
    edited.analysed(budget, &Control::default()).verdict_of_program(edited.program())
}
