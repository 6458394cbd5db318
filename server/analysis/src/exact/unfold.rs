//! Saturation: unfolding a group of functions one round at a time, until no summary changes.

use lam_model::{FunctionId, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use super::evaluate::RegionEvaluator;
use super::summary::{Rounds, Summaries, Summary};
use crate::bounds::{Bounds, Region};
use crate::calls::{CallGraph, Group};
use crate::graph::{BodyTree, CycleKind};
use crate::limits::Efforts;
use lam_base::{Interrupt, Meter};

/// The steps for keeping one fact of a summary, with its proof.
const KEPT_FACT_COST: usize = 64;

pub(crate) struct Unfolder<'a> {
    pub program: &'a Program,
    pub graph: &'a CallGraph,
    pub kind: CycleKind,
    pub efforts: Efforts,
    /// If given, only the regions between parameters are summarised, without the cycles already reported.
    pub bounds: Option<&'a Bounds>,
    pub summaries: &'a mut Summaries,
    /// Collects the functions whose results rest on the bodies of their callees.
    pub readers: &'a mut FxHashSet<FunctionId>,
}

/// What stays the same from round to round for the members of a group.
struct Plan {
    members: Vec<(FunctionId, BodyTree, Region)>,
    /// The functions outside the group whose summaries it needs.
    needs: Vec<FunctionId>,
}

impl Unfolder<'_> {
    fn plan(&self, members: &[FunctionId], meter: &mut Meter) -> Result<Plan, Interrupt> {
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

    /// Records that the results of a function's group go stale when the body of a callee changes.
    pub(crate) fn note_reader(&mut self, function: FunctionId) {
        if !self.readers.contains(&function) {
            self.readers.extend(self.graph.group(&function));
        }
    }

    /// Summarises these functions and all that they need, as far as the steps go. Only cancelling makes it fail.
    ///
    /// With bounds, each group has steps of its own, in proportion to its size. So its summary depends
    /// neither on the budget nor on who asked first. Without bounds, all share `meter`.
    pub(crate) fn require(
        &mut self,
        functions: impl Iterator<Item = FunctionId>,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let mut pending: Vec<_> = functions.map(|function| (function, None)).collect();
        while let Some((function, planned)) = pending.pop() {
            if self.summaries.0.contains_key(&function) {
                continue;
            }
            let group = Group::of(self.program, self.graph, &function);
            let (plan, own) = Option::unzip(planned);
            let mut own = own.unwrap_or_else(|| meter.apart(self.efforts.for_summaries(group.size())));
            let meter = if self.bounds.is_some() { &mut own } else { &mut *meter };
            self.note_reader(function);
            let outcome = match plan {
                Some(plan) => {
                    let outcome = self.saturate(&plan, meter);
                    let steps = meter.spent().min(self.efforts.for_summaries(group.size()));
                    self.summaries.0.entry(function).or_default().steps = steps;
                    outcome
                }
                None => self.plan(group.members, meter).map(|plan| {
                    let needs: Vec<_> = plan.needs.iter().map(|&need| (need, None)).collect();
                    pending.push((function, Some((plan, own))));
                    pending.extend(needs);
                }),
            };
            match outcome {
                Ok(()) => {}
                Err(Interrupt::OutOfBudget) => {
                    for &member in group.members {
                        self.summaries.0.entry(member).or_default();
                    }
                }
                Err(Interrupt::Cancelled) => {
                    for &member in group.members {
                        self.summaries.forget(member);
                    }
                    return outcome;
                }
            }
        }
        Ok(())
    }

    /// Summarises the members round after round, until no summary changes.
    ///
    /// For `f(x, y, z) = (x, y) & f(y, z, x)`, round 1 erases the call and gives `x → y`.
    /// Round 2 puts that summary for the call and adds `y → z`, and round 3 adds `z → x`.
    /// Round 4 adds nothing, so the summary is saturated.
    fn saturate(&mut self, plan: &Plan, meter: &mut Meter) -> Result<(), Interrupt> {
        self.summaries.0.extend(plan.members.iter().map(|&(member, ..)| (member, Rounds::default())));
        let places: FxHashMap<_, _> =
            plan.members.iter().enumerate().map(|(place, member)| (member.0, place)).collect();
        let mut stale: Vec<_> = (0..plan.members.len()).collect();
        let mut round = 0;
        while !stale.is_empty() {
            round += 1;
            let mut changes = Vec::new();
            for (member, tree, region) in stale.drain(..).map(|place| &plan.members[place]) {
                let (function, summaries) = (&self.program[*member], &*self.summaries);
                let evaluator =
                    RegionEvaluator { function, tree, region, kind: self.kind, summaries, depth: u32::MAX };
                let summary = evaluator.summarise(round, meter)?;
                if self.is_new(*member, &summary, meter)? {
                    meter.spend(KEPT_FACT_COST * summary.product.facts().count())?;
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
        Ok(())
    }

    /// Whether a summary adds anything. Summaries only grow, so if it equals any earlier one, it does not.
    fn is_new(&self, member: FunctionId, summary: &Summary, meter: &mut Meter) -> Result<bool, Interrupt> {
        let earlier = &self.summaries.0[&member].summaries;
        meter.spend(earlier.len())?;
        Ok(!summary.product.is_empty()
            && !earlier.iter().any(|earlier| earlier.product.is_like(&summary.product)))
    }
}
