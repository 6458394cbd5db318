//! One report from the types and the search.

use lam_base::wording::{counted, grouped};
use lam_base::{Cancelled, Code, Control, Diagnostic, Place, Related};
use lam_front::Exploration;
use rustc_hash::FxHashSet;

use crate::Snapshot;
use crate::diagnostics::{AllowedLines, Evidence, ProgramVerdict, Report, sort_by_place};

/// How many of the reasons why a search proves nothing are named.
const MOST_GAPS: usize = 5;

/// Searches the schedules, if that can add to the report of the types.
pub fn explored(
    snapshot: &Snapshot,
    report: Report,
    budget: u64,
    control: &Control,
) -> Result<Report, Cancelled> {
    if !report.can_explore {
        return Ok(report);
    }
    let mut seen = FxHashSet::default();
    let cycles = report.diagnostics.iter().filter(|found| found.is_unconfirmed());
    let suspects: Vec<_> = cycles.flat_map(Diagnostic::waits).filter(|&wait| seen.insert(wait)).collect();
    control.set_progress(0, 1);
    let exploration = snapshot.front.explore(&suspects, budget, control)?;
    control.set_progress(1, 0);
    Ok(combined(snapshot, report, exploration))
}

pub(super) fn combined(snapshot: &Snapshot, mut report: Report, mut exploration: Exploration) -> Report {
    report.can_explore = false;
    if report.verdict == ProgramVerdict::Invalid {
        return report;
    }
    let (stuck, states) = (std::mem::take(&mut exploration.stuck), exploration.states);
    if !exploration.deadlocks.is_empty() {
        confirm(snapshot, &mut report, exploration.deadlocks);
    } else if report.verdict == ProgramVerdict::DeadlockFree {
        // The search only looked for tasks that are stuck.
    } else if exploration.is_exhaustive && !may_hide_waits(snapshot) {
        report.diagnostics.retain(|found| !matches!(found.code, Code::Circularity | Code::Undecided));
        (report.verdict, report.evidence) = (ProgramVerdict::DeadlockFree, Evidence::Exhausted { states });
    } else {
        report.evidence = Evidence::Inconclusive { states };
        for cycle in report.diagnostics.iter_mut().filter(|found| found.is_unconfirmed()) {
            add_gaps(cycle, &exploration);
        }
    }
    report.diagnostics.extend(stuck);
    sort_by_place(snapshot, &mut report.diagnostics);
    report
}

/// What the front end could not read or follow, it may not have run either.
fn may_hide_waits(snapshot: &Snapshot) -> bool {
    let program = snapshot.program();
    program.ids().any(|id| program[id].is_broken() || program[id].is_incomplete())
}

fn confirm(snapshot: &Snapshot, report: &mut Report, mut deadlocks: Vec<Diagnostic>) {
    let reached: Vec<FxHashSet<Place>> = deadlocks.iter().map(|found| found.waits().collect()).collect();
    // The types and a run may pass through different awaits between the same two locks.
    let is_reached = |cycle: &Diagnostic| {
        let locks = cycle.chain.iter().flat_map(|chain| &chain.steps).filter(|step| !step.awaits);
        reached.iter().any(|waits| locks.clone().all(|step| waits.contains(&step.pair)))
    };
    report.diagnostics.retain(|found| !(found.is_unconfirmed() && is_reached(found)));
    for other in report.diagnostics.iter_mut().filter(|found| found.is_unconfirmed()) {
        other
            .notes
            .push("the search stopped at another deadlock, so it has not ruled this one out".to_owned());
    }
    let allowed = AllowedLines::new(snapshot);
    for deadlock in deadlocks.iter_mut().filter(|found| allowed.comment_for(found).is_some()) {
        deadlock
            .notes
            .push("`lam: allow(circularity)` does not silence a deadlock that a run reaches".to_owned());
    }
    report.verdict = ProgramVerdict::Circular;
    report.evidence = Evidence::Confirmed { headline: deadlocks[0].message.clone() };
    report.diagnostics.extend(deadlocks);
}

fn add_gaps(cycle: &mut Diagnostic, Exploration { gaps, states, is_exhaustive, .. }: &Exploration) {
    let searched = counted(usize::try_from(*states).unwrap_or(usize::MAX), "state");
    cycle.notes.push(format!("a search of {searched} neither confirmed a deadlock nor ruled one out"));
    if *is_exhaustive {
        cycle.notes.push("something that lam cannot follow may hide waits from the search".to_owned());
    }
    for gap in gaps.iter().take(MOST_GAPS) {
        cycle.notes.push(gap.words.clone());
        let related = gap.place.map(|place| Related { place, message: gap.words.clone() });
        cycle.related.extend(related);
    }
    if gaps.len() > MOST_GAPS {
        cycle.notes.push(format!("… and {} more like these", grouped((gaps.len() - MOST_GAPS) as u64)));
    }
    if cycle.allowed_by.is_none() {
        cycle
            .notes
            .push("if it cannot happen, write `// lam: allow(circularity)` at one of its waits".to_owned());
    }
}
