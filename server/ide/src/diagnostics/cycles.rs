//! Circularities, and cycles of awaits.

use std::collections::{BTreeMap, BTreeSet};

use lam_analysis::{Analysis, Cycle, CycleKind, FrameId};
use lam_base::wording::{counted, shortened};
use lam_base::{Code, Diagnostic, Related, Severity};
use lam_front::Phase;
use lam_model::FunctionId;
use rustc_hash::FxHashSet;

use super::chain::ChainBuilder;
use super::neighbours::Neighbours;
use crate::Snapshot;

/// How many of the calls from `main` are listed.
const CALLS_FROM_MAIN: usize = 8;

pub(super) fn cycles<'a>(
    snapshot: &'a Snapshot,
    analysis: &'a Analysis,
    functions: &'a [FunctionId],
    severity: Severity,
) -> impl Iterator<Item = Diagnostic> {
    let has_severity = move |cycle: &&Cycle| {
        let matters = cycle.kind == CycleKind::Circularity && !analysis.is_unreached(cycle.function());
        matters == (severity == Severity::Error)
    };
    let (mut chains, mut neighbours) = (ChainBuilder::new(snapshot), Neighbours::new());
    let cycles = functions.iter().flat_map(|&id| own_cycles(snapshot, analysis, id)).filter(has_severity);
    let diagnostics = cycles.map(move |cycle| {
        let mut diagnostic = diagnostic_of(snapshot, &mut chains, analysis, cycle);
        if !snapshot.language.is_inferred {
            diagnostic.notes.extend(past_the_paper(snapshot, analysis, cycle));
        }
        let note = diagnostic.chain.as_ref().and_then(|chain| neighbours.note(&mut chains, cycle, chain));
        diagnostic.notes.extend(note);
        diagnostic
    });
    let all: Box<dyn Iterator<Item = Diagnostic>> = match snapshot.language.is_inferred {
        true => Box::new(without_repeats(diagnostics).into_iter()),
        false => Box::new(diagnostics),
    };
    all
}

/// An inferred method has a function for each context, and each may close the same cycle or a part
/// of it. So of two at one place, one goes if the other has all its waits.
fn without_repeats(diagnostics: impl Iterator<Item = Diagnostic>) -> Vec<Diagnostic> {
    let mut kept: BTreeMap<_, Vec<(BTreeSet<_>, Diagnostic)>> = BTreeMap::new();
    for diagnostic in diagnostics {
        let waits: BTreeSet<_> =
            diagnostic.chain.iter().flat_map(|chain| &chain.steps).map(|step| step.pair).collect();
        let here = kept.entry((diagnostic.place, diagnostic.code == Code::AwaitCycle)).or_default();
        if !here.iter().any(|(others, _)| others.is_superset(&waits)) {
            here.retain(|(others, _)| !others.is_subset(&waits));
            here.push((waits, diagnostic));
        }
    }
    kept.into_values().flatten().map(|(_, diagnostic)| diagnostic).collect()
}

fn past_the_paper(snapshot: &Snapshot, analysis: &Analysis, cycle: &Cycle) -> Option<String> {
    let (id, unfoldings, order) = analysis.past_the_paper(snapshot.program(), cycle)?;
    let (least, name) = (if cycle.truncated { "at least " } else { "" }, shortened(snapshot.name_of(id)));
    Some(format!(
        "this takes {least}{unfoldings} unfoldings of `{name}`, past the paper's bound of twice its order ({order})"
    ))
}

