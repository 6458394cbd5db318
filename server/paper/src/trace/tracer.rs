//! Evaluates one invocation at a time, and writes each state.

use lam_base::Interrupt;
use rustc_hash::{FxHashMap, FxHashSet};

use super::notation::{Notation, subscript};
use super::page::{Page, words};
use crate::evaluation::Evaluation;
use crate::name_order::NameOrder;
use crate::state::{InvocationId, PendingCalls};

pub(super) struct Tracer<'a> {
    pub evaluation: Evaluation<'a>,
    pub notation: Notation,
    pub order: NameOrder,
    /// The number of the present state.
    pub step: usize,
    /// The number of the last state that changed the order.
    pub order_step: usize,
    /// The state in which each evaluated body first stood.
    pub steps: FxHashMap<InvocationId, usize>,
    /// The entries of the recursions that have had their flashback.
    pub flashed_back: FxHashSet<InvocationId>,
    pub first_circular: Option<usize>,
    pub first_saturated: Option<usize>,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(evaluation: Evaluation<'a>, shows_histories: bool) -> Self {
        let mut notation = Notation::default();
        notation.shows_histories = shows_histories;
        Self {
            order: NameOrder::new(evaluation.state.names(InvocationId::ROOT).len()),
            evaluation,
            notation,
            step: 0,
            order_step: 0,
            steps: FxHashMap::from_iter([(InvocationId::ROOT, 0)]),
            flashed_back: FxHashSet::default(),
            first_circular: None,
            first_saturated: None,
        }
    }

    /// Evaluates the invocation and writes the new state, or writes the initial state if there is none.
    /// If the invocation's function is linear, returns the recursive invocation in its body.
    pub(super) fn advance(
        &mut self,
        id: Option<InvocationId>,
        page: &mut Page,
    ) -> Result<Option<InvocationId>, Interrupt> {
        let Some(id) = id else {
            let names = self.notation.add(&self.evaluation, InvocationId::ROOT, page.meter)?;
            page.line("Initial state")?;
            self.write_state("   ", page)?;
            let names = if names.is_empty() { "no names".to_owned() } else { self.notation.names(names) };
            page.fill("  V₀ =", words(&format!("the identity on {names}")))?;
            return if self.notation.shows_histories {
                page.line("  F₀ = ∅").map(|()| None)
            } else {
                Ok(None)
            };
        };
        let onward = self.evaluation.reduce(id, page.meter)?;
        let fresh = self.notation.add(&self.evaluation, id, page.meter)?;
        self.steps.insert(id, self.step);
        let (state, order_before) = (&self.evaluation.state, self.order_step);
        let (invocation, mut arguments) =
            (self.notation.invocation(state, id), state.arguments(id).collect::<Vec<_>>());
        let mut seen = FxHashSet::default();
        arguments.retain(|&name| seen.insert(name));
        if !fresh.is_empty() {
            self.order.extend(&arguments, fresh.len(), page.meter)?;
            self.order_step = self.step;
        }

        page.line("")?;
        page.fill(&format!("Unfolding {}:", self.step), words(&invocation))?;
        self.write_state("  ⟶", page)?;
        let [now, before, order_before] = [self.step, self.step - 1, order_before].map(subscript);
        if !fresh.is_empty() {
            let lower = if arguments.is_empty() { "ε".to_owned() } else { self.notation.names(arguments) };
            let upper = self.notation.names(fresh);
            page.fill(&format!("  V{now} ="), words(&format!("V{order_before} ⊕ {lower} < {upper}")))?;
        }
        if self.notation.shows_histories {
            page.fill(&format!("  F{now} ="), words(&format!("F{before} ∪ {{{invocation}}}")))?;
        }
        Ok(onward)
    }

    fn write_state(&self, arrow: &str, page: &mut Page) -> Result<(), Interrupt> {
        let state = &self.evaluation.state;
        let term = state.term(PendingCalls::Keep, page.meter)?;
        let mut start = format!("{arrow} ⟨V{},", subscript(self.order_step));
        if self.notation.shows_histories {
            start += &format!(" F{},", subscript(self.step));
        }
        page.fill(&start, self.notation.words(state, &term, "⟩"))
    }
}
