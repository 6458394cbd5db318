//! The words for each place of a chain, in the terms of the file's language.

use lam_analysis::{Cycle, FrameId, Resource};
use lam_model::{AtomId, FunctionId, NameId, Node, Phase};
use lam_syntax::Language;

use super::chain::{Labels, Teller};
use super::{ChainStep, Related};
use crate::roles::{describe_wait, role};
use crate::wording::{listed, shortened};

/// How many arguments of a call are shown.
const ARGUMENTS: usize = 8;
const ROLES: usize = 3;

impl Teller<'_> {
    /// The call that makes a frame, with the names that it has in the unfolding.
    pub(super) fn call(&mut self, labels: &mut Labels, frame: FrameId) -> Related {
        let (document, cycle) = (self.document, labels.cycle);
        let callee = cycle.frame(frame).function;
        let (caller, atom) = cycle.frame(frame).caller.expect("only the first frame has no caller");
        let caller = cycle.frame(caller).function;
        let [caller_name, callee_name] = [caller, callee].map(|id| shortened(document.name_of(id)));
        let parameters =
            (0..document.program()[callee].arity()).map(|name| Resource { frame, name: NameId::new(name) });

        let mut message = format!("{caller_name} calls {callee_name}");
        if document.language() == Language::Lam {
            message +=
                &format!("({})", listed(parameters.map(|name| self.label(labels, name)), ", ", ARGUMENTS));
        } else {
            let is_on_cycle = |&parameter: &Resource| {
                let resource = cycle.resolve(document.program(), parameter);
                cycle.steps.iter().any(|step| step.from == resource)
            };
            let given = parameters.filter(is_on_cycle).filter_map(|parameter| {
                let role = role(
                    &document.file[document.model.item(callee)],
                    &self.spelling(callee, parameter.name),
                )?;
                Some(format!("{} as {role}", self.label(labels, parameter)))
            });
            let given = listed(given, ", ", ROLES);
            if !given.is_empty() {
                message += &format!(" with {given}");
            }
            if document.model.phase(callee) == Some(Phase::Later) {
                message += "; it returns, and leaves work running";
            }
        }
        Related { span: self.span(caller, atom), message }
    }

    pub(super) fn step(&mut self, cycle: &Cycle, index: usize, step: &ChainStep) -> String {
        let (frame, headline) = (cycle.steps[index].frame, step.headline());
        let function = cycle.frame(frame).function;
        match (&step.detail, self.document.program()[function].node(cycle.steps[index].pair)) {
            (Some(detail), _) => format!("{headline}: {detail}"),
            (None, Node::Pair(pair)) if frame != FrameId::ROOT => {
                let [from, to] =
                    [pair.from, pair.to].map(|name| shortened(&self.spelling(function, name)).into_owned());
                let mark = if pair.awaits { "@" } else { "" };
                format!(
                    "{headline}, by ({from}, {to}){mark} in {}",
                    shortened(self.document.name_of(function))
                )
            }
            _ => headline,
        }
    }

    /// For a method: "in A.m, the receiver gets the result of B.n from the argument".
    pub(super) fn wait_in_words(&mut self, function: FunctionId, atom: AtomId) -> Option<String> {
        let id = self.document.model.item(function);
        let method = self.document.file[id].method()?;
        let span = self.span(function, atom);
        let wait = method.waits().find(|wait| self.document.file.locate(id, wait.span) == span)?;
        Some(format!(
            "in {}, {}",
            shortened(self.document.name_of(function)),
            describe_wait(&self.document.file[id], wait)
        ))
    }
}
