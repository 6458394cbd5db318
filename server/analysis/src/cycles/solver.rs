//! Finds the cycles of one kind that close in one group of functions.

use std::ops::ControlFlow;

use lam_model::{AtomId, FunctionId, Program};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::cycle::Cycle;
use super::search::Search;
use crate::bounds::{self, Bounds, cyclic_parts};
use crate::calls::CallGraph;
use crate::exact::{Summaries, Unfolder};
use crate::graph::{BodyTree, CycleKind, Edge};
use lam_base::{Cancelled, Interrupt, Meter};

#[derive(Clone, Debug)]
pub(crate) struct Solver {
    pub bounds: Bounds,
    summaries: Summaries,
    /// The functions whose results rest on exact summaries, and not on bounds alone.
    pub readers: FxHashSet<FunctionId>,
}

#[derive(Default)]
pub(crate) struct Solution {
    pub cycles: Vec<Cycle>,
    /// Whether the budget ran out, so that there may be other cycles.
    pub gave_up: bool,
    /// Whether the bounds that callers see are different now.
    pub bounds_changed: bool,
}

/// For each function whose bound has cycles, the cyclic parts of that bound.
type Suspects = FxHashMap<FunctionId, Vec<Vec<Edge<AtomId>>>>;

#[derive(Clone, Copy)]
pub(crate) struct Group<'a> {
    pub program: &'a Program,
    pub graph: &'a CallGraph,
    pub members: &'a [FunctionId],
}

impl Solver {
    pub(crate) fn new(kind: CycleKind) -> Self {
        Self { bounds: Bounds::new(kind), summaries: Summaries::default(), readers: FxHashSet::default() }
    }

    /// Drops a function's exact results, and tells whether a caller may have read them.
    pub(crate) fn forget(&mut self, function: FunctionId) -> bool {
        self.bounds.retired.remove(&function);
        self.readers.remove(&function);
        self.summaries.forget(function)
    }

    /// The callees outside the group must have been solved.
    pub(crate) fn solve(&mut self, group: Group, meter: &mut Meter) -> Result<Solution, Cancelled> {
        let links =
            |solver: &mut Self, member: &FunctionId| std::mem::take(&mut solver.bounds.links[member.index()]);
        let before: SmallVec<[_; 1]> = group.members.iter().map(|member| links(self, member)).collect();
        let mut cycles = Vec::new();
        let gave_up = match self.find_cycles(group, &mut cycles, meter) {
            Ok(()) => false,
            Err(interrupt) => {
                // Clear the group's results, or each caller would run out of budget on it too.
                for member in group.members {
                    links(self, member);
                    self.summaries.forget(*member);
                }
                if interrupt == Interrupt::Cancelled {
                    return Err(Cancelled);
                }
                true
            }
        };
        let after = group.members.iter().map(|member| &self.bounds.links[member.index()]);
        Ok(Solution { cycles, gave_up, bounds_changed: !after.eq(&before) })
    }

    /// Bounds the group and searches what stays suspect. A pass that finds cycles retires their names.
    /// That changes the bounds and summaries, so another pass follows, until one finds nothing.
    ///
    /// In `main = (a, b) & (b, a) & f(c, d) & f(d, c)` with `f(x, y) = (x, y)`, pass 1 finds `a → b → a`.
    /// Pass 2 ignores `a` and `b`, finds no cycle of `main`'s own pairs, and finds `c → d → c` through the calls.
    /// Pass 3 has no suspects, and ends the search.
    fn find_cycles(
        &mut self,
        group: Group,
        cycles: &mut Vec<Cycle>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        loop {
            let suspects = self.bound(group, meter)?;
            if suspects.is_empty() {
                return Ok(());
            }
            let mut search =
                Search { program: group.program, kind: self.bounds.kind, cycles, retired: Vec::new() };
            // A cycle of a body's own pairs is the shallowest, and needs nothing from the callees.
            for member in group.members {
                if let Some(parts) = suspects.get(member) {
                    let tree = BodyTree::of(&group.program[*member], meter)?;
                    search.run(&self.summaries, *member, &tree, parts, 0, meter)?;
                }
            }
            if search.retired.is_empty() {
                self.search_through_calls(group, &suspects, &mut search, meter)?;
            }
            if search.retired.is_empty() {
                return Ok(());
            }
            for (function, name) in search.retired {
                self.bounds.retired.entry(function).or_default().insert(name);
            }
            for member in group.members {
                self.bounds.links[member.index()] = Box::default();
                self.summaries.forget(*member);
            }
        }
    }

