//! Evaluates one invocation at a time, and writes each state.

use lam_base::wording::grouped;
use lam_base::{Interrupt, Meter};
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
    /// A state or a circularity with more pairs and invocations is cut short.
    pub most_atoms: usize,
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
            most_atoms: usize::MAX,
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

    /// Goes from the initial state to a later one, and gives the last invocation that was evaluated.
    /// It keeps no order and no histories, which take quadratic time.
    pub(super) fn skip_to(
        &mut self,
        step: usize,
        meter: &mut Meter,
    ) -> Result<Option<InvocationId>, Interrupt> {
        self.notation.add(&self.evaluation, InvocationId::ROOT, meter)?;
        let mut last = None;
        while self.step < step
            && let Some(id) = self.evaluation.next_in_turn()
        {
            self.evaluation.reduce(id, meter)?;
            (self.step, last) = (self.step + 1, Some(id));
            if !self.notation.add_spellings(&self.evaluation.state, id, meter)?.is_empty() {
                self.order_step = self.step;
            }
        }
        Ok(last)
    }

    /// Writes the state that [`Self::skip_to`] has reached by evaluating `last`.
    pub(super) fn write_alone(
        &mut self,
        last: Option<InvocationId>,
        page: &mut Page,
    ) -> Result<(), Interrupt> {
        let Some(id) = last else {
            page.line("Initial state")?;
            return self.write_state("   ", page);
        };
        let caller = self.evaluation.state.caller(id).map(|(caller, _)| caller);
        self.notation.add_histories(&self.evaluation, caller, page.meter)?;
        let invocation = self.notation.invocation(&self.evaluation.state, id);
        page.fill(&format!("Unfolding {}:", self.step), words(&invocation))?;
        self.write_state("  ⟶", page)
    }

    /// What stands for the atoms that are cut from a list of `count`.
    pub(super) fn ellipsis(&self, count: usize) -> Option<String> {
        (count > self.most_atoms).then(|| format!("… and {} more", grouped((count - self.most_atoms) as u64)))
    }

    fn write_state(&mut self, arrow: &str, page: &mut Page) -> Result<(), Interrupt> {
        let state = &self.evaluation.state;
        let term = state.term(PendingCalls::Keep, page.meter)?;
        let shown = term.origins.iter().take(self.most_atoms).map(|&(origin, _)| origin);
        self.notation.add_histories(&self.evaluation, shown, page.meter)?;
        let mut start = format!("{arrow} ⟨V{},", subscript(self.order_step));
        if self.notation.shows_histories {
            start += &format!(" F{},", subscript(self.step));
        }
        let ellipsis = self.ellipsis(term.origins.len());
        let atoms = self.notation.words(state, &term, "⟩").take(self.most_atoms);
        page.fill(&start, atoms.chain(ellipsis.map(|more| more + "⟩")))
    }
}
