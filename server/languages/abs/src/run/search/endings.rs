//! Finds the tasks of a state that will wait for ever.

use std::collections::VecDeque;

use lam_base::Interrupt;

use crate::digraph::Digraph;
use crate::run::code::imperative::{Action, FutureGuard};
use crate::run::fuel::SLOT;
use crate::run::machine::Machine;
use crate::run::machine::state::{BackEnd, RunState, TaskStatus};
use crate::run::omission::Omission;
use crate::run::values::TaskId;

pub(crate) struct Ending {
    pub is_deadlock: bool,
    /// Each waits for the next. The last waits for the first in a deadlock, and else behind its guard.
    pub tasks: Vec<TaskId>,
}

impl<'a> Machine<'a> {
    /// `is_final` says that no task can run, and none waits for the clock.
    pub(crate) fn ending(&mut self, state: &RunState, is_final: bool) -> Result<Option<Ending>, Interrupt> {
        self.spend(state.cogs.len())?;
        let is_final = is_final && !state.is_open;
        let holders = state.cog_ids().filter_map(|cog| state[cog].holder);
        let mut blocked: Vec<_> = holders.filter(|&task| state.unresolved(task).next().is_some()).collect();
        if blocked.is_empty() && !is_final {
            return Ok(None);
        }
        self.spend(2 * SLOT * state.tasks.len())?;
        blocked.sort_unstable();
        let all = self.waits(state, true);
        if let Some(cycle) = cycle_through(&blocked, &all) {
            let is_sure = is_final || state.back_end == Some(BackEnd::Java);
            let sure = if is_sure { Some(cycle) } else { cycle_through(&blocked, &self.waits(state, false)) };
            if sure.is_none() {
                self.omit_at(Omission::ChangingFuture, state[blocked[0]].spot(self.code));
            }
            return Ok(sure.map(|tasks| Ending { is_deadlock: true, tasks }));
        }
        if !is_final {
            return Ok(None);
        }
        let main = state.unfinished().filter(|&task| state[task].procedure == self.code.main);
        let is_behind_guard = |task: TaskId| all.successors(task.index()).next().is_none();
        Ok(path(&all, main.chain(blocked), is_behind_guard).map(|tasks| Ending { is_deadlock: false, tasks }))
    }

    pub(crate) fn future_guard(
        &self,
        state: &RunState,
        task: TaskId,
        index: usize,
    ) -> Option<&'a FutureGuard> {
        match &state[task].frames.last()?.instruction(self.code).action {
            Action::Await(guards) => guards.futures.get(index),
            _ => None,
        }
    }

    /// From each task to those that must go on before it can. An await on a field may be released
    /// without that, if the field gets another future.
    fn waits(&self, state: &RunState, with_fields: bool) -> Digraph {
        let mut edges = Vec::new();
        for task in state.unfinished() {
            let counts = |&(index, _): &_| {
                with_fields || self.future_guard(state, task, index).is_none_or(|it| it.field.is_none())
            };
            let holder = state[state[task].cog]
                .holder
                .filter(|&holder| holder != task && state[holder].status == TaskStatus::Gets);
            let others = state.unresolved(task).filter(counts).map(|(_, other)| other).chain(holder);
            edges.extend(others.map(|other| (task.index(), other.index())));
        }
        Digraph::new(state.tasks.len(), edges.iter().copied())
    }
}

/// A shortest cycle through the first of the tasks that lies on one.
fn cycle_through(blocked: &[TaskId], waits: &Digraph) -> Option<Vec<TaskId>> {
    let components = waits.components();
    let is_on_cycle = |task: &&TaskId| {
        waits.successors(task.index()).any(|next| components[next] == components[task.index()])
    };
    let &first = blocked.iter().find(is_on_cycle)?;
    let mut cycle = path(waits, waits.successors(first.index()).map(TaskId::new), |task| task == first)?;
    cycle.rotate_right(1);
    Some(cycle)
}

/// A shortest path from the first of the starts that has one.
fn path(
    waits: &Digraph,
    starts: impl Iterator<Item = TaskId>,
    is_goal: impl Fn(TaskId) -> bool,
) -> Option<Vec<TaskId>> {
    let mut before = rustc_hash::FxHashMap::default();
    for start in starts {
        let mut pending = VecDeque::from([(start, None)]);
        while let Some((task, from)) = pending.pop_front() {
            if before.contains_key(&task) {
                continue;
            }
            before.insert(task, from);
            if is_goal(task) {
                let back: Vec<_> = std::iter::successors(Some(task), |task| before[task]).collect();
                return Some(back.into_iter().rev().collect());
            }
            pending.extend(waits.successors(task.index()).map(|next| (TaskId::new(next), Some(task))));
        }
    }
    None
}
