//! Saturation: unfolding a group of functions one round at a time, until no summary changes.

use lam_model::{FunctionId, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use super::summary::{Rounds, Summary};
use super::{Evaluation, Shape, Summaries};
use crate::bound::Bounds;
use crate::call_graph::CallGraph;
use crate::lens::Lens;
use crate::region::Region;
use crate::{Cancelled, Meter, Stop};

/// The fraction of its budget that a function without recursion spends on projecting its fresh names out.
const PROJECTION_SHARE: u64 = 16;

pub(crate) struct Unfolder<'a> {
    pub program: &'a Program,
    pub graph: &'a CallGraph,
    pub lens: Lens,
    /// They narrow the work down to what can matter, and leave out the cycles already reported.
    pub bounds: Option<&'a Bounds>,
    pub summaries: &'a mut Summaries,
    /// The functions for which summaries of their callees were read.
    pub readers: &'a mut FxHashSet<FunctionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Break,
}

/// What stays the same from round to round for the members of a group.
pub(crate) struct Plan {
    members: Vec<(FunctionId, Shape, Region)>,
    /// The functions outside the group whose summaries it needs.
    pub needs: Vec<FunctionId>,
}

impl Unfolder<'_> {
    pub(crate) fn plan(&self, members: &[FunctionId], meter: &mut Meter) -> Result<Plan, Stop> {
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
            plan.members.push((member, Shape::of(function, meter)?, region));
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
                Some(plan) => self.saturate(&plan, meter, |_, _, _, _| Ok(Flow::Continue)).map(drop),
                None => self.plan(members, meter).map(|plan| {
                    let needs: Vec<_> = plan.needs.iter().map(|&need| (need, None)).collect();
                    pending.push((function, Some(plan)));
                    pending.extend(needs);
                }),
            };
            match outcome {
                Ok(()) => {}
                Err(Stop::OutOfBudget) => {
                    for &member in members {
                        self.summaries.0.entry(member).or_default();
                    }
                }
                Err(Stop::Cancelled) => {
                    for &member in members {
                        self.summaries.forget(member);
                    }
                    return Err(Cancelled);
                }
            }
        }
        Ok(())
    }

    /// Before a member is summarised in a round, `inspect` sees the summaries of the round before.
    pub(crate) fn saturate(
        &mut self,
        plan: &Plan,
        meter: &mut Meter,
        mut inspect: impl FnMut(&Summaries, FunctionId, &Shape, &mut Meter) -> Result<Flow, Stop>,
    ) -> Result<Flow, Stop> {
        self.summaries.0.extend(plan.members.iter().map(|&(member, ..)| (member, Rounds::default())));
        let places: FxHashMap<_, _> =
            plan.members.iter().enumerate().map(|(place, member)| (member.0, place)).collect();
        let mut stale: Vec<_> = (0..plan.members.len()).collect();
        let mut round = 0;
        while !stale.is_empty() {
            round += 1;
            let mut changes = Vec::new();
            for (member, shape, region) in stale.drain(..).map(|place| &plan.members[place]) {
                if inspect(self.summaries, *member, shape, meter)? == Flow::Break {
                    return Ok(Flow::Break);
                }
                let (function, summaries) = (&self.program[*member], &*self.summaries);
                let evaluation =
                    Evaluation { function, shape, region, lens: self.lens, summaries, depth: u32::MAX };
                let summary = self.summarise(*member, evaluation, round, meter)?;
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
        Ok(Flow::Continue)
    }

    /// A caller often needs far less than a whole summary. So where that is costly, the fresh names
    /// stay, and each caller works as if the body were its own. A recursion would pile them up for ever.
    fn summarise(
        &self,
        id: FunctionId,
        evaluation: Evaluation,
        round: u32,
        meter: &mut Meter,
    ) -> Result<Summary, Stop> {
        if self.bounds.is_none() || self.graph.is_recursive(self.program, id) {
            return evaluation.summarise(round, true, meter);
        }
        match meter.within_share(PROJECTION_SHARE, |meter| evaluation.summarise(round, true, meter)) {
            Err(Stop::OutOfBudget) => evaluation.summarise(round, false, meter),
            outcome => outcome,
        }
    }

    /// Summaries only grow, so one that looks like any earlier one means the same as the last.
    fn is_new(&self, member: FunctionId, summary: &Summary, meter: &mut Meter) -> Result<bool, Stop> {
        let earlier = &self.summaries.0[&member].summaries;
        meter.spend(earlier.len())?;
        Ok(!summary.product.is_empty()
            && !earlier.iter().any(|earlier| earlier.product.is_like(&summary.product)))
    }
}
