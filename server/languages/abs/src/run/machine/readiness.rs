//! Which tasks can take a turn, and how the clock moves when none can.

use lam_base::Interrupt;
use rustc_hash::FxHashSet;

use super::interpreter::{Chance, Machine, Viewpoint};
use super::state::{LiveCogId, RunState, TaskStatus};
use crate::run::abort::{Abort, Evaluated, NULL_POINTER, WRONG_TYPE, truth};
use crate::run::code::imperative::{Action, Guards};
use crate::run::code::pure::Formula;
use crate::run::fuel::OPERATION;
use crate::run::omission::Omission;
use crate::run::values::{Heap, TaskId, Value};

/// Nothing for any failure but an interrupt.
fn unless_failed<T>(result: Evaluated<T>) -> Result<Option<T>, Interrupt> {
    match result {
        Err(Abort::Interrupted(interrupt)) => Err(interrupt),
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
        self.log.doubt = None;
        for &task in if holder.is_some() { holder.as_slice() } else { &state[cog].tasks } {
            ready.extend(self.is_ready(state, task)?.then_some(task));
        }
        if let Some(scheduler) = state[cog].scheduler.filter(|_| ready.len() > 1) {
            self.spot = state[cog].made_at;
            self.omit(Omission::Scheduler);
            match unless_failed(self.ask_scheduler(state, scheduler, &ready))? {
                Some(chosen) => ready.retain(|task| chosen.contains(task)),
                None => self.omit(Omission::FailedScheduler),
            }
        }
        state.doubt = state.doubt.or(self.log.doubt);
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
        self.log.doubt = None;
        let can_run = state[cog].holder.is_none_or(|holder| holder == task) && self.is_ready(state, task)?;
        state.doubt = state.doubt.or(self.log.doubt);
        Ok(can_run)
    }

    /// A guard that fails counts as true, so that its task gets to see the failure.
    fn is_ready(&mut self, state: &RunState, id: TaskId) -> Result<bool, Interrupt> {
        let task = &state[id];
        self.spend(OPERATION * (2 + task.awaited.len()))?;
        let Some(frame) = task.frames.last() else { return Ok(false) };
        let holds = match (task.status, &frame.instruction(self.code).action) {
            (TaskStatus::Suspended, Action::Await(guards)) if !state.is_dead(frame.this) => {
                self.spot = task.spot(self.code);
                let view = Viewpoint::new(state, id, frame.this, &frame.locals, Chance::Forbidden);
                unless_failed(self.conditions_hold(guards, &task.awaited, view))?.unwrap_or(true)
            }
            (status, _) => status != TaskStatus::Halted,
        };
        Ok(holds && task.timer.is_none() && state.unresolved(id).next().is_none())
    }

    /// They are tested from the left, so one can keep a field that is still null from being awaited.
    pub(super) fn conditions_hold(
        &mut self,
        guards: &Guards,
        awaited: &[Value],
        view: Viewpoint,
    ) -> Evaluated<bool> {
        let mut futures = guards.futures.iter().zip(awaited);
        let null =
            futures.find(|&(_, &future)| future == Value::Null).map(|(guard, _)| guard.conditions_before);
        let mut holds = Ok(true);
        for &condition in &guards.conditions[..null.unwrap_or(guards.conditions.len())] {
            if holds == Ok(true) {
                holds = self
                    .evaluate(condition, &[], Viewpoint { chance: Chance::Forbidden, ..view })
                    .and_then(truth);
            }
        }
        if holds == Ok(true) && null.is_some() {
            holds = Err(NULL_POINTER);
        }
        if let Err(Abort::Throws(_)) = holds {
            self.omit(Omission::GuardThrows);
        }
        holds
    }

    /// The task that it picks, or those that it may if it calls `random`.
    fn ask_scheduler(
        &mut self,
        state: &RunState,
        (scheduler, this): (Formula, Value),
        ready: &[TaskId],
    ) -> Evaluated<FxHashSet<TaskId>> {
        let queue: Vec<_> = ready.iter().copied().map(Value::Future).collect();
        let (queue, mut chosen) = (self.heap.collection(Heap::LIST, &queue)?, FxHashSet::default());
        self.has_called_random = false;
        for number in 0..ready.len() as u64 {
            let view = Viewpoint::new(state, ready[0], this, &[], Chance::Fixed(number));
            match self.evaluate(scheduler, &[queue], view)? {
                Value::Future(task) if ready.contains(&task) => chosen.insert(task),
                _ => return Err(WRONG_TYPE),
            };
            if !self.has_called_random {
                break;
            }
        }
        Ok(chosen)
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
