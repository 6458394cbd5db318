//! What is asked of a callee, and what has been answered.

use lam_model::{FunctionId, NameId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::branches::LOOKUP_COST;
use crate::calls::CallGraph;
use crate::exact::Fact;
use lam_base::{Interrupt, Meter};

/// The steps for keeping a demand, for each of its legs and for itself.
const KEEPING_COST: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Leg {
    pub from: NameId,
    pub to: NameId,
    /// Whether the path has to be marked. If not, it may be.
    pub marked: bool,
}

impl Leg {
    /// The marks that its path may have.
    pub(super) fn marks(self) -> &'static [bool] {
        if self.marked { &[true] } else { &[false, true] }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Demand {
    pub function: FunctionId,
    /// In order, and with different ends.
    pub legs: Vec<Leg>,
}

impl Demand {
    pub(super) fn new(function: FunctionId, mut legs: Vec<Leg>) -> Self {
        legs.sort_unstable_by_key(|leg| (leg.from, leg.to, !leg.marked));
        legs.dedup_by_key(|leg| (leg.from, leg.to));
        Self { function, legs }
    }

    /// The place of the leg with these ends.
    pub(super) fn find(&self, from: NameId, to: NameId) -> Option<usize> {
        self.legs.binary_search_by_key(&(from, to), |leg| (leg.from, leg.to)).ok()
    }

    fn without_marks(&self) -> Self {
        Self { legs: self.legs.iter().map(|&leg| Leg { marked: false, ..leg }).collect(), ..*self }
    }

    fn lone_path(&self) -> Option<(FunctionId, NameId, NameId)> {
        let [Leg { from, to, marked: false }] = self.legs[..] else { return None };
        Some((self.function, from, to))
    }

    /// Whether a call that meets this demand meets the other too.
    fn includes(&self, other: &Self, steps: &mut usize) -> bool {
        let is_met =
            |leg: &Leg| self.find(leg.from, leg.to).is_some_and(|at| self.legs[at].marked >= leg.marked);
        other.legs.iter().inspect(|_| *steps += 1).all(is_met)
    }

    /// The demands with one leg fewer, and then those with one mark fewer.
    pub(super) fn weakenings(&self) -> impl Iterator<Item = Self> {
        let changed = |change: &dyn Fn(&mut Vec<Leg>)| {
            let mut weaker = self.clone();
            change(&mut weaker.legs);
            weaker
        };
        let places = 0..self.legs.len();
        let shorter = places.clone().filter(|_| self.legs.len() > 1);
        let unmarked = places.filter(|&at| self.legs[at].marked);
        let shorter = shorter.map(move |at| changed(&|legs| _ = legs.remove(at)));
        shorter.chain(unmarked.map(move |at| changed(&|legs| legs[at].marked = false)))
    }
}

pub(super) enum Reply<'a> {
    /// A fact for each leg. They hold together.
    Granted(&'a [Fact]),
    /// This part of the demand can't be met.
    Denied(&'a Demand),
    /// This is what to ask next: first the demand without its marks, which mostly settles it.
    Unknown(Demand),
}

/// The replies of one search.
///
/// A demand counts as denied from the moment it is asked, since the shallowest way to meet it never
/// needs it again further in. There are finitely many demands, so that ends every recursion.
#[derive(Default)]
pub(super) struct Replies {
    /// By the demand without its marks, since paths often have a mark that nobody asked for.
    granted: FxHashMap<Demand, Vec<Vec<Fact>>>,
    denied: FxHashMap<FunctionId, Vec<Demand>>,
    /// Those of them that have one leg, without a mark.
    missing_paths: FxHashSet<(FunctionId, NameId, NameId)>,
    /// By the leader of a group: the function of each of its denied demands, in the order of asking.
    asked: FxHashMap<FunctionId, Vec<FunctionId>>,
}

impl Replies {
    pub(super) fn get(&self, demand: &Demand, meter: &mut Meter) -> Result<Reply<'_>, Interrupt> {
        meter.spend(LOOKUP_COST * (4 + demand.legs.len()))?;
        let plain = demand.without_marks();
        let grants = self.granted.get(&plain).map_or(&[][..], Vec::as_slice);
        let has_marks =
            |facts: &&Vec<Fact>| facts.iter().zip(&demand.legs).all(|(fact, leg)| fact.marked >= leg.marked);
        meter.spend(grants.len() * demand.legs.len())?;
        if let Some(facts) = grants.iter().find(has_marks) {
            return Ok(Reply::Granted(facts));
        }
        let mut steps = 0;
        let part = self.denied(demand.function).iter().rfind(|part| demand.includes(part, &mut steps));
        meter.spend(2 * steps)?;
        Ok(part.map_or_else(
            || Reply::Unknown(if grants.is_empty() { plain } else { demand.clone() }),
            Reply::Denied,
        ))
    }

    pub(super) fn denied(&self, function: FunctionId) -> &[Demand] {
        self.denied.get(&function).map_or(&[], Vec::as_slice)
    }

    pub(super) fn has_no_path(&self, function: FunctionId, from: NameId, to: NameId) -> bool {
        self.missing_paths.contains(&(function, from, to))
    }

    /// Denies a demand, unless and until it is granted.
    pub(super) fn ask(
        &mut self,
        demand: &Demand,
        graph: &CallGraph,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        meter.spend(KEEPING_COST * (2 + demand.legs.len()))?;
        self.denied.entry(demand.function).or_default().push(demand.clone());
        self.missing_paths.extend(demand.lone_path());
        self.asked.entry(graph.leader(demand.function)).or_default().push(demand.function);
        Ok(())
    }

    /// Takes back the denial of a demand that was asked, and the later ones of its group, which may rest on it.
    ///
    /// `f` is asked for `x → y`. That asks `g` for `x → y`, which is denied as it needs the same of `f`.
    /// Then `f` finds the path in another branch.
    /// So `g` may have it after all, and is asked again if it matters.
    pub(super) fn grant(&mut self, demand: Demand, facts: Vec<Fact>, graph: &CallGraph) {
        let asked = self.asked.entry(graph.leader(demand.function)).or_default();
        while let Some(denied) = asked.pop().and_then(|function| self.denied.get_mut(&function)?.pop()) {
            if let Some(path) = denied.lone_path() {
                self.missing_paths.remove(&path);
            }
            if denied == demand {
                break;
            }
        }
        self.granted.entry(demand.without_marks()).or_default().push(facts);
    }
}