    /// Recomputes the bounds of the members until none changes, and returns those that have cycles.
    fn bound(
        &mut self,
        Group { program, graph, members }: Group,
        meter: &mut Meter,
    ) -> Result<Suspects, Interrupt> {
        let mut cyclic = FxHashSet::default();
        let (mut stale, mut next) = (SmallVec::<[_; 2]>::from(members), SmallVec::new());
        while !stale.is_empty() {
            for member in stale.drain(..) {
                let bound = self.bounds.compute(program, member, meter)?;
                cyclic.extend(bound.is_cyclic.then_some(member));
                if self.bounds.links[member.index()] != bound.links {
                    self.bounds.links[member.index()] = bound.links;
                    next.extend(graph.callers_within(program, member));
                }
            }
            next.sort_unstable_by_key(|&member| program.position(member));
            next.dedup();
            std::mem::swap(&mut stale, &mut next);
        }
        let parts = |member| Ok((member, cyclic_parts(&self.bounds.edges(program, member, meter)?, meter)?));
        cyclic.into_iter().map(parts).collect()
    }

    /// Summarises the functions that the suspect parts call, and searches the parts with those summaries.
    /// If some are in the group itself, the search is repeated in every round of its saturation.
    fn search_through_calls(
        &mut self,
        Group { program, graph, members }: Group,
        suspects: &Suspects,
        search: &mut Search,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let mut callees = Vec::new();
        for (member, parts) in suspects {
            let atoms = parts.iter().flatten().map(|edge| edge.origin);
            callees.extend(bounds::callees(&program[*member], atoms));
        }
        if callees.is_empty() {
            return Ok(());
        }
        callees.sort_unstable();
        callees.dedup();
        let (inside, mut needs): (Vec<_>, Vec<_>) =
            callees.into_iter().partition(|&callee| graph.are_together(callee, members[0]));

        self.readers.extend(members);
        let Self { bounds, summaries, readers } = self;
        let mut unfolder =
            Unfolder { program, graph, kind: bounds.kind, bounds: Some(bounds), summaries, readers };
        let plan = if inside.is_empty() { None } else { Some(unfolder.plan(members, meter)?) };
        needs.extend(plan.iter().flat_map(|plan| &plan.needs));
        unfolder.require(&needs, meter).map_err(|Cancelled| Interrupt::Cancelled)?;

        let mut inspect = |summaries: &Summaries, member, tree: &BodyTree, meter: &mut Meter| {
            let parts = suspects.get(&member).map_or(&[][..], Vec::as_slice);
            search.run(summaries, member, tree, parts, u32::MAX, meter)?;
            // Another member would find the same cycle, entered at another point.
            Ok(if search.retired.is_empty() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        };
        let mut flow = ControlFlow::Continue(());
        match plan {
            Some(plan) => flow = unfolder.saturate(&plan, meter, inspect)?,
            None => {
                for &member in members.iter().filter(|member| suspects.contains_key(member)) {
                    if flow.is_continue() {
                        flow = inspect(
                            unfolder.summaries,
                            member,
                            &BodyTree::of(&program[member], meter)?,
                            meter,
                        )?;
                    }
                }
            }
        }
        let is_conclusive = flow.is_break() || needs.iter().all(|&need| self.summaries.is_saturated(need));
        if is_conclusive { Ok(()) } else { Err(Interrupt::OutOfBudget) }
    }
}
