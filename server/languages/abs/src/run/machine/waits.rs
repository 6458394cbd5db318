//! How each wait begins, and how it ends.

use smallvec::{SmallVec, smallvec};

use super::activation::{Activation, Flow};
use super::choices::ChoiceKind;
use super::state::{BackEnd, TaskStatus};
use crate::run::abort::{Abort, Evaluated, NULL_POINTER, OBJECT_DEAD, WRONG_TYPE};
use crate::run::code::imperative::{Action, Guards, ProcedureKind};
use crate::run::code::pure::Formula;
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, TaskId, Value};

fn task_of(future: Value) -> Evaluated<TaskId> {
    match future {
        Value::Future(task) => Ok(task),
        Value::Null => Err(NULL_POINTER),
        _ => Err(WRONG_TYPE),
    }
}

impl Activation<'_, '_> {
    pub(super) fn resume(&mut self, before: TaskStatus) -> Evaluated<Flow> {
        let awaited = std::mem::take(&mut self.state[self.task].awaited);
        match (before, &self.frame.instruction(self.machine.code).action) {
            (TaskStatus::Gets, _) => self.get(awaited[0]),
            (TaskStatus::Sleeps, Action::Sleep(_)) => Ok(Flow::Gives(Value::UNIT)),
            (TaskStatus::Suspended, Action::Await(guards)) => {
                self.machine.log.needed.extend(awaited.iter().flat_map(|&future| task_of(future)));
                if self.state.is_dead(self.frame.this) {
                    return Err(OBJECT_DEAD);
                }
                // They hold, or one of them fails.
                let (machine, view) = self.parts();
                machine.conditions_hold(guards, &awaited, view).map(|_| Flow::Gives(Value::UNIT))
            }
            _ => Ok(Flow::Continues),
        }
    }

    pub(super) fn get(&mut self, future: Value) -> Evaluated<Flow> {
        let task = task_of(future)?;
        let result = match self.state[task].status {
            TaskStatus::Returned(result) => Ok(Flow::Gives(result)),
            TaskStatus::Failed(exception) => Err(Abort::Throws(exception)),
            _ => {
                self.state[self.task].awaited = smallvec![future];
                return Ok(Flow::Stops(TaskStatus::Gets));
            }
        };
        self.machine.log.needed.push(task);
        result
    }

    /// It always lets the cog go. Not to is the same as to be chosen again at once.
    pub(super) fn suspend(&mut self, guards: &Guards) -> Evaluated<Flow> {
        let mut futures = SmallVec::new();
        for guard in &guards.futures {
            let future = self.evaluate(guard.future)?;
            let may_come = future == Value::Null && guard.field.is_some();
            if !(may_come && self.back_end(ChoiceKind::Following) == BackEnd::Erlang) {
                task_of(future)?;
            }
            futures.push(future);
        }
        for &bounds in &guards.durations {
            self.set_timer(bounds)?;
        }
        if guards.is_mixed {
            self.machine.omit(Omission::MixedDuration);
        }
        let code = self.machine.code;
        self.machine.spend(self.callers.len())?;
        if self
            .callers
            .iter()
            .chain([&self.frame])
            .any(|frame| code.procedure(frame.procedure).kind == ProcedureKind::Init)
        {
            self.machine.omit(Omission::InitReleases);
        }
        self.state[self.task].awaited = futures;
        Ok(Flow::Stops(TaskStatus::Suspended))
    }

    pub(super) fn sleep(&mut self, bounds: [Formula; 2]) -> Evaluated<Flow> {
        self.set_timer(bounds)?;
        Ok(if self.state[self.task].timer.is_some() {
            Flow::Stops(TaskStatus::Sleeps)
        } else {
            Flow::Gives(Value::UNIT)
        })
    }

    fn set_timer(&mut self, [least, most]: [Formula; 2]) -> Evaluated<()> {
        let is_exact = least.start == most.start;
        let least = self.evaluate(least)?;
        let most = if is_exact { least } else { self.evaluate(most)? };
        let (heap, now) = (&mut self.machine.heap, self.state.clock);
        let (most, is_needed) = (heap.greatest(least, most)?, heap.is_less(Value::ZERO, least)?);
        let timer = [heap.add(now, least)?, heap.add(now, most)?];
        if is_needed || heap.is_less(Value::ZERO, most)? && self.machine.choose(ChoiceKind::Delay, 2) == 1 {
            self.state[self.task].timer = Some(timer);
        }
        Ok(())
    }

    /// Takes what the deployment component has left in this unit of time, and sleeps until the next for more.
    pub(super) fn consume(&mut self, resource: ConstructorId, local: usize) -> Evaluated<Flow> {
        let Value::Object(component) = self.state[self.cog].component else {
            return Ok(Flow::Gives(Value::UNIT));
        };
        let names = &self.machine.code.class(self.state[component].class).fields;
        let field = |wanted| names.iter().position(|name| &**name == wanted).ok_or(WRONG_TYPE);
        let (fields, usage) = (&self.state[component].fields, field("usage")?);
        let Some(capacity) = self.machine.look_up(fields[field("resources")?], Value::Atom(resource))? else {
            return Ok(Flow::Gives(Value::UNIT));
        };
        if resource == ConstructorId::BANDWIDTH {
            self.machine.omit(Omission::Measurement);
        }
        self.machine.omit(Omission::Resources);
        let period = self.machine.heap.convert(self.state.clock, |time| time.floor())?;
        let key = self.machine.heap.construct(ConstructorId::PAIR, &[Value::Atom(resource), period])?;
        let used = self.machine.look_up(fields[usage], key)?.unwrap_or(Value::ZERO);

        let heap = &mut self.machine.heap;
        let wanted = heap.greatest(self.frame.locals[local], Value::ZERO)?;
        let (wanted, capacity) = (heap.add(used, wanted)?, heap.greatest(capacity, used)?);
        let granted = heap.least(wanted, capacity)?;
        let entry = heap.construct(ConstructorId::PAIR, &[key, granted])?;
        self.state[component].fields[usage] =
            heap.construct(ConstructorId::INSERT_ASSOC, &[entry, fields[usage]])?;
        if granted == wanted {
            return Ok(Flow::Gives(Value::UNIT));
        }
        self.frame.locals[local] = heap.subtract(wanted, granted)?;
        self.state[self.task].timer = Some([heap.add(period, Value::Int(1))?; 2]);
        Ok(Flow::Stops(TaskStatus::Sleeps))
    }
}
