//! Which tasks can take a turn, and how the clock moves when none can.

use lam_base::Interrupt;

use super::interpreter::{Machine, Viewpoint};
use super::state::{LiveCogId, RunState, TaskStatus};
use crate::run::code::imperative::{Action, Guards};
use crate::run::code::pure::Formula;
use crate::run::failure::{Evaluated, Failure, truth};
use crate::run::fuel::OPERATION;
use crate::run::omission::Omission;
use crate::run::values::{Heap, TaskId, Value};

/// Nothing for any failure but an interrupt.
fn unless_failed<T>(result: Evaluated<T>) -> Result<Option<T>, Interrupt> {
    match result {
        Err(Failure::Interrupted(interrupt)) => Err(interrupt),
        result => Ok(result.ok()),
    }
}

impl Machine<'_> {
    /// Those of one cog, oldest first.
    pub(crate) fn runnable_in(
        &mut self,
        state: &mut RunState,
        cog: LiveCogId,
    ) -> Result<Vec<TaskId>, Interrupt> {
        let (holder, mut ready) = (state[cog].holder, Vec::new());
        for &task in if holder.is_some() { holder.as_slice() } else { &state[cog].tasks } {
            ready.extend(self.is_ready(state, task)?.then_some(task));
        }
        let Some(scheduler) = state[cog].scheduler.filter(|_| ready.len() > 1) else { return Ok(ready) };
        match unless_failed(self.ask_scheduler(state, scheduler, &ready))? {
            Some(Value::Future(chosen)) if ready.contains(&chosen) => ready = vec![chosen],
            _ => {
                self.omit_at(Omission::FailedScheduler, state[cog].made_at);
                state.doubt.get_or_insert((Omission::FailedScheduler, state[cog].made_at));
            }
        }
        Ok(ready)
    }

    pub(crate) fn runnable(&mut self, state: &mut RunState) -> Result<Vec<TaskId>, Interrupt> {
        let mut all = Vec::new();
        self.spend(state.cogs.len())?;
        for cog in state.cog_ids() {
            all.append(&mut self.runnable_in(state, cog)?);
        }
        Ok(all)
    }

    pub(crate) fn can_run(&mut self, state: &mut RunState, task: TaskId) -> Result<bool, Interrupt> {
        let cog = state[task].cog;
        if state[cog].scheduler.is_some() {
            return Ok(self.runnable_in(state, cog)?.contains(&task));
        }
        Ok(state[cog].holder.is_none_or(|holder| holder == task) && self.is_ready(state, task)?)
    }

    /// A guard that fails counts as true, so that its task gets to see the failure.
    fn is_ready(&mut self, state: &RunState, id: TaskId) -> Result<bool, Interrupt> {
        let task = &state[id];
        self.spend(OPERATION * (2 + task.awaited.len()))?;
        let is_waiting = task.timer.is_some() || state.unresolved(id).next().is_some();
        let Some(frame) = task.frames.last().filter(|_| !is_waiting) else { return Ok(false) };
        match (task.status, &frame.instruction(self.code).action) {
            (TaskStatus::Suspended, Action::Await(guards))
                if !guards.conditions.is_empty() && !state.is_dead(frame.this) =>
            {
                self.spot = task.spot(self.code);
                let view =
                    Viewpoint { state, task: id, this: frame.this, locals: &frame.locals, may_choose: false };
                Ok(unless_failed(self.conditions_hold(guards, view))?.unwrap_or(true))
            }
            (status, _) => Ok(status != TaskStatus::Halted),
        }
    }

    pub(super) fn conditions_hold(&mut self, guards: &Guards, view: Viewpoint) -> Evaluated<bool> {
        for &condition in &guards.conditions {
            let holds = self.evaluate(condition, &[], Viewpoint { may_choose: false, ..view });
            if let Err(Failure::Throws(_)) = holds {
                self.omit(Omission::GuardThrows);
            }
            if !truth(holds?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn ask_scheduler(
        &mut self,
        state: &RunState,
        (scheduler, this): (Formula, Value),
        ready: &[TaskId],
    ) -> Evaluated {
        let queue: Vec<_> = ready.iter().copied().map(Value::Future).collect();
        let queue = self.heap.collection(Heap::LIST, &queue)?;
        self.spot = state[ready[0]].started_at;
        self.evaluate(
            scheduler,
            &[queue],
            Viewpoint { state, task: ready[0], this, locals: &[], may_choose: false },
        )
    }

    /// Moves the clock as far as no timer forbids, and tells whether anything waited for that.
    /// No task may be able to run. One that has halted might have, so then the clock stays.
    pub(crate) fn advance_clock(&mut self, state: &mut RunState) -> Result<bool, Interrupt> {
        self.spend(OPERATION * state.cogs.len())?;
        let unfinished: Vec<_> = state.unfinished().collect();
        self.spend(OPERATION * unfinished.len())?;
        if unfinished.iter().any(|&task| state[task].status == TaskStatus::Halted) {
            return Ok(false);
        }
        let timers: Vec<_> = unfinished.iter().filter_map(|&task| Some((task, state[task].timer?))).collect();
        let Some(&(_, [_, first])) = timers.first() else { return Ok(false) };
        let advanced =
            timers.iter().try_fold(first, |soonest, &(_, [_, latest])| self.heap.least(soonest, latest));
        state.clock = unless_failed(advanced)?.unwrap_or(first);
        for (task, [earliest, _]) in timers {
            if unless_failed(self.heap.is_less(state.clock, earliest))? != Some(true) {
                state[task].timer = None;
            }
        }
        self.spend(state.take_debt())?;
        Ok(true)
    }
}