/// The second half of a method often repeats a cycle of the first.
fn own_cycles<'a>(snapshot: &Snapshot, analysis: &'a Analysis, id: FunctionId) -> Vec<&'a Cycle> {
    let mut cycles: Vec<_> = analysis.cycles(id).iter().collect();
    if snapshot.front.phase(id) == Some(Phase::Later) {
        let item = snapshot.front.item_of(id);
        let names = |cycle: &Cycle| -> Vec<_> {
            let origins = snapshot.front.origins(cycle.function());
            let own = cycle.steps.iter().filter(|step| step.from.frame == FrameId::ROOT);
            let is_await = cycle.kind == CycleKind::Awaits;
            own.map(|step| (is_await, origins.name(step.from.name))).collect()
        };
        let now = snapshot.front.functions(item)[0];
        let reported: FxHashSet<_> = analysis.cycles(now).iter().flat_map(names).collect();
        cycles.retain(|cycle| !names(cycle).iter().any(|name| reported.contains(name)));
    }
    cycles
}

/// Only the analysis's calls are read, so it need not have run.
pub(crate) fn describe_cycle(snapshot: &Snapshot, analysis: &Analysis, cycle: &Cycle) -> Diagnostic {
    diagnostic_of(snapshot, &mut ChainBuilder::new(snapshot), analysis, cycle)
}

fn diagnostic_of(
    snapshot: &Snapshot,
    chains: &mut ChainBuilder,
    analysis: &Analysis,
    cycle: &Cycle,
) -> Diagnostic {
    let (mut chain, mut related) = chains.build(cycle);
    let names = chain.headline();
    let (code, message) = match cycle.kind {
        CycleKind::Circularity => (Code::Circularity, format!("possible deadlock: {names}")),
        CycleKind::Awaits => (Code::AwaitCycle, format!("cycle of awaits, which holds no lock: {names}")),
    };
    let first = &chain.steps[0];
    let mut diagnostic = Diagnostic::new(code, first.via.first().copied().unwrap_or(first.pair), message);

    if chain.truncated {
        diagnostic.notes.push("the cycle is too long or too deep to give in full".to_owned());
    }
    if snapshot.language.is_inferred {
        // Its chain has the calls already, in the terms of the source.
        diagnostic.notes.push(String::from(match cycle.kind {
            CycleKind::Circularity => "the inferred types have this cycle, but no run has confirmed it",
            CycleKind::Awaits => "the inferred types have this cycle, though a run need not",
        }));
        return Diagnostic { severity: Severity::Warning, related, chain: Some(chain), ..diagnostic };
    }
    if analysis.is_unreached(cycle.function()) {
        diagnostic.severity = Severity::Warning;
        let main = snapshot.program().main().map_or("main", |main| snapshot.name_of(main));
        diagnostic.notes.push(format!("`{main}` never reaches `{}`", chain.definition));
    }
    let from_main = calls_from_main(snapshot, chains, analysis, cycle.function());
    chain.entry = from_main.first().cloned();
    related.extend(from_main);
    Diagnostic { related, chain: Some(chain), ..diagnostic }
}

fn calls_from_main(
    snapshot: &Snapshot,
    chains: &mut ChainBuilder,
    analysis: &Analysis,
    id: FunctionId,
) -> Vec<Related> {
    let (target, mut callee) = (shortened(snapshot.name_of(id)), id);
    let mut calls = analysis.calls_from_main(snapshot.program(), id);
    let mut related = Vec::new();
    for (caller, atom) in calls.by_ref().take(CALLS_FROM_MAIN) {
        let [from, to] =
            [caller, std::mem::replace(&mut callee, caller)].map(|id| shortened(snapshot.name_of(id)));
        let message = format!("on the way to {target}: {from} calls {to}");
        related.push(Related { place: chains.origins.of(caller).atom(atom), message });
    }
    if let (Some(depth @ 1..), Some(main)) = (analysis.depth(callee), snapshot.program().main()) {
        let main = snapshot.item(snapshot.front.item_of(main));
        let (callee, calls) = (shortened(snapshot.name_of(callee)), counted(depth, "call"));
        related.push(Related {
            place: main.name_place(),
            message: format!("on the way to {target}: {} reaches {callee} through {calls}", main.name),
        });
    }
    related.reverse();
    related
}
