//! Finds the cycles of one kind that close in one group of functions.

use lam_model::{AtomId, FunctionId};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::cycle::Cycle;
use super::pass::{Examination, Pass, Suspect};
use crate::bounds::{BoundEdge, Bounds, cyclic_parts};
use crate::calls::Group;
use crate::exact::{Summaries, Unfolder};
use crate::graph::{BodyTree, CycleKind, Edge};
use crate::limits::Efforts;
use lam_base::{Cancelled, Interrupt, Meter};

#[derive(Clone, Debug)]
pub(crate) struct Solver {
    pub bounds: Bounds,
    summaries: Summaries,
    /// The functions whose results rest on the bodies of their callees, and not on bounds alone.
    pub readers: FxHashSet<FunctionId>,
    /// The functions that have no bound, because the steps ran out on it or on that of a callee.
    pub unbounded: FxHashSet<FunctionId>,
    efforts: Efforts,
}

#[derive(Default)]
pub(crate) struct Solution {
    pub cycles: Vec<Cycle>,
    /// Whether the steps ran out on this group before any cycle was found.
    pub gave_up: bool,
    /// Whether the bounds that callers see are different now.
    pub bounds_changed: bool,
}

impl Solver {
    pub(crate) fn new(kind: CycleKind, efforts: Efforts) -> Self {
        let (readers, unbounded) = Default::default();
        Self { bounds: Bounds::new(kind), summaries: Summaries::default(), readers, unbounded, efforts }
    }

    /// Drops a function's exact results, and tells whether a caller may have read them.
    pub(crate) fn forget(&mut self, function: FunctionId) -> bool {
        if !self.bounds.retired.is_empty() {
            self.bounds.retired.remove(&function);
        }
        // Only readers have summaries, and most programs have no reader.
        !self.readers.is_empty() && self.readers.remove(&function) && self.summaries.forget(function)
    }

    /// The callees outside the group must have been solved. `spare` steps serve if the meter runs out.
    ///
    /// Until a cycle is found, what callers see doesn't depend on how far the search got. Otherwise a
    /// larger budget could give them harder work, and lose their verdicts. So a group that gives up
    /// keeps its bounds, and if it has none, its callers get none either.
    pub(crate) fn solve(
        &mut self,
        group: Group,
        spare: u64,
        meter: &mut Meter,
    ) -> Result<Solution, Cancelled> {
        let before: SmallVec<[_; 1]> = group.members.iter().map(|&member| self.take_bound(member)).collect();
        let is_blocked = !self.unbounded.is_empty() && group.calls(|callee| self.unbounded.contains(&callee));
        let mut cycles = Vec::new();
        let suspects = if is_blocked { Err(meter.exhaust()) } else { self.bound(group, meter) };
        let is_bounded = suspects.is_ok();
        let mut outcome = suspects.and_then(|suspects| self.find_cycles(group, suspects, &mut cycles, meter));
        if outcome == Err(Interrupt::OutOfBudget) && cycles.is_empty() {
            outcome = self.try_own_pairs(group, &mut cycles, &mut meter.apart(spare)).and(outcome);
        }
        if outcome.is_err() {
            for &member in group.members {
                self.summaries.forget(member);
                // With its bounds, each caller would find the cycles that were left, and report them again.
                if !is_bounded || !cycles.is_empty() {
                    self.take_bound(member);
                    self.unbounded.extend(cycles.is_empty().then_some(member));
                }
            }
        }
        if outcome == Err(Interrupt::Cancelled) {
            return Err(Cancelled);
        }
        let is_same = |(member, before): (&FunctionId, &Option<_>)| {
            (!self.unbounded.contains(member)).then(|| &self.bounds.links[member.index()]) == before.as_ref()
        };
        let bounds_changed = !group.members.iter().zip(&before).all(is_same);
        Ok(Solution { gave_up: outcome.is_err() && cycles.is_empty() && !is_blocked, cycles, bounds_changed })
    }

    /// Leaves a function with the empty bound, and gives the one that it had, if any.
    pub(crate) fn take_bound(&mut self, function: FunctionId) -> Option<Box<[BoundEdge]>> {
        let links = std::mem::take(&mut self.bounds.links[function.index()]);
        (self.unbounded.is_empty() || !self.unbounded.remove(&function)).then_some(links)
    }

    /// A pass that finds cycles retires their names. That changes the bounds and summaries, so another
    /// pass follows, until one finds nothing.
    ///
    /// In `main = (a, b) & (b, a) & f(c, d) & f(d, c)` with `f(x, y) = (x, y)`, pass 1 finds `a → b → a`.
    /// Pass 2 ignores `a` and `b`, finds no cycle of `main`'s own pairs, and finds `c → d → c` through the calls.
    /// Then nothing is suspect, and the search ends.
    fn find_cycles(
        &mut self,
        group: Group,
        mut suspects: Vec<Suspect>,
        cycles: &mut Vec<Cycle>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        while !suspects.is_empty() {
            let mut pass = self.pass(group, cycles);
            let ways = Examination::all_for(&suspects);
            pass.run(suspects, ways, meter)?;
            if pass.retired.is_empty() {
                break;
            }
            for (function, name) in pass.retired {
                self.bounds.retired.entry(function).or_default().insert(name);
            }
            for &member in group.members {
                // A group's summaries are free only once.
                meter.spend(self.summaries.steps(member) as usize)?;
                self.summaries.forget(member);
                self.take_bound(member);
            }
            meter.release_to(0);
            suspects = self.bound(group, meter)?;
        }
        Ok(())
    }

    /// The last resort, which needs nothing of the callees. Only cancelling makes it fail.
    fn try_own_pairs(
        &mut self,
        group: Group,
        cycles: &mut Vec<Cycle>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let kind = self.bounds.kind;
        let own_pairs =
            |&member: &FunctionId| suspect(group, member, &kind.edges(&group.program[member]), meter);
        let suspects: Result<_, _> = group.members.iter().map(own_pairs).collect();
        match suspects
            .and_then(|suspects| self.pass(group, cycles).run(suspects, &[Examination::OWN_PAIRS], meter))
        {
            Err(Interrupt::Cancelled) => Err(Interrupt::Cancelled),
            _ => Ok(()),
        }
    }

    fn pass<'a>(
        &'a mut self,
        Group { program, graph, .. }: Group<'a>,
        cycles: &'a mut Vec<Cycle>,
    ) -> Pass<'a> {
        let Self { bounds, summaries, readers, efforts, .. } = self;
        let (kind, efforts) = (bounds.kind, *efforts);
        let unfolder = Unfolder { program, graph, kind, efforts, bounds: Some(bounds), summaries, readers };
        Pass { unfolder, bounds, cycles, retired: FxHashSet::default() }
    }

    /// Recomputes the bounds of the members until none changes, and returns those that have cycles.
    fn bound(&mut self, group: Group, meter: &mut Meter) -> Result<Vec<Suspect>, Interrupt> {
        let Group { program, graph, members } = group;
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
        let whole = |&member| suspect(group, member, &self.bounds.edges(program, member, meter)?, meter);
        members.iter().filter(|member| cyclic.contains(member)).map(whole).collect()
    }
}

fn suspect(
    group: Group,
    function: FunctionId,
    edges: &[Edge<AtomId>],
    meter: &mut Meter,
) -> Result<Suspect, Interrupt> {
    let parts = cyclic_parts(edges, meter)?;
    meter.hold(parts.iter().map(|part| size_of_val(&part[..])).sum())?;
    Ok(Suspect { function, tree: BodyTree::of(&group.program[function], meter)?, parts })
}
