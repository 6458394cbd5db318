//! The note on a circularity that is not reported, because it shares a name with one that is.

use std::collections::BTreeSet;

use lam_analysis::{Cycle, CycleKind, FrameId, cycles_without};
use lam_base::{Chain, Place};
use lam_model::{AtomId, NameId, Node};

use super::chain::ChainBuilder;

/// The size of all that one report analyses again for these notes.
const ALLOWANCE: usize = 8_000;

pub(super) struct Neighbours {
    allowance: usize,
}

impl Neighbours {
    pub(super) fn new() -> Self {
        Self { allowance: ALLOWANCE }
    }

    /// Leaves out each pair or call of the cycle in turn, and looks for a cycle in the rest.
    /// In `(a, b) & (b, a) & (a, c) & (c, a)`, that of `a` and `c` shows once `(a, b)` is gone.
    pub(super) fn note(&mut self, chains: &mut ChainBuilder, cycle: &Cycle, chain: &Chain) -> Option<String> {
        let (snapshot, id) = (chains.origins.snapshot, cycle.function());
        if cycle.kind != CycleKind::Circularity || cycle.truncated || self.allowance == 0 {
            return None;
        }
        let (program, origins, names) = (snapshot.program(), snapshot.front.origins(id), own_names(cycle));
        // A contract's call is lowered to several atoms, so atoms are dropped by their place.
        let places: BTreeSet<Place> =
            cycle.steps.iter().map(|step| origins.atom(cycle.outermost_atom(step))).collect();
        for place in places {
            let dropped = |atom: AtomId| {
                matches!(program[id].node(atom), Node::Pair(_) | Node::Call(_)) && origins.atom(atom) == place
            };
            for other in cycles_without(program, id, dropped, &mut self.allowance)? {
                if other.kind != CycleKind::Circularity || own_names(&other).is_disjoint(&names) {
                    continue;
                }
                let has_same_names = own_names(&other) == names && other.steps.len() == cycle.steps.len();
                let (other, _) = chains.build(&other);
                // An inferred method is lowered once for each context, and each may close the same cycle.
                let is_known = |wait| chain.steps.iter().any(|step| step.pair == wait);
                if snapshot.language.is_inferred && other.steps.iter().all(|step| is_known(step.pair)) {
                    continue;
                }
                return Some(match has_same_names {
                    true => "another circularity has the same names, through other waits or calls".to_owned(),
                    false => format!("another circularity shares a name with this one: {}", other.headline()),
                });
            }
        }
        None
    }
}

/// Its names in the definition where it closes.
fn own_names(cycle: &Cycle) -> BTreeSet<NameId> {
    cycle.steps.iter().filter(|step| step.from.frame == FrameId::ROOT).map(|step| step.from.name).collect()
}
