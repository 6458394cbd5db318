//! Saturation: unfolding a group of functions one round at a time, until no summary changes.

use std::ops::ControlFlow;

use lam_model::{FunctionId, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluate::RegionEvaluator;
use super::summary::{Rounds, Summaries, Summary};
use crate::bounds::{Bounds, Region};
use crate::calls::CallGraph;
use crate::graph::{BodyTree, CycleKind};
use lam_base::{Cancelled, Interrupt, Meter};

/// A function without recursion may spend its budget divided by this on projecting its fresh names out.
const PROJECTION_SHARE: u64 = 16;

pub(crate) struct Unfolder<'a> {
    pub program: &'a Program,
    pub graph: &'a CallGraph,
    pub kind: CycleKind,
    /// If given, only the regions between parameters are summarised, without the cycles already reported.
    pub bounds: Option<&'a Bounds>,
    pub summaries: &'a mut Summaries,
    /// Collects the functions whose results rest on summaries of their callees.
    pub readers: &'a mut FxHashSet<FunctionId>,
}

/// What stays the same from round to round for the members of a group.
pub(crate) struct Plan {
    members: Vec<(FunctionId, BodyTree, Region)>,
    /// The functions outside the group whose summaries it needs.
    pub needs: Vec<FunctionId>,
}

impl Unfolder<'_> {
    pub(crate) fn plan(&self, members: &[FunctionId], meter: &mut Meter) -> Result<Plan, Interrupt> {
        let mut plan = Plan { members: Vec::new(), needs: Vec::new() };
        for &member in members {
            let function = &self.program[member];
            let region = match self.bounds {
                Some(bounds) => {
                    Region::between_parameters(function, &bounds.edges(self.program, member, meter)?, meter)?
                }
                None => Region::whole(self.program, member),
            };
            plan.needs
                .extend(region.callees(function).filter(|&callee| !self.graph.are_together(member, callee)));
            plan.members.push((member, BodyTree::of(function, meter)?, region));
        }
        Ok(plan)
    }

    /// Summarises these functions and all that they need. With bounds, each group has a budget of
    /// its own, so that its summary doesn't depend on who asked first; without, all share `meter`.
    pub(crate) fn require(&mut self, functions: &[FunctionId], meter: &mut Meter) -> Result<(), Cancelled> {
        let mut pending: Vec<_> = functions.iter().map(|&function| (function, None)).collect();
        while let Some((function, planned)) = pending.pop() {
            if self.summaries.0.contains_key(&function) {
                continue;
            }
            let members = self.graph.group(&function);
            let mut own = meter.fresh();
            let meter = if self.bounds.is_some() { &mut own } else { &mut *meter };
            self.readers.extend(members);
            let outcome = match planned {
                Some(plan) => {
                    self.saturate(&plan, meter, |_, _, _, _| Ok(ControlFlow::Continue(()))).map(drop)
                }
                None => self.plan(members, meter).map(|plan| {
                    let needs: Vec<_> = plan.needs.iter().map(|&need| (need, None)).collect();
                    pending.push((function, Some(plan)));
                    pending.extend(needs);
                }),
            };
            match outcome {
                Ok(()) => {}
                Err(Interrupt::OutOfBudget) => {
                    for &member in members {
                        self.summaries.0.entry(member).or_default();
                    }
                }
                Err(Interrupt::Cancelled) => {
                    for &member in members {
                        self.summaries.forget(member);
                    }
                    return Err(Cancelled);
                }
            }
        }
        Ok(())
    }

    /// Summarises the members round after round, until no summary changes. Before each member's turn,
    /// `inspect` sees the summaries of the round before, and can stop the work.
    ///
    /// For `f(x, y, z) = (x, y) & f(y, z, x)`, round 1 erases the call and gives `x → y`.
    /// Round 2 puts that summary for the call and adds `y → z`, and round 3 adds `z → x`.
    /// Round 4 adds nothing, so the summary is saturated.
    pub(crate) fn saturate(
        &mut self,
        plan: &Plan,
        meter: &mut Meter,
        mut inspect: impl FnMut(
            &Summaries,
            FunctionId,
            &BodyTree,
            &mut Meter,
        ) -> Result<ControlFlow<()>, Interrupt>,
    ) -> Result<ControlFlow<()>, Interrupt> {
        self.summaries.0.extend(plan.members.iter().map(|&(member, ..)| (member, Rounds::default())));
        let places: FxHashMap<_, _> =
            plan.members.iter().enumerate().map(|(place, member)| (member.0, place)).collect();
        let mut stale: Vec<_> = (0..plan.members.len()).collect();
        let mut round = 0;
        while !stale.is_empty() {
            round += 1;
            let mut changes = Vec::new();
            for (member, tree, region) in stale.drain(..).map(|place| &plan.members[place]) {
                if inspect(self.summaries, *member, tree, meter)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                let (function, summaries) = (&self.program[*member], &*self.summaries);
                let evaluator =
                    RegionEvaluator { function, tree, region, kind: self.kind, summaries, depth: u32::MAX };
                let summary = self.summarise(*member, evaluator, round, meter)?;
                if self.is_new(*member, &summary, meter)? {
                    changes.push((*member, summary));
                }
            }
            for (member, summary) in changes {
                let summaries = &mut self.summaries.0.entry(member).or_default().summaries;
                // Most functions have one round, for which a vector would make room for four.
                summaries.reserve_exact(usize::from(summaries.is_empty()));
                summaries.push(summary);
                stale.extend(self.graph.callers_within(self.program, member).map(|caller| places[&caller]));
            }
            stale.sort_unstable();
            stale.dedup();
        }
        let is_saturated = plan.needs.iter().all(|&need| self.summaries.is_saturated(need));
        for (member, ..) in &plan.members {
            self.summaries.0.entry(*member).or_default().is_saturated = is_saturated;
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Projects the fresh names out if that is cheap. Otherwise they stay in the summary, and each caller
    /// projects only what it needs. A recursive function always projects, or every round would add names.
    fn summarise(
        &self,
        id: FunctionId,
        evaluator: RegionEvaluator,
        round: u32,
        meter: &mut Meter,
    ) -> Result<Summary, Interrupt> {
        if self.bounds.is_none() || self.graph.is_recursive(self.program, id) {
            return evaluator.summarise(round, true, meter);
        }
        match meter.within_share(PROJECTION_SHARE, |meter| evaluator.summarise(round, true, meter)) {
            Err(Interrupt::OutOfBudget) => evaluator.summarise(round, false, meter),
            outcome => outcome,
        }
    }

    /// Whether a summary adds anything. Summaries only grow, so if it equals any earlier one, it does not.
    fn is_new(&self, member: FunctionId, summary: &Summary, meter: &mut Meter) -> Result<bool, Interrupt> {
        let earlier = &self.summaries.0[&member].summaries;
        meter.spend(earlier.len())?;
        Ok(!summary.product.is_empty()
            && !earlier.iter().any(|earlier| earlier.product.is_like(&summary.product)))
    }
}
