//! The hover of a function or a method.

use lam_analysis::{Analysis, CycleKind, Verdict};
use lam_model::FunctionId;
use lam_syntax::{Item, ItemId};
use rustc_hash::FxHashSet;

use crate::markup::{Line, text};
use crate::wording::{listed, shortened};
use crate::{Document, Markup};

/// How many names of a list are shown.
pub(super) const NAMES: usize = 24;

impl Document {
    pub(super) fn describe(&self, analysis: &Analysis, item: ItemId, steps: u64) -> Markup {
        let mut content = Markup::default();
        content.source(self.language(), signature(&self.file[item]));
        if let Some(documentation) = self.file[item].documentation() {
            content.paragraph(text(documentation));
        }
        content.paragraph(self.verdict_line(analysis, item));
        self.describe_recursion(analysis, item, &mut content);
        if matches!(self.verdict_of(analysis, item), Some(verdict) if verdict != Verdict::Invalid) {
            self.describe_dependencies(analysis, item, steps, &mut content);
        }
        content
    }

    fn verdict_line(&self, analysis: &Analysis, item: ItemId) -> Line {
        let headline = |words| text("").strong(words);
        let Some(verdict) = self.verdict_of(analysis, item) else {
            return match self.model.functions(item).is_empty() {
                true => headline("Not analysed:").text(" another definition has this name."),
                false => headline("No verdict yet:").text(" the analysis is still running."),
            };
        };
        let cause = self.cause(analysis, item, verdict);
        let in_callee = |line: Line| match cause.filter(|&cause| self.model.item(cause) != item) {
            Some(cause) => line.text(" in ").code(shortened(self.name_of(cause))).text(", which it reaches."),
            None => line.text("."),
        };
        match verdict {
            Verdict::DeadlockFree
                if self.model.functions(item).iter().all(|&id| self.program()[id].arity() < 2) =>
            {
                headline("Deadlock-free.")
            }
            Verdict::DeadlockFree => headline("Deadlock-free").text(" when called with distinct names."),
            Verdict::Undecided if cause.is_some_and(|cause| !analysis.gave_up(cause)) => {
                in_callee(headline("Undecided:").text(" a record could not be followed"))
            }
            Verdict::Undecided => in_callee(headline("Undecided:").text(" the budget ran out")),
            Verdict::Invalid => in_callee(headline("No verdict:").text(" there is an error")),
            Verdict::Circular => {
                let cycles = cause.map_or(&[][..], |cause| analysis.cycles(cause));
                let cycle = cycles.iter().find(|cycle| cycle.kind == CycleKind::Circularity);
                let message = cycle.map(|cycle| self.describe_cycle(analysis, cycle).message);
                in_callee(
                    headline("Circular:")
                        .text(format!(" {}", message.as_deref().unwrap_or("possible deadlock"))),
                )
            }
        }
    }

    /// The function, this one or one below it, to which a bad verdict is due.
    fn cause(&self, analysis: &Analysis, item: ItemId, verdict: Verdict) -> Option<FunctionId> {
        let program = self.program();
        let is_cause = |id: FunctionId| match verdict {
            Verdict::DeadlockFree => true,
            Verdict::Undecided => analysis.gave_up(id) || program[id].is_incomplete(),
            Verdict::Invalid => {
                program[id].is_broken() || program[id].calls().any(|(_, call)| program.callee(call).is_none())
            }
            Verdict::Circular => analysis.cycles(id).iter().any(|cycle| cycle.kind == CycleKind::Circularity),
        };
        let mut pending: std::collections::VecDeque<_> = self.model.functions(item).into_iter().collect();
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
}

/// `f(x, y)`, or a method's name with the outer names of its header.
pub(crate) fn signature(item: &Item) -> String {
    let name = shortened(item.name().map_or("", |(name, _)| name));
    let spelt = |span| shortened(&item.text[span]);
    if let Some(method) = item.method() {
        let Some(header) = method.interface() else { return format!("\"{name}\"") };
        let arguments = listed(header.arguments.iter().map(|argument| spelt(argument.name)), ", ", NAMES);
        return format!(
            "\"{name}\": {}({arguments}) -> {}",
            spelt(header.receiver.name),
            spelt(header.result.name)
        );
    }
    match item.definition().map_or(&[][..], |definition| definition.parameters()) {
        [] if name == lam_syntax::lam::MAIN => name.into_owned(),
        parameters => format!("{name}({})", listed(parameters.iter().map(|&span| spelt(span)), ", ", NAMES)),
    }
}
