//! The exact search of the suspect parts of one body.

use std::borrow::Cow;

use lam_model::{AtomId, FunctionId, NameId, Program};
use rustc_hash::FxHashSet;

use crate::exact::{Evaluation, Fact, Proofs, Shape, Summaries};
use crate::graph::Edge;
use crate::lens::Lens;
use crate::region::{Region, cyclic_parts};
use crate::witness::Witness;
use crate::{Cycle, MAX_CYCLES, Meter, Stop};

pub(crate) struct Search<'a> {
    pub program: &'a Program,
    pub lens: Lens,
    pub cycles: &'a mut Vec<Cycle>,
    /// The names of the cycles of this pass.
    pub retired: Vec<(FunctionId, NameId)>,
}

impl Search<'_> {
    /// Finds cycles of one function that share no name, until no other is left.
    pub(crate) fn run(
        &mut self,
        summaries: &Summaries,
        id: FunctionId,
        shape: &Shape,
        parts: &[Vec<Edge<AtomId>>],
        depth: u32,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        let (program, lens) = (self.program, self.lens);
        let mut pending: Vec<_> = parts.iter().rev().map(Cow::from).collect();
        while let Some(edges) = pending.pop() {
            meter.spend(2 * edges.len())?;
            let region = Region::of(&*edges);
            let evaluation =
                Evaluation { function: &program[id], shape, region: &region, lens, summaries, depth };
            let Some((path, proofs)) = shallowest(evaluation, meter)? else { continue };
            let (cycle, names) = Witness { program, summaries, lens, function: id }.build(path, &proofs);
            let size = cycle.frames.len() + cycle.steps.len();
            self.cycles.push(cycle);
            if self.cycles.len() > MAX_CYCLES {
                return Err(Stop::OutOfBudget);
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

/// Searches, and then bisects for the fewest unfoldings of recursive callees that still give a cycle.
fn shallowest(evaluation: Evaluation, meter: &mut Meter) -> Result<Option<(Fact, Proofs)>, Stop> {
    let Some(mut found) = evaluation.search(meter)? else { return Ok(None) };
    let rounds =
        evaluation.region.callees(evaluation.function).map(|callee| evaluation.summaries.last_round(callee));
    let (mut too_few, mut enough) = (0, rounds.max().unwrap_or(0).min(evaluation.depth));
    while too_few + 1 < enough {
        let depth = too_few.midpoint(enough);
        match meter.within_share(2, |meter| Evaluation { depth, ..evaluation }.search(meter)) {
            Ok(Some(shallower)) => (found, enough) = (shallower, depth),
            Ok(None) => too_few = depth,
            Err(Stop::OutOfBudget) => break,
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
        }
    }
    Ok(Some(found))
}
