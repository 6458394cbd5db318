//! The choices of a body, and which lie inside which.

use std::collections::BTreeMap;

use lam_model::{AtomId, Function, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::BodyTree;
use lam_base::{Interrupt, Meter};

/// The steps for one look into a hash table, and perhaps a new entry.
pub(super) const LOOKUP_COST: usize = 4;

/// One `+` of one call. It is numbered after those around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ChoiceId(pub u32);

/// One operand of a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct BranchId(u32);

#[derive(Default)]
pub(super) struct Branches {
    /// By branch: its choice, and the branch that holds that choice.
    places: Vec<(ChoiceId, Option<BranchId>)>,
    choice_count: u32,
}

impl Branches {
    pub(super) fn new_choice(&mut self) -> ChoiceId {
        self.choice_count += 1;
        ChoiceId(self.choice_count - 1)
    }

    pub(super) fn new_branch(&mut self, choice: ChoiceId, within: Option<BranchId>) -> BranchId {
        self.places.push((choice, within));
        BranchId(self.places.len() as u32 - 1)
    }

    /// The branch that holds this one's choice.
    pub(super) fn around(&self, branch: BranchId) -> Option<BranchId> {
        self.places[branch.0 as usize].1
    }

    /// All that must be chosen for a guard to hold, innermost first.
    pub(super) fn path(&self, guard: Option<BranchId>) -> impl Iterator<Item = (ChoiceId, BranchId)> + Clone {
        std::iter::successors(guard, |&branch| self.around(branch))
            .map(|branch| (self.places[branch.0 as usize].0, branch))
    }

    /// The choices that some guards depend on, each as those of its branches that they depend on.
    /// A choice comes after those around it.
    pub(super) fn choices(
        &self,
        guards: impl Iterator<Item = Option<BranchId>>,
        meter: &mut Meter,
    ) -> Result<Vec<Vec<BranchId>>, Interrupt> {
        let (mut met, mut choices) = (FxHashSet::default(), BTreeMap::<_, Vec<_>>::new());
        for guard in guards {
            meter.spend(LOOKUP_COST)?;
            let unmet = self.path(guard).take_while(|&(_, branch)| met.insert(branch));
            unmet.for_each(|(choice, branch)| choices.entry(choice).or_default().push(branch));
        }
        meter.spend(4 * LOOKUP_COST * met.len())?;
        Ok(choices.into_values().collect())
    }

    /// Adds the choices around some atoms of a body, all `within` one branch, and gives each atom's guard.
    ///
    /// In `p & (q + r & s)`, the `+` becomes a choice with two branches.
    /// The guard of `q` is the first, and that of `r` and `s` is the second.
    /// The guard of `p` is `within`.
    pub(super) fn add_body(
        &mut self,
        function: &Function,
        tree: &BodyTree,
        atoms: &[AtomId],
        within: Option<BranchId>,
        meter: &mut Meter,
    ) -> Result<Vec<Option<BranchId>>, Interrupt> {
        // For each operator that has been met: its guard, and its choice if it is a `+`.
        let mut operators: FxHashMap<usize, (Option<BranchId>, Option<ChoiceId>)> = FxHashMap::default();
        let (mut guards, mut unmet) = (Vec::with_capacity(atoms.len()), Vec::new());
        for atom in atoms {
            let above = std::iter::successors(tree.parent(atom.index()), |&node| tree.parent(node));
            unmet.extend(above.take_while(|node| !operators.contains_key(node)));
            meter.spend(2 * LOOKUP_COST * (1 + unmet.len()))?;
            let met = tree.parent(unmet.last().copied().unwrap_or(atom.index()));
            let mut guard = met.map_or(within, |node| self.enter(operators[&node]));
            for node in unmet.drain(..).rev() {
                let choice = matches!(function.nodes()[node], Node::Any(_)).then(|| self.new_choice());
                operators.insert(node, (guard, choice));
                guard = self.enter((guard, choice));
            }
            guards.push(guard);
        }
        Ok(guards)
    }

    /// The guard of the next operand of an operator.
    fn enter(&mut self, (guard, choice): (Option<BranchId>, Option<ChoiceId>)) -> Option<BranchId> {
        choice.map(|choice| self.new_branch(choice, guard)).or(guard)
    }
}
