//! The hover of a function or a method.

use lam_analysis::{Analysis, CycleKind, Verdict};
use lam_base::wording::shortened;
use lam_base::{Line, Markup};
use lam_front::ItemId;
use lam_model::FunctionId;
use rustc_hash::FxHashSet;

use super::dependencies::describe_dependencies;
use super::recursion::describe_recursion;
use crate::diagnostics::describe_cycle;
use crate::features::functions::verdict_of;
use crate::{Evidence, Snapshot};

/// The steps that a hover may spend on exact dependencies, before it settles for a bound.
const HOVER_STEPS: u64 = 100_000;

/// The same for one function that is asked for by name, where nobody is typing.
const EXPLAIN_STEPS: u64 = 10_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Occasion {
    Hover,
    /// A hover on a call or a definition that takes part in a circularity.
    OnCycle,
    AskedByName,
}

pub(super) fn describe(
    snapshot: &Snapshot,
    analysis: &Analysis,
    evidence: &Evidence,
    item: ItemId,
    occasion: Occasion,
) -> Markup {
    let mut content = Markup::default();
    content.source(snapshot.language.id, snapshot.front.signature(item));
    let verdict = verdict_of(snapshot, analysis, item).map(|of_types| evidence.verdict(of_types));
    content.paragraph(match (verdict, evidence) {
        (Some(_), Evidence::Exhausted { .. }) => Line::default().strong("Deadlock-free."),
        (Some(_), Evidence::Confirmed { headline }) => {
            Line::default().strong("Circular:").text(format!(" {headline}, which a run reaches."))
        }
        (Some(_), Evidence::Searching) => {
            Line::default().strong("No verdict yet:").text(" the search of schedules is still running.")
        }
        (Some(Verdict::DeadlockFree), _) if occasion == Occasion::OnCycle => {
            Line::new("Alone, with distinct names, it has no circularity. The cycle closes in a caller.")
        }
        _ => verdict_line(snapshot, analysis, item),
    });
    if let (Some(assumptions), Some(Verdict::DeadlockFree)) = (snapshot.front.assumptions(), verdict) {
        let way = if *evidence == Evidence::Types { "types" } else { "a search of every schedule" };
        content.paragraph(Line::new(format!("The proof is by {way}, and assumes that {assumptions}.")));
    }
    if !snapshot.language.is_inferred {
        // A half-typed body can be circular already, but its waits are not all known.
        let is_whole = snapshot.front.functions(item).iter().all(|&id| !snapshot.program()[id].is_broken());
        if is_whole && verdict.is_some_and(|verdict| verdict != Verdict::Invalid) {
            let steps = if occasion == Occasion::AskedByName { EXPLAIN_STEPS } else { HOVER_STEPS };
            describe_dependencies(snapshot, analysis, item, steps, &mut content);
        }
        describe_recursion(snapshot, analysis, item, &mut content);
    }
    if let Some(documentation) = snapshot.items().documentation(item) {
        content.paragraph(Line::new(documentation));
    }
    content
}

fn verdict_line(snapshot: &Snapshot, analysis: &Analysis, item: ItemId) -> Line {
    let headline = |words| Line::default().strong(words);
    let Some(verdict) = verdict_of(snapshot, analysis, item) else {
        return match snapshot.front.functions(item).is_empty() {
            true if snapshot.language.is_inferred => headline("No verdict of its own:")
                .text(" it is checked as a part of the main block's program."),
            true => headline("Not analysed:").text(" another definition has this name."),
            false => headline("No verdict yet:").text(" the analysis is still running."),
        };
    };
    let cause = cause(snapshot, analysis, item, verdict);
    let in_callee = |line: Line| match cause.filter(|&cause| snapshot.front.item_of(cause) != item) {
        Some(cause) => line.text(" in ").code(shortened(snapshot.name_of(cause))).text(", which it reaches."),
        None => line.text("."),
    };
    match verdict {
        Verdict::DeadlockFree
            if snapshot.front.functions(item).iter().all(|&id| snapshot.program()[id].arity() < 2) =>
        {
            headline("Deadlock-free.")
        }
        Verdict::DeadlockFree => headline("Deadlock-free").text(" when called with distinct names."),
        Verdict::Undecided if cause.is_some_and(|cause| !analysis.gave_up(cause)) => {
            in_callee(headline("Undecided:").text(" not everything could be followed"))
        }
        Verdict::Undecided => in_callee(headline("Undecided:").text(" the budget ran out")),
        Verdict::Invalid => in_callee(headline("No verdict:").text(" there is an error")),
        Verdict::Circular => {
            let cycles = cause.map_or(&[][..], |cause| analysis.cycles(cause));
            let cycle = cycles.iter().find(|cycle| cycle.kind == CycleKind::Circularity);
            let message = cycle.map(|cycle| describe_cycle(snapshot, analysis, cycle).message);
            in_callee(
                headline("Circular:").text(format!(" {}", message.as_deref().unwrap_or("possible deadlock"))),
            )
        }
    }
}

/// The function, this one or one below it, to which a bad verdict is due.
fn cause(snapshot: &Snapshot, analysis: &Analysis, item: ItemId, verdict: Verdict) -> Option<FunctionId> {
    let program = snapshot.program();
    let is_cause = |id: FunctionId| match verdict {
        Verdict::DeadlockFree => true,
        Verdict::Undecided => analysis.gave_up(id) || program[id].is_incomplete(),
        Verdict::Invalid => {
            program[id].is_broken() || program[id].calls().any(|(_, call)| program.callee(call).is_none())
        }
        Verdict::Circular => analysis.cycles(id).iter().any(|cycle| cycle.kind == CycleKind::Circularity),
    };
    let mut pending: std::collections::VecDeque<_> = snapshot.front.functions(item).into_iter().collect();
    let mut seen = FxHashSet::default();
    while let Some(id) = pending.pop_front() {
        if program.get(id).is_some() && analysis.verdict(id) == verdict && seen.insert(id) {
            if is_cause(id) {
                return Some(id);
            }
            pending.extend(program[id].calls().map(|(_, call)| call.callee));
        }
    }
    None
}
