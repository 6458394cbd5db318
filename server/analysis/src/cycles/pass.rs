//! One pass over the suspect parts of a group's bodies.

use lam_model::{AtomId, FunctionId, NameId};
use rustc_hash::FxHashSet;

use super::cycle::{Cycle, FrameId};
use super::witness::Witness;
use crate::bounds::{Bounds, Region, cyclic_parts};
use crate::exact::{ClosedWalk, RegionEvaluator, Unfolder};
use crate::graph::{BodyTree, Edge, small_rings};
use crate::limits::MAX_CYCLES;
use crate::search::find_cycle;
use lam_base::{Interrupt, Meter};

/// A part gets the steps of this many edges more than it has, since small ones cost more for each.
const SPARE_EDGES: u64 = 128;

/// If a part with a cycle has more edges than this left, its small rings are tried before the whole again.
const MANY_EDGES: usize = 64;

/// A body whose bound has cycles.
pub(super) struct Suspect {
    pub function: FunctionId,
    pub tree: BodyTree,
    /// The cyclic parts of the bound that have not been cleared.
    pub parts: Vec<Vec<Edge<AtomId>>>,
}

/// A way to examine a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Examination {
    /// Eliminate its names, with the callees' summaries after at most this many unfoldings.
    Eliminate(u32),
    /// Search for a cycle. This alone always has an answer, given the steps.
    Search,
}

impl Examination {
    /// Calls are erased. Such cycles are the shallowest, and need nothing of the callees.
    pub(super) const OWN_PAIRS: Self = Self::Eliminate(0);
    const SATURATED: Self = Self::Eliminate(u32::MAX);

    /// Cheapest first. Several suspects try a few unfoldings first, so that a shallow cycle in one
    /// comes before a deep cycle in another.
    pub(super) fn all_for(suspects: &[Suspect]) -> &'static [Self] {
        use Examination::{Eliminate, Search};
        match suspects {
            [_] => &[Self::OWN_PAIRS, Self::SATURATED, Search],
            _ => &[Self::OWN_PAIRS, Eliminate(1), Eliminate(2), Eliminate(4), Self::SATURATED, Search],
        }
    }
}

enum Sighting {
    Cycle(ClosedWalk),
    Clear,
    Unsure,
}

pub(super) struct Pass<'a> {
    pub unfolder: Unfolder<'a>,
    pub bounds: &'a Bounds,
    pub cycles: &'a mut Vec<Cycle>,
    /// The names on the cycles that this pass has found, each with its function.
    pub retired: FxHashSet<(FunctionId, NameId)>,
}

