//! Drops the waits that can lie on no cycle, whatever the order of events.

use rustc_hash::FxHashSet;

use super::limits::{Allowance, Obstacle};
use super::routines::{OpId, OpKind};
use super::world::{Ages, Calls, ContextId, ObjectId, World};
use crate::digraph::Digraph;

/// Something that can be waited for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Party {
    Cog(ObjectId),
    Task(ContextId),
}

/// An operation of a context that waits for the tasks of another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct TaskWait {
    pub context: ContextId,
    pub op: OpId,
    pub task: ContextId,
}

/// The waits that may lie on a cycle, and the parties at their ends.
#[derive(Default)]
pub(crate) struct Suspicion {
    pub waits: FxHashSet<TaskWait>,
    pub parties: FxHashSet<Party>,
}

struct Dependency {
    from: Party,
    to: Party,
    ages: Ages,
    /// `None` from a task to its cog, or to a callee on its stack.
    wait: Option<TaskWait>,
}

impl Suspicion {
    /// A cycle comes back to the cog at which it starts. So where no wait goes to an older cog, or none to
    /// a younger one, all the waits of a cycle stay within one cog.
    pub(crate) fn new(world: &World, calls: &Calls, steps: &mut Allowance) -> Result<Self, Obstacle> {
        let count = world.contexts.len() + world.objects.len();
        let vertex = |party| match party {
            Party::Task(task) => task.index(),
            Party::Cog(cog) => world.contexts.len() + cog.index(),
        };
        let keep_cyclic = |arrows: &mut Vec<Dependency>| {
            let edges = arrows.iter().map(|arrow| (vertex(arrow.from), vertex(arrow.to)));
            let components = Digraph::new(count, edges).components();
            arrows.retain(|arrow| components[vertex(arrow.from)] == components[vertex(arrow.to)]);
            components
        };
        let mut arrows = arrows(world, calls, steps)?;
        let (components, mut directions) = (keep_cyclic(&mut arrows), vec![Ages::NONE; count]);
        for arrow in &arrows {
            let direction = &mut directions[components[vertex(arrow.from)]];
            *direction = *direction | arrow.ages & Ages::OTHER;
        }
        arrows.retain(|it| {
            it.ages.allows(Ages::SAME) || directions[components[vertex(it.from)]] == Ages::OTHER
        });
        keep_cyclic(&mut arrows);

        let mut suspicion = Self::default();
        for Dependency { from, to, wait, .. } in arrows {
            if let Some(wait) = wait {
                suspicion.waits.insert(wait);
                suspicion
                    .parties
                    .extend([from, to].into_iter().filter(|&it| it == to || matches!(it, Party::Cog(_))));
            }
        }
        Ok(suspicion)
    }
}

fn arrows(world: &World, calls: &Calls, steps: &mut Allowance) -> Result<Vec<Dependency>, Obstacle> {
    let mut arrows = Vec::new();
    let within_cog =
        |context, to| Dependency { from: Party::Task(context), to, ages: Ages::SAME, wait: None };
    let waiting = |wait: TaskWait, holds_cog, ages| {
        let from = if holds_cog { Party::Cog(world.cog(wait.context)) } else { Party::Task(wait.context) };
        Dependency { from, to: Party::Task(wait.task), ages, wait: Some(wait) }
    };
    for context in world.context_ids() {
        arrows.push(within_cog(context, Party::Cog(world.cog(context))));
        for (op, operation) in world.routine(context).ops() {
            let OpKind::Wait { futures, holds_cog } = &operation.kind else { continue };
            for (task, ages) in futures.iter().flat_map(|&(future, _)| world.value(context, future).tasks()) {
                steps.spend(2)?;
                let ages = calls.sharpened(world, context, task, ages);
                arrows.push(waiting(TaskWait { context, op, task }, *holds_cog, ages));
            }
        }
    }
    for id in calls.ids() {
        let it = calls[id];
        if it.is_inline {
            arrows.push(within_cog(it.caller, Party::Task(it.callee)));
        } else if calls.blocks(world, id) {
            arrows.push(waiting(TaskWait { context: it.caller, op: it.op, task: it.callee }, true, it.ages));
        }
    }
    Ok(arrows)
}
