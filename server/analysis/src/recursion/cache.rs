//! The recursions of many functions, with each group read only once.

use lam_model::{FunctionId, Program};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::history::{Recursion, Round, classify, rounds};
use crate::calls::CallGraph;

/// An answer for one function costs as much as the answers for its whole group. Without this cache,
/// asking about every function of a group would take quadratic time.
pub struct RecursionCache<'a> {
    program: &'a Program,
    graph: &'a CallGraph,
    /// By the first function of each recursive group, as are the rounds.
    recursions: FxHashMap<FunctionId, Recursion>,
    rounds: FxHashMap<FunctionId, Vec<Round>>,
    /// Where each function's round is among those of its group.
    places: FxHashMap<FunctionId, usize>,
}

impl<'a> RecursionCache<'a> {
    pub(crate) fn new(program: &'a Program, graph: &'a CallGraph) -> Self {
        let (recursions, rounds, places) = Default::default();
        Self { program, graph, recursions, rounds, places }
    }

    pub fn recursion(&mut self, id: FunctionId) -> Recursion {
        if !self.graph.is_recursive(self.program, id) {
            return Recursion::None;
        }
        *self
            .recursions
            .entry(self.graph.leader(id))
            .or_insert_with(|| classify(self.program, self.graph, id))
    }

    /// The rounds of the functions of a linear recursion, in the order of this one's history, so its
    /// own comes first. There are none if the recursion is not linear, or has an error.
    pub fn rounds(&mut self, id: FunctionId) -> impl ExactSizeIterator<Item = &Round> {
        let mut group: &[Round] = &[];
        if self.recursion(id) == Recursion::Linear {
            group = self.rounds.entry(self.graph.leader(id)).or_insert_with(|| {
                let rounds = rounds(self.program, self.graph, id);
                self.places.extend(rounds.iter().enumerate().map(|(place, round)| (round.function, place)));
                rounds
            });
        }
        let start = self.places.get(&id).copied().unwrap_or(0);
        (0..group.len()).map(move |offset| &group[(start + offset) % group.len()])
    }

    /// The order of a linear function that has no error in its recursion.
    pub fn order(&mut self, id: FunctionId) -> Option<BigUint> {
        Some(self.rounds(id).next()?.mutation().order())
    }
}