impl Pass<'_> {
    /// Examines what is left of the suspects in one way after another, until one way finds cycles.
    pub(super) fn run(
        &mut self,
        mut suspects: Vec<Suspect>,
        ways: &[Examination],
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        for &way in ways {
            for suspect in &mut suspects {
                // Through calls, another member would find the same cycle, entered at another point.
                if way == Examination::OWN_PAIRS || self.retired.is_empty() {
                    self.examine(suspect, way, meter)?;
                }
            }
            if !self.retired.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// Leaves the suspect with the parts of which it is unsure. After each cycle, it drops the edges
    /// at that cycle's names and examines the rest, so no two share a name.
    fn examine(
        &mut self,
        suspect: &mut Suspect,
        way: Examination,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let mut pending = std::mem::take(&mut suspect.parts);
        if way == Examination::Search {
            // One part may use up the budget, and a small one is less likely to.
            pending.sort_by_key(Vec::len);
        }
        pending.reverse();
        while let Some(mut edges) = pending.pop() {
            match self.look(suspect, &edges, way, meter)? {
                Sighting::Clear => {}
                Sighting::Unsure => suspect.parts.push(edges),
                Sighting::Cycle(walk) => {
                    self.report(suspect.function, walk, meter)?;
                    let before = edges.len();
                    self.drop_retired(suspect.function, &mut edges);
                    if edges.len() > MANY_EDGES {
                        for ring in small_rings(&edges, meter)? {
                            if let Sighting::Cycle(walk) = self.look(suspect, &ring, way, meter)? {
                                self.report(suspect.function, walk, meter)?;
                            }
                        }
                        self.drop_retired(suspect.function, &mut edges);
                    }
                    // If the cycle closed in another member, the next pass comes back to this part.
                    if edges.len() < before {
                        pending.extend(cyclic_parts(&edges, meter)?.into_iter().rev());
                    }
                }
            }
        }
        Ok(())
    }

    fn drop_retired(&self, id: FunctionId, edges: &mut Vec<Edge<AtomId>>) {
        edges.retain(|edge| {
            !self.retired.contains(&(id, edge.from)) && !self.retired.contains(&(id, edge.to))
        });
    }

    fn look(
        &mut self,
        suspect: &Suspect,
        edges: &[Edge<AtomId>],
        way: Examination,
        meter: &mut Meter,
    ) -> Result<Sighting, Interrupt> {
        meter.spend(4 * edges.len())?;
        let (function, tree, region) =
            (&self.unfolder.program[suspect.function], &suspect.tree, &Region::of(edges));
        let has_calls = region.callees(function).next().is_some();
        let depth = match way {
            Examination::OWN_PAIRS => 0,
            Examination::Eliminate(_) if !has_calls => return Ok(Sighting::Unsure),
            Examination::Eliminate(depth) => {
                self.unfolder.note_reader(suspect.function);
                self.unfolder.require(region.callees(function), meter)?;
                depth
            }
            Examination::Search => {
                let found =
                    find_cycle(suspect.function, tree, region, &mut self.unfolder, self.bounds, meter)?;
                return Ok(found.map_or(Sighting::Clear, Sighting::Cycle));
            }
        };
        let (kind, summaries) = (self.bounds.kind, &*self.unfolder.summaries);
        let evaluator = RegionEvaluator { function, tree, region, kind, summaries, depth };
        let steps = self.unfolder.efforts.elimination.saturating_mul(edges.len() as u64 + SPARE_EDGES);
        let is_exact =
            |callee| depth > 0 && summaries.is_saturated(callee) && summaries.last_round(callee) <= depth;
        Ok(match meter.attempt(steps, |meter| evaluator.search(meter))? {
            Some(Some(walk)) => Sighting::Cycle(shallowest(walk, evaluator, steps, meter)?),
            Some(None) if region.callees(function).all(is_exact) => Sighting::Clear,
            _ => Sighting::Unsure,
        })
    }

    /// Adds a cycle, and retires its names. Fails if the group's search has to end here.
    fn report(&mut self, id: FunctionId, walk: ClosedWalk, meter: &mut Meter) -> Result<(), Interrupt> {
        let Unfolder { program, graph, kind, .. } = self.unfolder;
        let cycle = Witness { program, graph, summaries: self.unfolder.summaries, kind, function: id }
            .build(&walk, meter)?;
        let own = cycle.steps.iter().filter(|step| !cycle.truncated && step.from.frame == FrameId::ROOT);
        let mut names: Vec<_> = own.map(|step| (cycle.function(), step.from.name)).collect();
        let is_retired = |name: &(FunctionId, NameId)| {
            self.retired.contains(name)
                || self.bounds.retired.get(&name.0).is_some_and(|names| names.contains(&name.1))
        };
        // A walk can pass a retired name inside a call, and then be cut down to a cycle that is known.
        let is_new = !names.iter().any(is_retired);
        if !is_new || names.is_empty() {
            names = walk.names.iter().map(|&name| (id, name)).filter(|name| !is_retired(name)).collect();
        }
        self.cycles.extend(is_new.then_some(cycle));
        if names.is_empty() || self.cycles.len() > MAX_CYCLES {
            return Err(Interrupt::OutOfBudget);
        }
        self.retired.extend(names);
        Ok(())
    }
}

/// Bisects for the fewest unfoldings of recursive callees that still give a cycle. Each try gets `steps`.
///
/// Say that a callee's summary last changed in round 8, and that a cycle needs 3 unfoldings.
/// Depth 4 has a cycle, depth 2 has none, and depth 3 has one.
/// The cycle of depth 3 is returned.
fn shallowest(
    mut found: ClosedWalk,
    evaluator: RegionEvaluator,
    steps: u64,
    meter: &mut Meter,
) -> Result<ClosedWalk, Interrupt> {
    let rounds =
        evaluator.region.callees(evaluator.function).map(|callee| evaluator.summaries.last_round(callee));
    let (mut too_few, mut enough) = (0, rounds.max().unwrap_or(0).min(evaluator.depth));
    while too_few + 1 < enough {
        let depth = too_few.midpoint(enough);
        match meter.attempt(steps, |meter| RegionEvaluator { depth, ..evaluator }.search(meter))? {
            Some(Some(shallower)) => (found, enough) = (shallower, depth),
            Some(None) => too_few = depth,
            None => break,
        }
    }
    Ok(found)
}
