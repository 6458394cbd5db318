//! Whom each wait and call of the source may be for, over all the contexts in which it runs.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::lams::Legend;
use super::limits::{Allowance, Obstacle};
use super::routines::{Callee, OpId, OpKind, Routine, RoutineId};
use super::world::{Ages, Calls, ContextId, World};
use crate::core::{BodyId, Site};

#[derive(Debug, Default)]
pub(crate) struct Survey {
    /// It has the contexts and objects, but no functions.
    pub legend: Legend,
    pub reached: BTreeSet<BodyId>,
    /// A wait on a future that is surely resolved has none.
    pub sites: BTreeMap<Site, SiteFacts>,
}

#[derive(Debug, Default)]
pub(crate) struct SiteFacts {
    /// Each task that it blocks on or awaits, and whether that is of the waiter's own cog.
    pub waited: BTreeSet<(ContextId, bool)>,
    /// The same for the tasks that it starts, if its routine can end without waiting for them.
    pub left: BTreeSet<(ContextId, bool)>,
    /// What it runs on the caller's stack.
    pub entered: BTreeSet<ContextId>,
}

impl Survey {
    pub(super) fn new(world: &World, calls: &Calls, steps: &mut Allowance) -> Result<Self, Obstacle> {
        let mut survey = Self { legend: Legend::of_world(world), ..Self::default() };
        let mut left = BTreeMap::<RoutineId, BTreeSet<OpId>>::new();
        for context in world.context_ids().filter(|&context| context != ContextId::ROOT) {
            let routine = world.routine(context);
            survey.reached.insert(routine.body);
            let left = match left.entry(world[context].routine) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(never_joined(routine, steps)?),
            };
            for (op, operation) in routine.ops() {
                let site = |id| Site { body: routine.body, id };
                if let OpKind::Wait { futures, .. } = &operation.kind {
                    for &(future, id) in futures {
                        let tasks = world.value(context, future).tasks();
                        let tasks = tasks.flat_map(|(task, ages)| {
                            sides(task, calls.sharpened(world, context, task, ages))
                        });
                        survey.sites.entry(site(id)).or_default().waited.extend(tasks);
                    }
                }
                for id in calls.made_by(context, op).filter(|_| !is_loop(routine, op)) {
                    let (it, facts) = (calls[id], survey.sites.entry(site(operation.site)).or_default());
                    if it.is_inline {
                        facts.entered.insert(it.callee);
                    } else if calls.blocks(world, id) {
                        facts.waited.extend(sides(it.callee, it.ages));
                    } else if left.contains(&op) {
                        facts.left.extend(sides(it.callee, it.ages));
                    }
                }
            }
        }
        Ok(survey)
    }
}

fn is_loop(routine: &Routine, op: OpId) -> bool {
    routine.invoke(op).is_some_and(|invoke| matches!(invoke.callee, Callee::Loop(_)))
}

fn sides(task: ContextId, ages: Ages) -> impl Iterator<Item = (ContextId, bool)> {
    [(Ages::SAME, true), (Ages::OTHER, false)]
        .into_iter()
        .filter(move |&(age, _)| ages.allows(age))
        .map(move |(_, is_own)| (task, is_own))
}

/// The asynchronous calls from which some way leads to an end of the routine, past no wait for that future.
/// Ends by an exception do not count, since nearly every call would have one.
fn never_joined(routine: &Routine, steps: &mut Allowance) -> Result<BTreeSet<OpId>, Obstacle> {
    let (mut waited, mut calls) = (BTreeSet::new(), BTreeSet::new());
    for (op, operation) in routine.ops() {
        match &operation.kind {
            OpKind::Wait { futures, .. } => waited.extend(futures.iter().map(|&(future, _)| future)),
            OpKind::Invoke(invoke) if !invoke.is_sync => _ = calls.insert(op),
            _ => {}
        }
    }
    // By operation: of the calls that are waited for somewhere, those that may be running after it.
    let mut running: Vec<BTreeSet<OpId>> = Vec::with_capacity(routine.ops.len());
    for (op, operation) in routine.ops() {
        let after = |earlier: OpId| running.get(earlier.index()).into_iter().flatten().copied();
        let here: BTreeSet<_> = match &operation.kind {
            OpKind::Merge { ways, .. } => ways
                .iter()
                .filter(|way| op != routine.exit || way.cause.is_none())
                .flat_map(|way| after(way.from))
                .collect(),
            OpKind::Wait { futures, .. } => after(operation.previous)
                .filter(|&call| futures.iter().all(|&(future, _)| future != call))
                .collect(),
            OpKind::Invoke(_) => after(operation.previous)
                .chain((calls.contains(&op) && waited.contains(&op)).then_some(op))
                .collect(),
            OpKind::New { .. } => after(operation.previous).collect(),
            _ => BTreeSet::new(),
        };
        steps.spend(here.len())?;
        running.push(here);
    }
    calls.retain(|call| !waited.contains(call) || running[routine.exit.index()].contains(call));
    Ok(calls)
}
