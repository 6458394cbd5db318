//! Exact sets of relations, each kept as a product of small factors.

mod branch;
mod eliminate;
mod evaluate;
mod factor;
mod product;
mod proof;
mod relation;
mod shape;
mod summary;
mod unfold;

pub(crate) use evaluate::Evaluation;
pub(crate) use proof::{Proof, ProofId, Proofs};
pub(crate) use shape::Shape;
pub(crate) use summary::Summaries;
pub(crate) use unfold::{Flow, Unfolder};

use crate::Stop;

/// An edge that comes with the way to derive it.
pub(crate) type Fact = crate::graph::Edge<ProofId>;

/// Why an evaluation ended early.
enum Halt {
    /// A marked path from a name to itself.
    Cycle(Fact),
    Stop(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// What every part of one evaluation works with.
struct Work<'a, 'control> {
    proofs: Proofs,
    meter: &'a mut crate::Meter<'control>,
    /// A search halts at its first cycle. A summary leaves cycles out.
    is_search: bool,
}

/// The steps for storing one fact or one step of a proof.
const FACT_COST: usize = 8;

impl Work<'_, '_> {
    /// Whether a fact is worth keeping. One from a name to itself never is.
    #[inline]
    fn admits(&self, fact: Fact) -> Result<bool, Halt> {
        if fact.from == fact.to && fact.marked && self.is_search {
            return Err(Halt::Cycle(fact));
        }
        Ok(fact.from != fact.to)
    }
}
