//! The loop over instructions, and exceptions.

use lam_base::Interrupt;

use super::activation::{Activation, Flow};
use super::choices::ChoiceKind;
use super::interpreter::Machine;
use super::state::{BackEnd, CallFrame, RunState, TaskStatus};
use crate::run::abort::{Abort, Evaluated, truth};
use crate::run::code::imperative::{Action, ProcedureKind};
use crate::run::fuel::{INSTRUCTION, TURN};
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, TaskId, Value};

/// After this many rounds of its loops, a task lets the other cogs go on. It keeps its own.
const ROUNDS_IN_A_TURN: usize = 256;

impl Machine<'_> {
    /// The task must be able to run. After an interrupt the state is of no use.
    pub(crate) fn turn(&mut self, state: &mut RunState, task: TaskId) -> Result<(), Interrupt> {
        self.log.choices.clear();
        self.log.started.clear();
        self.log.needed.clear();
        (self.log.doubt, self.spot) = (None, state[task].spot(self.code));
        let (cog, before, mut callers) =
            (state[task].cog, state[task].status, std::mem::take(&mut state[task].frames));
        let Some(frame) = callers.pop() else { return Ok(()) };
        let mut running = Activation { machine: self, state, task, cog, frame, callers, rounds: 0 };
        let status = running.run(before)?;
        let Activation { frame, mut callers, .. } = running;

        state[task].status = status;
        let holder = (!state[task].has_ended() && status != TaskStatus::Suspended).then_some(task);
        if state[cog].holder != holder {
            state[cog].holder = holder;
        }
        if state[task].has_ended() {
            state[cog].tasks.retain(|other| *other != task);
        } else {
            callers.push(frame);
            state[task].frames = callers;
        }
        state.doubt = state.doubt.or(self.log.doubt);
        state.is_open |= status == TaskStatus::Halted;
        self.spend(TURN + state[cog].tasks.len() / 4 + state.take_debt())
    }
}

impl Activation<'_, '_> {
    fn run(&mut self, before: TaskStatus) -> Result<TaskStatus, Interrupt> {
        if before == TaskStatus::Fresh && self.state.is_dead(self.frame.this) {
            return Ok(TaskStatus::Failed(Value::Atom(ConstructorId::OBJECT_DEAD)));
        }
        let mut flow = self.resume(before);
        loop {
            flow = match flow {
                Ok(Flow::Stops(status)) => return Ok(status),
                Ok(Flow::Continues) => self.execute(),
                Ok(Flow::Gives(value)) => {
                    let target = self.frame.instruction(self.machine.code).target;
                    self.frame.position += 1;
                    self.assign(target, value).map(|()| Flow::Continues)
                }
                Err(Abort::Throws(exception)) => self.unwind(exception),
                Err(Abort::Interrupted(interrupt)) => return Err(interrupt),
                Err(Abort::Halts(omission)) => {
                    self.machine.omit(omission);
                    self.state[self.task].awaited.clear();
                    return Ok(TaskStatus::Halted);
                }
            };
        }
    }

    fn execute(&mut self) -> Evaluated<Flow> {
        self.machine.spend(INSTRUCTION + self.state.take_debt())?;
        let instruction = self.frame.instruction(self.machine.code);
        if instruction.spot.item.is_some() {
            self.machine.spot = instruction.spot;
        }
        Ok(match instruction.action {
            Action::Evaluate(value) => Flow::Gives(self.evaluate(value)?),
            Action::Jump(to) => self.jump(to),
            Action::JumpUnless(condition, to) => match truth(self.evaluate(condition)?)? {
                true => Flow::Gives(Value::UNIT),
                false => self.jump(to),
            },
            Action::Match { subject, ref pattern, ref binds, otherwise } => {
                let (machine, view) = self.parts();
                machine.stack.resize(binds.len(), Value::Null);
                if !machine.fits(pattern, view.locals[subject as usize], 0, view)? {
                    return Ok(self.jump(otherwise));
                }
                self.frame.locals[binds.start as usize..binds.end as usize]
                    .copy_from_slice(&self.machine.stack);
                Flow::Gives(Value::UNIT)
            }
            Action::New(ref creation) => self.create(creation)?,
            Action::Call(ref call) => self.call(call)?,
            Action::Get(future) => {
                let future = self.evaluate(future)?;
                self.get(future)?
            }
            Action::Await(ref guards) => self.suspend(guards)?,
            Action::Sleep(bounds) => self.sleep(bounds)?,
            Action::Consume { resource, local } => self.consume(resource, local as usize)?,
            Action::MoveCog(component) => {
                self.state[self.cog].component = self.evaluate(component)?;
                Flow::Gives(Value::UNIT)
            }
            Action::Throw(exception) => match self.evaluate(exception)? {
                Value::Null => Flow::Gives(Value::UNIT),
                exception => return Err(Abort::Throws(exception)),
            },
            Action::Return(result) => {
                let (result, is_boot) =
                    (self.evaluate(result)?, Some(self.frame.procedure) == self.machine.code.boot);
                let Some(caller) = self.callers.pop() else {
                    return Ok(Flow::Stops(TaskStatus::Returned(result)));
                };
                self.frame = caller;
                if is_boot { Flow::Continues } else { Flow::Gives(result) }
            }
            Action::Recovered => return self.leave_with(self.frame.locals[0]),
        })
    }

    /// A loop that makes choices pauses in every round, so that the search can tell when it repeats itself.
    fn jump(&mut self, to: u32) -> Flow {
        let is_back = to <= std::mem::replace(&mut self.frame.position, to);
        self.rounds += usize::from(is_back);
        match is_back && (self.rounds >= ROUNDS_IN_A_TURN || !self.machine.log.choices.is_empty()) {
            true => Flow::Stops(TaskStatus::Paused),
            false => Flow::Continues,
        }
    }

    fn unwind(&mut self, exception: Value) -> Evaluated<Flow> {
        let code = self.machine.code;
        self.machine.spend(INSTRUCTION)?;
        if let Some(handler) = self.frame.instruction(code).handler {
            (self.frame.position, self.frame.locals[handler.local as usize]) = (handler.start, exception);
            return Ok(Flow::Continues);
        }
        let Value::Object(this) = self.frame.this else { return self.leave_with(exception) };
        match code.procedure(self.frame.procedure).kind {
            ProcedureKind::Method(_)
                if self.state[this].is_dead || self.back_end(ChoiceKind::Death) == BackEnd::Java => {}
            ProcedureKind::Method(_) if let Some(recovery) = code.class(self.state[this].class).recovery => {
                self.frame = CallFrame::new(code, recovery, self.frame.this, vec![exception]);
                return Ok(Flow::Continues);
            }
            ProcedureKind::Init => {
                self.machine.omit(Omission::InitFails);
                self.state[this].is_dead = true;
            }
            _ => self.state[this].is_dead = true,
        }
        self.leave_with(exception)
    }

    fn leave_with(&mut self, exception: Value) -> Evaluated<Flow> {
        let Some(caller) = self.callers.pop() else { return Ok(Flow::Stops(TaskStatus::Failed(exception))) };
        self.frame = caller;
        Err(Abort::Throws(exception))
    }
}
