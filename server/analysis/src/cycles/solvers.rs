//! One solver for each kind of cycle.

use lam_model::FunctionId;

use super::solver::{Solution, Solver};
use crate::bounds::Bounds;
use crate::budget::{Bill, Ration};
use crate::calls::Group;
use crate::graph::CycleKind;
use crate::limits::Efforts;
use lam_base::{Cancelled, Control, Meter};

#[derive(Clone, Debug)]
pub(crate) struct Solvers {
    locks: Solver,
    awaits: Solver,
}

impl Solvers {
    pub(crate) fn new(efforts: Efforts) -> Self {
        Self {
            locks: Solver::new(CycleKind::Circularity, efforts),
            awaits: Solver::new(CycleKind::Awaits, efforts),
        }
    }

    /// The bounds of the search for circularities.
    pub(crate) fn bounds(&self) -> &Bounds {
        &self.locks.bounds
    }

    /// Makes room for the functions whose ids are below `id_count`.
    pub(crate) fn resize(&mut self, id_count: usize) {
        self.locks.bounds.links.resize(id_count, Box::default());
        self.awaits.bounds.links.resize(id_count, Box::default());
    }

    /// Drops a function's exact results, and tells whether a caller may have read them.
    pub(crate) fn forget(&mut self, id: FunctionId) -> bool {
        self.locks.forget(id) | self.awaits.forget(id)
    }

    /// Drops the bounds of a function that is no longer defined.
    pub(crate) fn clear_bounds(&mut self, id: FunctionId) {
        self.locks.take_bound(id);
        self.awaits.take_bound(id);
    }

    /// Whether a function's results rest on the bodies of its callees, and not on bounds alone.
    pub(crate) fn has_read_summaries(&self, id: FunctionId) -> bool {
        self.locks.readers.contains(&id) || self.awaits.readers.contains(&id)
    }

    /// Returns the solution for circularities, and then the one for cycles of awaits.
    pub(crate) fn solve(
        &mut self,
        group: Group,
        ration: Ration,
        control: &Control,
    ) -> Result<[(Solution, Bill); 2], Cancelled> {
        let solve = |solver: &mut Solver, allowed| {
            let meter = &mut Meter::new(allowed, control);
            Ok((solver.solve(group, ration.own, meter)?, Bill::of(meter, allowed)))
        };
        let locks = solve(&mut self.locks, ration.allowed[0])?;

        let Solver { bounds, unbounded, .. } = &self.awaits;
        let has_links = |id: FunctionId| !bounds.links[id.index()].is_empty() || unbounded.contains(&id);
        let involves_awaits = |&id: &FunctionId| {
            let function = &group.program[id];
            function.has_awaits() || has_links(id) || function.callees().iter().any(|&id| has_links(id))
        };
        if !group.members.iter().any(involves_awaits) {
            return Ok([locks, Default::default()]);
        }
        Ok([locks, solve(&mut self.awaits, ration.allowed[1])?])
    }
}
