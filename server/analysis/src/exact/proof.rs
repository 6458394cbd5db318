//! Where each fact came from, so that a cycle can be told in the terms of the source.

use std::ops::Index;

use lam_model::{AtomId, NameId};

use crate::graph::Edge;

/// An edge that comes with the way to derive it.
pub(crate) type Fact = Edge<ProofId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ProofId(u32);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Proof {
    Pair(AtomId),
    /// A fact of the summary that the callee had after `round` unfoldings.
    Call {
        atom: AtomId,
        round: u32,
        proof: ProofId,
    },
    /// A proof in the same list, about the body of this call.
    Inside {
        atom: AtomId,
        proof: ProofId,
    },
    /// A path to `middle`, followed by a path from it.
    Join {
        first: ProofId,
        middle: NameId,
        second: ProofId,
    },
}

/// The proof that some name reaches itself by a marked path.
pub(crate) struct ClosedWalk {
    pub path: Fact,
    pub proofs: Proofs,
    /// Names of the body that it passes through.
    pub names: Vec<NameId>,
}

/// A proof refers only to earlier ones, so one pass over the list replaces recursion.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proofs(Vec<Proof>);

impl Index<ProofId> for Proofs {
    type Output = Proof;

    fn index(&self, id: ProofId) -> &Proof {
        &self.0[id.0 as usize]
    }
}

impl Proofs {
    pub(crate) fn push(&mut self, proof: Proof) -> ProofId {
        self.0.push(proof);
        ProofId(self.0.len() as u32 - 1)
    }

    /// The fact for the path `first` followed by the path `second`.
    pub(crate) fn join(&mut self, first: Fact, second: Fact) -> Fact {
        Fact {
            from: first.from,
            to: second.to,
            marked: first.marked || second.marked,
            length: first.length.saturating_add(second.length),
            origin: self.push(Proof::Join { first: first.origin, middle: first.to, second: second.origin }),
        }
    }

    /// Drops the proofs that the facts don't need, and renumbers those that they do. None may be `Inside`.
    pub(super) fn keep_for(self, facts: &mut [&mut Fact]) -> Self {
        let mut is_needed = vec![false; self.0.len()];
        facts.iter().for_each(|fact| is_needed[fact.origin.0 as usize] = true);
        for (index, proof) in self.0.iter().enumerate().rev() {
            if let (true, Proof::Join { first, second, .. }) = (is_needed[index], proof) {
                (is_needed[first.0 as usize], is_needed[second.0 as usize]) = (true, true);
            }
        }
        let mut kept = Self(Vec::with_capacity(is_needed.iter().filter(|&&is_needed| is_needed).count()));
        let mut ids = vec![ProofId(0); self.0.len()];
        for (index, mut proof) in self.0.into_iter().enumerate().filter(|&(index, _)| is_needed[index]) {
            if let Proof::Join { first, second, .. } = &mut proof {
                (*first, *second) = (ids[first.0 as usize], ids[second.0 as usize]);
            }
            ids[index] = kept.push(proof);
        }
        facts.iter_mut().for_each(|fact| fact.origin = ids[fact.origin.0 as usize]);
        kept
    }

    /// The names at which two paths were joined.
    pub(super) fn middles(&self) -> impl Iterator<Item = NameId> {
        self.0
            .iter()
            .filter_map(|proof| if let Proof::Join { middle, .. } = proof { Some(*middle) } else { None })
    }
}
