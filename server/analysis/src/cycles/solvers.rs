//! One solver for each kind of cycle.

use lam_model::FunctionId;

use super::solver::{Group, Solution, Solver};
use crate::bounds::Bounds;
use crate::graph::CycleKind;
use lam_base::{Cancelled, Control, Meter};

/// Cycles of awaits don't bear on the verdict, so their search gets the budget divided by this.
const AWAIT_SHARE: u64 = 10;

#[derive(Clone, Debug)]
pub(crate) struct Solvers {
    locks: Solver,
    awaits: Solver,
}

impl Solvers {
    pub(crate) fn new() -> Self {
        Self { locks: Solver::new(CycleKind::Circularity), awaits: Solver::new(CycleKind::Awaits) }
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
        self.locks.bounds.links[id.index()] = Box::default();
        self.awaits.bounds.links[id.index()] = Box::default();
    }

    /// Whether a function's results rest on exact summaries of its callees, and not on bounds alone.
    pub(crate) fn has_read_summaries(&self, id: FunctionId) -> bool {
        self.locks.readers.contains(&id) || self.awaits.readers.contains(&id)
    }

    /// Returns the solution for circularities, and then the one for cycles of awaits.
    pub(crate) fn solve(
        &mut self,
        group: Group,
        budget: u64,
        control: &Control,
    ) -> Result<[Solution; 2], Cancelled> {
        let locks = self.locks.solve(group, &mut Meter::new(budget, control))?;

        let has_links = |id: FunctionId| !self.awaits.bounds.links[id.index()].is_empty();
        let involves_awaits = |&id: &FunctionId| {
            let function = &group.program[id];
            function.has_awaits() || has_links(id) || function.callees().iter().any(|&id| has_links(id))
        };
        if !group.members.iter().any(involves_awaits) {
            return Ok([locks, Solution::default()]);
        }
        Ok([locks, self.awaits.solve(group, &mut Meter::new(budget / AWAIT_SHARE, control))?])
    }
}
