//! The exact summaries that have been needed so far.

use lam_model::{FunctionId, Pair};
use rustc_hash::FxHashMap;

use super::product::Product;
use super::proof::{Fact, Proofs};

/// The relations that a function can leave among its parameters after `round` unfoldings.
#[derive(Clone, Debug)]
pub(crate) struct Summary {
    pub round: u32,
    pub product: Product,
    pub proofs: Proofs,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Rounds {
    /// One for each round that changed something. The proofs of later ones refer to earlier ones.
    pub summaries: Vec<Summary>,
    /// Whether the last summary is complete. If not, all that it holds can happen, but perhaps more can.
    pub is_saturated: bool,
    /// What the summaries of its group took. Only one member has this.
    pub steps: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Summaries(pub(super) FxHashMap<FunctionId, Rounds>);

impl Summaries {
    /// The function's summary after at most `depth` unfoldings.
    pub(crate) fn at(&self, function: FunctionId, depth: u32) -> Option<&Summary> {
        let summaries = &self.0.get(&function)?.summaries;
        summaries[..summaries.partition_point(|summary| summary.round <= depth)].last()
    }

    pub(crate) fn proofs(&self, function: FunctionId, round: u32) -> &Proofs {
        &self.at(function, round).expect("a proof refers to a summary that is kept").proofs
    }

    /// After how many unfoldings the function's summary last changed.
    pub(crate) fn last_round(&self, function: FunctionId) -> u32 {
        self.at(function, u32::MAX).map_or(0, |summary| summary.round)
    }

    pub(crate) fn is_saturated(&self, function: FunctionId) -> bool {
        self.0.get(&function).is_some_and(|rounds| rounds.is_saturated)
    }

    pub(crate) fn steps(&self, function: FunctionId) -> u64 {
        self.0.get(&function).map_or(0, |rounds| rounds.steps)
    }

    /// Drops a function's summaries, and tells whether it had any.
    pub(crate) fn forget(&mut self, function: FunctionId) -> bool {
        self.0.remove(&function).is_some()
    }

    /// The last summary as its sure pairs and its factors. An unmarked fact becomes an await.
    pub(crate) fn as_pairs(&self, function: FunctionId) -> (Vec<Pair>, Vec<Vec<Vec<Pair>>>) {
        let Some(Summary { product, .. }) = self.at(function, u32::MAX) else { return Default::default() };
        let pairs = |facts: &Vec<Fact>| -> Vec<_> {
            facts.iter().map(|fact| Pair { from: fact.from, to: fact.to, awaits: !fact.marked }).collect()
        };
        let choices = product.factors.iter().map(|factor| factor.relations.iter().map(pairs).collect());
        (pairs(&product.sure), choices.collect())
    }
}
