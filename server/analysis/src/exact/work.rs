//! What the steps of one evaluation share, and how they end early.

use super::proof::{Fact, Proofs};
use lam_base::{Interrupt, Meter};

/// Why an evaluation ended early.
pub(super) enum Halt {
    /// A search found this marked path from a name to itself.
    Cycle(Fact),
    Interrupt(Interrupt),
}

impl From<Interrupt> for Halt {
    fn from(interrupt: Interrupt) -> Self {
        Self::Interrupt(interrupt)
    }
}

/// The state that all the steps of one evaluation share.
pub(super) struct Work<'a, 'control> {
    pub proofs: Proofs,
    pub meter: &'a mut Meter<'control>,
    /// A search halts at its first cycle. A summary leaves cycles out.
    pub is_search: bool,
}

/// The steps for storing one fact or one step of a proof.
pub(super) const FACT_COST: usize = 8;

impl Work<'_, '_> {
    /// Whether to keep a fact. One from a name to itself is dropped, or halts a search if it is marked.
    #[inline]
    pub(super) fn admits(&self, fact: Fact) -> Result<bool, Halt> {
        if fact.from == fact.to && fact.marked && self.is_search {
            return Err(Halt::Cycle(fact));
        }
        Ok(fact.from != fact.to)
    }
}
