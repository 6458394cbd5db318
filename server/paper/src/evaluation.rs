//! Step 3: which invocation is evaluated next, and when the state is saturated.

use lam_base::{Interrupt, Meter};
use lam_model::{FunctionId, Listing};

use crate::recursions::Recursions;
use crate::state::{InvocationId, State};

pub(crate) struct Evaluation<'a> {
    pub state: State<'a>,
    pub recursions: &'a Recursions,
    /// By invocation.
    runs: Vec<Run>,
    /// Every invocation before this one is evaluated or saturating.
    unsaturated: usize,
    /// Every invocation before this one is evaluated.
    pending: usize,
    /// Whether [`Self::next_in_turn`] has met the saturated state.
    pub is_past_saturation: bool,
}

/// The last part of an invocation's history, from where it entered its own recursion.
///
/// Say that `main` calls `f`, and `f` and `g` call each other.
/// The invocation of `f` in `main` is an entry, and its run has length 0.
/// The `g` in its body has that entry and length 1, and the next `f` has length 2.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    /// The invocation by which the recursion was entered.
    pub entry: InvocationId,
    pub length: u32,
}

impl<'a> Evaluation<'a> {
    pub(crate) fn new(
        listing: &'a Listing,
        recursions: &'a Recursions,
        root: FunctionId,
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let (state, runs) =
            (State::new(listing, root, meter)?, vec![Run { entry: InvocationId::ROOT, length: 0 }]);
        let mut evaluation =
            Self { state, recursions, runs, unsaturated: 0, pending: 0, is_past_saturation: false };
        evaluation.follow(InvocationId::ROOT);
        Ok(evaluation)
    }

    /// Evaluates an invocation. If its function is linear, returns the recursive invocation in its body.
    pub(crate) fn reduce(
        &mut self,
        id: InvocationId,
        meter: &mut Meter,
    ) -> Result<Option<InvocationId>, Interrupt> {
        let mut calls = self.state.reduce(id, meter)?;
        self.follow(id);
        let is_linear = self.recursions.mutation(self.state.function(id)).is_some();
        Ok(calls.find(|&call| is_linear && self.runs[call].length > 0).map(InvocationId::new))
    }

    /// Records the runs of the invocations that evaluating `caller` has just added.
    fn follow(&mut self, caller: InvocationId) {
        let (function, run) = (self.state.function(caller), self.run(caller));
        for call in (self.runs.len()..self.state.invocation_count()).map(InvocationId::new) {
            let goes_on = self.recursions.are_together(function, self.state.function(call));
            self.runs.push(if goes_on {
                Run { length: run.length + 1, ..run }
            } else {
                Run { entry: call, length: 0 }
            });
        }
    }

    pub(crate) fn run(&self, id: InvocationId) -> Run {
        self.runs[id.index()]
    }

    /// Whether the history ends in exactly `times` the complete history of the function that entered the recursion.
    pub(crate) fn is_complete(&self, id: InvocationId, times: u64) -> bool {
        let Run { entry, length } = self.run(id);
        let complete = self.recursions.complete_length(self.state.function(entry));
        complete.is_some_and(|complete| u64::from(length) == complete.saturating_mul(times))
    }

    pub(crate) fn is_saturating(&self, id: InvocationId) -> bool {
        self.is_complete(id, 2)
    }

    /// The oldest invocation that keeps the state from being saturated.
    pub(crate) fn next_unsaturated(&mut self) -> Option<InvocationId> {
        let mut ids = (self.unsaturated..self.runs.len()).map(InvocationId::new);
        let next = ids.find(|&id| self.state.is_pending(id) && !self.is_saturating(id));
        self.unsaturated = next.map_or(self.runs.len(), InvocationId::index);
        next
    }

    /// The oldest invocation of the state, for going on past saturation.
    pub(crate) fn next_pending(&mut self) -> Option<InvocationId> {
        let next =
            (self.pending..self.runs.len()).map(InvocationId::new).find(|&id| self.state.is_pending(id));
        self.pending = next.map_or(self.runs.len(), InvocationId::index);
        next
    }

    /// The invocation to evaluate next: the paper's choice up to the saturated state, and then the oldest.
    pub(crate) fn next_in_turn(&mut self) -> Option<InvocationId> {
        let unsaturated = if self.is_past_saturation { None } else { self.next_unsaturated() };
        self.is_past_saturation = unsaturated.is_none();
        unsaturated.or_else(|| self.next_pending())
    }

    /// Evaluates invocations until the state is saturated. A nonlinear recursion runs the budget out.
    pub(crate) fn saturate(&mut self, meter: &mut Meter) -> Result<(), Interrupt> {
        while let Some(id) = self.next_unsaturated() {
            self.reduce(id, meter)?;
        }
        Ok(())
    }
}
