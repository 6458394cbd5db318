//! Fixes that rearrange the pairs and calls of a circularity. Each is offered only once the changed
//! program has been analysed, and has no cycle through what was changed.

mod candidate;
mod exclusions;
mod swaps;
#[cfg(test)]
mod tests;

use lam_analysis::{Analysis, Cycle, CycleKind, Verdict, has_cycle_through};
use lam_base::{Code, Control, Diagnostic, Place};
use lam_model::{AtomId, Node};

use self::candidate::{Candidate, CycleAtoms};
use super::quick_fixes::QuickFix;
use crate::Snapshot;
use crate::diagnostics::{OriginCache, describe_cycle};

/// Each trial analyses the program twice. Those of one request read at most so many bytes, and are at most so many.
const TRIED_BYTES: usize = 8 << 20;
const MOST_TRIALS: usize = 16;

/// The steps for one definition in a trial.
const TRIAL_BUDGET: u64 = 5_000_000;

/// How many fixes of each kind are offered.
const MOST_FIXES: usize = 4;

/// For the `shown` circularity at a place, or else for the first that passes through it.
pub fn remedies(
    snapshot: &Snapshot,
    analysis: &Analysis,
    shown: &[Diagnostic],
    within: Place,
) -> Vec<QuickFix> {
    let Some(rearranging) = snapshot.front.rearranging() else { return Vec::new() };
    let circularities = || shown.iter().filter(|found| found.code == Code::Circularity);
    let diagnostic = circularities().find(|found| found.place.touches(within)).or_else(|| {
        let passes = |found: &&Diagnostic| found.steps_at(|place| place.touches(within)).next().is_some();
        circularities().find(passes)
    });
    let Some((diagnostic, cycle)) = diagnostic.and_then(|it| Some((it, cycle_of(snapshot, analysis, it)?)))
    else {
        return Vec::new();
    };
    let atoms = CycleAtoms::new(snapshot, cycle, within);
    let trials = (TRIED_BYTES / snapshot.size().max(1)).clamp(2, MOST_TRIALS) / 2;
    let fix = |candidate: Candidate| {
        let is_circular = is_circular_after(snapshot, &candidate, analysis.budget().min(TRIAL_BUDGET))?;
        let rest = if is_circular { " (another circularity remains)" } else { "" };
        Some(QuickFix {
            title: candidate.title + rest,
            edits: candidate.edits,
            problem: (diagnostic.code, diagnostic.place),
            // Only the author knows which of them models the program.
            is_preferred: false,
        })
    };
    let swaps = swaps::swaps(rearranging, &atoms).take(trials).filter_map(fix);
    let exclusions = exclusions::exclusions(rearranging, &atoms).take(trials).filter_map(fix);
    swaps.take(MOST_FIXES).chain(exclusions.take(MOST_FIXES)).collect()
}

/// The cycle that a diagnostic was made from.
fn cycle_of<'a>(snapshot: &Snapshot, analysis: &'a Analysis, diagnostic: &Diagnostic) -> Option<&'a Cycle> {
    let functions = snapshot.front.functions(snapshot.items().at(diagnostic.place.start()));
    let mut origins = OriginCache::new(snapshot);
    functions.into_iter().flat_map(|id| analysis.cycles(id)).find(|cycle| {
        cycle.kind == CycleKind::Circularity
            && origins.of(cycle.function()).atom(cycle.outermost_atom(&cycle.steps[0])) == diagnostic.place
            && describe_cycle(snapshot, analysis, cycle).message == diagnostic.message
    })
}

/// Nothing if the change does not help: a cycle passes through it, or the program has no verdict.
/// A cycle that avoids it was there before, so none is added.
fn is_circular_after(snapshot: &Snapshot, candidate: &Candidate, budget: u64) -> Option<bool> {
    let after = Some(snapshot.after(&candidate.edits)).filter(|after| after.errors().next().is_none())?;
    let (program, changed, mut marked) = (after.program(), candidate.changed, Vec::new());
    for id in after.front.functions(after.items().at(changed.start())) {
        let origins = after.front.origins(id);
        let nodes = program[id].nodes().iter().enumerate();
        let atoms = nodes.filter(|(_, node)| matches!(node, Node::Pair(_) | Node::Call(_)));
        let atoms = atoms.map(|(index, _)| AtomId::new(index));
        marked.extend(atoms.filter(|&atom| changed.holds(origins.atom(atom))).map(|atom| (id, atom)));
    }
    if marked.is_empty() || has_cycle_through(program, &marked, budget)? {
        return None;
    }
    match after.analysed(budget, &Control::default()).verdict_of_program(program) {
        Verdict::DeadlockFree => Some(false),
        Verdict::Circular => Some(true),
        Verdict::Undecided | Verdict::Invalid => None,
    }
}
