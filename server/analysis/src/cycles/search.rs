//! The exact search of the suspect parts of one body.

use std::borrow::Cow;

use lam_model::{AtomId, FunctionId, NameId, Program};
use rustc_hash::FxHashSet;

use super::cycle::Cycle;
use super::witness::Witness;
use crate::bounds::{Region, cyclic_parts};
use crate::exact::{Fact, Proofs, RegionEvaluator, Summaries};
use crate::graph::{BodyTree, CycleKind, Edge};
use crate::limits::MAX_CYCLES;
use lam_base::{Interrupt, Meter};

pub(crate) struct Search<'a> {
    pub program: &'a Program,
    pub kind: CycleKind,
    pub cycles: &'a mut Vec<Cycle>,
    /// The names on the cycles that this search has found, each with its function.
    pub retired: Vec<(FunctionId, NameId)>,
}

impl Search<'_> {
    /// Finds cycles in the parts of one body. After each, it drops the edges at that cycle's names and
    /// searches the rest, so no two share a name.
    pub(crate) fn run(
        &mut self,
        summaries: &Summaries,
        id: FunctionId,
        tree: &BodyTree,
        parts: &[Vec<Edge<AtomId>>],
        depth: u32,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let (program, kind) = (self.program, self.kind);
        let mut pending: Vec<_> = parts.iter().rev().map(Cow::from).collect();
        while let Some(edges) = pending.pop() {
            meter.spend(2 * edges.len())?;
            let region = Region::of(&*edges);
            let evaluator =
                RegionEvaluator { function: &program[id], tree, region: &region, kind, summaries, depth };
            let Some((path, proofs)) = shallowest(evaluator, meter)? else { continue };
            let (cycle, names) = Witness { program, summaries, kind, function: id }.build(path, &proofs);
            let size = cycle.frames.len() + cycle.steps.len();
            self.cycles.push(cycle);
            if self.cycles.len() > MAX_CYCLES {
                return Err(Interrupt::OutOfBudget);
            }
            meter.spend(16 * size)?;

            self.retired.extend(names.iter().map(|&name| (id, name)));
            let names: FxHashSet<_> = names.into_iter().collect();
            let mut rest = edges.into_owned();
            rest.retain(|edge| !names.contains(&edge.from) && !names.contains(&edge.to));
            pending.extend(cyclic_parts(&rest, meter)?.into_iter().rev().map(Into::into));
        }
        Ok(())
    }
}

/// Finds a cycle, and then bisects for the fewest unfoldings of recursive callees that still give one.
///
/// Say that a callee's summary last changed in round 8, and that a cycle needs 3 unfoldings.
/// Depth 4 has a cycle, depth 2 has none, and depth 3 has one.
/// The cycle of depth 3 is returned.
fn shallowest(evaluator: RegionEvaluator, meter: &mut Meter) -> Result<Option<(Fact, Proofs)>, Interrupt> {
    let Some(mut found) = evaluator.search(meter)? else { return Ok(None) };
    let rounds =
        evaluator.region.callees(evaluator.function).map(|callee| evaluator.summaries.last_round(callee));
    let (mut too_few, mut enough) = (0, rounds.max().unwrap_or(0).min(evaluator.depth));
    while too_few + 1 < enough {
        let depth = too_few.midpoint(enough);
        match meter.within_share(2, |meter| RegionEvaluator { depth, ..evaluator }.search(meter)) {
            Ok(Some(shallower)) => (found, enough) = (shallower, depth),
            Ok(None) => too_few = depth,
            Err(Interrupt::OutOfBudget) => break,
            Err(Interrupt::Cancelled) => return Err(Interrupt::Cancelled),
        }
    }
    Ok(Some(found))
}
