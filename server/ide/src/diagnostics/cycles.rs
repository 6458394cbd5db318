//! Circularities, and cycles of awaits.

use lam_analysis::{Analysis, Cycle, CycleKind, FrameId};
use lam_model::{FunctionId, Phase};
use rustc_hash::FxHashSet;

use super::chain::Teller;
use super::{Code, Diagnostic, Related, Severity};
use crate::Document;
use crate::wording::{counted, shortened};

/// A headline shows at most this many names of its cycle.
const HEADLINE_NAMES: usize = 12;

/// How many of the calls from `main` are listed.
const CALLS_FROM_MAIN: usize = 8;

impl Document {
    pub(super) fn cycles<'a>(
        &'a self,
        analysis: &'a Analysis,
        functions: &'a [FunctionId],
        severity: Severity,
    ) -> impl Iterator<Item = Diagnostic> {
        let has_severity = move |cycle: &&Cycle| {
            let matters = cycle.kind == CycleKind::Circularity && !analysis.is_unreached(cycle.function());
            matters == (severity == Severity::Error)
        };
        let mut teller = Teller::new(self);
        let cycles = functions.iter().flat_map(|&id| self.own_cycles(analysis, id)).filter(has_severity);
        cycles.map(move |cycle| {
            let mut diagnostic = self.cycle(&mut teller, analysis, cycle);
            if let Some((id, unfoldings, order)) = analysis.past_the_paper(self.program(), cycle) {
                diagnostic.notes.push(format!(
                    "this takes {}{unfoldings} unfoldings of `{}`, past the paper's bound of twice its order ({order})",
                    if cycle.truncated { "at least " } else { "" },
                    shortened(self.name_of(id)),
                ));
            }
            diagnostic
        })
    }

    /// The second half of a method often repeats a cycle of the first.
    pub(crate) fn own_cycles<'a>(&self, analysis: &'a Analysis, id: FunctionId) -> Vec<&'a Cycle> {
        let mut cycles: Vec<_> = analysis.cycles(id).iter().collect();
        if self.model.phase(id) == Some(Phase::Later) {
            let item = self.model.item(id);
            let names = |cycle: &Cycle| -> Vec<_> {
                let map = self.model.source_map(&self.file, cycle.function());
                let own = cycle.steps.iter().filter(|step| step.from.frame == FrameId::ROOT);
                let is_await = cycle.kind == CycleKind::Awaits;
                own.map(|step| (is_await, map.spelling(step.from.name, &self.file[item]))).collect()
            };
            let now = self.model.functions(item)[0];
            let reported: FxHashSet<_> = analysis.cycles(now).iter().flat_map(names).collect();
            cycles.retain(|cycle| !names(cycle).iter().any(|name| reported.contains(name)));
        }
        cycles
    }

    /// Only the analysis's calls are read, so it need not have run.
    pub(crate) fn describe_cycle(&self, analysis: &Analysis, cycle: &Cycle) -> Diagnostic {
        self.cycle(&mut Teller::new(self), analysis, cycle)
    }

    fn cycle(&self, teller: &mut Teller, analysis: &Analysis, cycle: &Cycle) -> Diagnostic {
        let (mut chain, mut related) = teller.tell(cycle);
        let is_whole = !chain.truncated && chain.steps.len() <= HEADLINE_NAMES;
        let mut names: Vec<_> =
            chain.steps.iter().map(|step| step.from.as_str()).take(HEADLINE_NAMES).collect();
        if !is_whole {
            names.truncate(HEADLINE_NAMES / 2);
            names.push("…");
        }
        let names = format!("{} → {}", names.join(" → "), names[0]);
        let (code, message) = match cycle.kind {
            CycleKind::Circularity => (Code::Circularity, format!("possible deadlock: {names}")),
            CycleKind::Awaits => (Code::AwaitCycle, format!("cycle of awaits, which holds no lock: {names}")),
        };
        let first = &chain.steps[0];
        let mut diagnostic = Diagnostic::new(code, first.via.first().copied().unwrap_or(first.pair), message);

        if chain.truncated {
            diagnostic.notes.push("the cycle is too long or too deep to give in full".to_owned());
        }
        if analysis.is_unreached(cycle.function()) {
            diagnostic.severity = Severity::Warning;
            let main = self.program().main().map_or("main", |main| self.name_of(main));
            diagnostic.notes.push(format!("`{main}` never reaches `{}`", chain.definition));
        }
        let from_main = self.calls_from_main(teller, analysis, cycle.function());
        chain.entry = from_main.first().cloned();
        related.extend(from_main);
        Diagnostic { related, chain: Some(chain), ..diagnostic }
    }

    fn calls_from_main(&self, teller: &mut Teller, analysis: &Analysis, id: FunctionId) -> Vec<Related> {
        let (target, mut callee) = (shortened(self.name_of(id)), id);
        let mut calls = analysis.calls_from_main(self.program(), id);
        let mut related = Vec::new();
        for (caller, atom) in calls.by_ref().take(CALLS_FROM_MAIN) {
            let [from, to] =
                [caller, std::mem::replace(&mut callee, caller)].map(|id| shortened(self.name_of(id)));
            let message = format!("on the way to {target}: {from} calls {to}");
            related.push(Related { span: teller.span(caller, atom), message });
        }
        if let (Some(depth @ 1..), Some(main)) = (analysis.depth(callee), self.program().main()) {
            let (name, span) = self.item_name(self.model.item(main));
            let (callee, calls) = (shortened(self.name_of(callee)), counted(depth, "call"));
            related.push(Related {
                span,
                message: format!("on the way to {target}: {name} reaches {callee} through {calls}"),
            });
        }
        related.reverse();
        related
    }
}
