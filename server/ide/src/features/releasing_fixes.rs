//! The fix that makes a wait of a deadlock let its cog go. It is offered only once a trial has shown that the cycle goes.

use std::collections::BTreeSet;

use lam_base::{Code, Control, Diagnostic, Edit, Fix, Place, Point};

use super::programs::programs_of;
use super::quick_fixes::QuickFix;
use super::shifts::Shifts;
use crate::{ProgramVerdict, Report, Snapshot, report};

/// Each trial infers and analyses the program again, so only this many waits of a cycle are tried.
const MOST_WAITS: usize = 4;

/// For the first of the `shown` cycles that a place touches.
pub fn releasing_fixes(
    snapshot: &Snapshot,
    budget: u64,
    shown: &[Diagnostic],
    within: Place,
) -> Vec<QuickFix> {
    let is_touched =
        |found: &&Diagnostic| found.waits().chain([found.place]).any(|place| place.touches(within));
    let mut cycles = shown.iter().filter(|found| found.code == Code::Circularity).filter(is_touched);
    let Some(cycle) = cycles.next().filter(|_| snapshot.front.conduct().is_some()) else { return Vec::new() };
    let programs: Vec<_> = programs_of(snapshot).map(|program| (judged(&program, budget), program)).collect();

    let blocking = cycle.chain.iter().flat_map(|chain| &chain.steps).filter(|step| !step.awaits);
    let mut waits: Vec<_> = blocking.map(|step| step.pair).collect::<BTreeSet<_>>().into_iter().collect();
    waits.sort_by_key(|wait| !wait.touches(within));
    let fix_of = |wait| programs.iter().find_map(|(_, program)| program.front.conduct()?.releasing_fix(wait));
    let tried = |(wait, Fix { title, edits }): (Place, Fix)| {
        let outcomes =
            programs.iter().map(|(before, program)| is_circular_after(program, before, wait, &edits, budget));
        let rest = if outcomes.collect::<Option<Vec<_>>>()?.contains(&true) {
            "; another cycle remains"
        } else {
            ""
        };
        let line = (!wait.touches(within))
            .then(|| format!(" at {}", snapshot.line_in_words(wait.start(), within.file)));
        let title = format!("{title}{} (other tasks may then run there{rest})", line.unwrap_or_default());
        Some(QuickFix { title, edits, problem: (cycle.code, cycle.place), is_preferred: false })
    };
    let candidates = waits.into_iter().filter_map(|wait| Some((wait, fix_of(wait)?))).take(MOST_WAITS);
    let mut fixes: Vec<_> = candidates.filter_map(tried).collect();
    fixes.first_mut().into_iter().for_each(|first| first.is_preferred = true);
    fixes
}

fn judged(program: &Snapshot, budget: u64) -> Report {
    report(program, &program.analysed(budget, &Control::default()))
}

/// Nothing if the edits do not help: a cycle still passes through the changed wait, there is a new one,
/// or the program has no verdict.
fn is_circular_after(
    program: &Snapshot,
    before: &Report,
    changed: Place,
    edits: &[Edit],
    budget: u64,
) -> Option<bool> {
    let (after, shifts) = (judged(&program.after(edits), budget), Shifts::new(edits));
    let ends = |found: &Diagnostic| found.waits().map(Place::end).collect::<BTreeSet<Point>>();
    let untouched = before.diagnostics.iter().filter(|old| !old.waits().any(|wait| wait.touches(changed)));
    let known: BTreeSet<_> = untouched.flat_map(ends).map(|end| shifts.moved(end)).collect();
    let is_decided = matches!(after.verdict, ProgramVerdict::DeadlockFree | ProgramVerdict::Circular);
    let helps = is_decided && after.diagnostics.iter().all(|found| ends(found).is_subset(&known));
    helps.then_some(after.verdict == ProgramVerdict::Circular)
}
