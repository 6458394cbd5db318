//! A task during its turn.

use smallvec::SmallVec;

use super::choices::ChoiceKind;
use super::interpreter::{Chance, Machine, Viewpoint};
use super::state::{BackEnd, CallFrame, Lineage, LiveCogId, RunState, TaskStatus};
use crate::run::abort::Evaluated;
use crate::run::code::imperative::Action;
use crate::run::code::pure::{Formula, Storage};
use crate::run::omission::Omission;
use crate::run::values::{TaskId, Value};

pub(super) struct Activation<'a, 'b> {
    pub machine: &'b mut Machine<'a>,
    pub state: &'b mut RunState,
    pub task: TaskId,
    pub cog: LiveCogId,
    /// The task has neither this nor its callers while it runs.
    pub frame: CallFrame,
    pub callers: SmallVec<[CallFrame; 1]>,
    /// How often its loops have gone round in this turn.
    pub rounds: usize,
}

/// What follows an instruction.
pub(super) enum Flow {
    /// It is done, and has this value.
    Gives(Value),
    /// It has said itself what comes next.
    Continues,
    Stops(TaskStatus),
}

impl<'a> Activation<'a, '_> {
    pub(super) fn parts(&mut self) -> (&mut Machine<'a>, Viewpoint<'_>) {
        let CallFrame { this, ref locals, .. } = self.frame;
        (self.machine, Viewpoint::new(self.state, self.task, this, locals, Chance::Chosen))
    }

    pub(super) fn evaluate(&mut self, formula: Formula) -> Evaluated {
        let (machine, view) = self.parts();
        machine.evaluate(formula, &[], view)
    }

    pub(super) fn next_lineage(&mut self) -> Lineage {
        let task = &mut self.state[self.task];
        task.offspring += 1;
        task.lineage.child(task.offspring)
    }

    /// A proof must hold for both back ends, but only the one that follows the manual confirms a deadlock.
    pub(super) fn back_end(&mut self, difference: ChoiceKind) -> BackEnd {
        if self.state.back_end.is_none() && self.machine.choose(difference, 2) == 1 {
            let doubt =
                if difference == ChoiceKind::Death { Omission::JavaSurvival } else { Omission::JavaAwait };
            self.machine.log.doubt.get_or_insert((doubt, self.machine.spot));
            self.state.back_end = Some(BackEnd::Java);
        }
        *self.state.back_end.get_or_insert(BackEnd::Erlang)
    }

    pub(super) fn assign(&mut self, target: Option<Storage>, value: Value) -> Evaluated<()> {
        match (target, self.frame.this) {
            (Some(Storage::Local(local)), _) => self.frame.locals[local as usize] = value,
            (Some(Storage::Field(field)), Value::Object(this)) => {
                let old = self.state[this].fields[field as usize];
                if old != value {
                    self.state[this].fields[field as usize] = value;
                    if matches!(old, Value::Future(_)) || matches!(value, Value::Future(_)) {
                        self.redirect_awaits(field, value)?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// In the Erlang back end, the tasks that await a field follow it to its new future.
    fn redirect_awaits(&mut self, field: u32, future: Value) -> Evaluated<()> {
        let others = self.state[self.cog].tasks.clone();
        self.machine.spend(others.len())?;
        for other in others {
            let task = &self.state[other];
            let Some(frame) = task.frames.last().filter(|frame| frame.this == self.frame.this) else {
                continue;
            };
            let (TaskStatus::Suspended, Action::Await(guards)) =
                (task.status, &frame.instruction(self.machine.code).action)
            else {
                continue;
            };
            for (index, guard) in guards.futures.iter().enumerate() {
                if guard.field == Some(field) && self.back_end(ChoiceKind::Following) == BackEnd::Erlang {
                    self.state[other].awaited[index] = future;
                }
            }
        }
        Ok(())
    }
}
