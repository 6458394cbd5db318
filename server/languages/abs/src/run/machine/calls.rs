//! Calls, and `new`.

use smallvec::SmallVec;

use super::activation::{Activation, Flow};
use super::state::{CallFrame, LiveCog, LiveCogId, LiveObject, LiveTask, TaskStatus};
use crate::run::abort::{Abort, Evaluated, NULL_POINTER, OBJECT_DEAD, WRONG_TYPE};
use crate::run::code::imperative::{Creation, MethodCall};
use crate::run::code::pure::Formula;
use crate::run::omission::Omission;
use crate::run::values::{ConstructorId, ObjectNumber, TaskId, Value};

/// How many synchronous calls one task may have open.
const MAX_CALLS: usize = 20_000;

impl Activation<'_, '_> {
    pub(super) fn call(&mut self, call: &MethodCall) -> Evaluated<Flow> {
        let (code, receiver) = (self.machine.code, self.evaluate(call.receiver)?);
        let arguments = self.arguments(&call.arguments)?;
        let object = match receiver {
            Value::Object(object) => &self.state[object],
            Value::Null => return Err(NULL_POINTER),
            _ => return Err(WRONG_TYPE),
        };
        let method = code.class(object.class).methods.get(&call.method);
        let &method =
            method.filter(|&&id| code.procedure(id).parameter_count == arguments.len()).ok_or(WRONG_TYPE)?;
        let (frame, cog) = (CallFrame::new(code, method, receiver, arguments), object.cog);
        if !call.is_async && cog == self.cog {
            return if object.is_dead { Err(OBJECT_DEAD) } else { self.enter(frame) };
        }
        let deadline = call.deadline.map(|duration| self.deadline(duration)).transpose()?.flatten();
        let task = self.start(frame, cog);
        self.state[task].deadline = deadline;
        if call.is_async { Ok(Flow::Gives(Value::Future(task))) } else { self.get(Value::Future(task)) }
    }

    /// The init block of a new cog is its first task, for which the creator waits as in a `get`.
    pub(super) fn create(&mut self, creation: &Creation) -> Evaluated<Flow> {
        let (code, mut fields) = (self.machine.code, self.arguments(&creation.arguments)?);
        let class = code.class(creation.class);
        if fields.len() != class.parameter_count {
            return Err(WRONG_TYPE);
        }
        fields.resize(class.fields.len(), Value::Null);
        class.omission.into_iter().for_each(|omission| self.machine.omit(omission));
        if creation.is_exposed {
            self.machine.omit(Omission::Requests);
            self.state.is_open = true;
        }
        let cog = if creation.is_local { self.cog } else { self.make_cog(creation)? };
        let object = LiveObject {
            lineage: self.next_lineage(),
            class: creation.class,
            cog,
            fields: fields.into(),
            is_dead: false,
        };
        let object = Value::Object(ObjectNumber::new(self.state.objects.add(object)));
        if let Some(scheduler) = creation.scheduler.or(class.scheduler).filter(|_| !creation.is_local) {
            self.state[cog].scheduler = Some((scheduler, object));
        }
        let frame = CallFrame::new(code, class.init, object, Vec::new());
        if creation.is_local || class.has_plain_init {
            return self.enter(frame);
        }
        let init = self.start(frame, cog);
        (self.state[init].status, self.state[cog].holder) = (TaskStatus::Paused, Some(init));
        self.get(Value::Future(init))
    }

    fn make_cog(&mut self, creation: &Creation) -> Evaluated<LiveCogId> {
        let component = creation.component.map(|component| self.evaluate(component)).transpose()?;
        let cog = LiveCog {
            holder: None,
            tasks: SmallVec::new(),
            component: component.unwrap_or(self.state[self.cog].component),
            scheduler: None,
            label: Some((creation.label.clone(), creation.class)),
            made_at: self.machine.spot,
        };
        Ok(LiveCogId::new(self.state.cogs.add(cog)))
    }

    fn arguments(&mut self, formulas: &[Formula]) -> Evaluated<Vec<Value>> {
        formulas.iter().map(|&formula| self.evaluate(formula)).collect()
    }

    fn deadline(&mut self, duration: Formula) -> Evaluated<Option<Value>> {
        let duration = self.evaluate(duration)?;
        if duration == Value::Atom(ConstructorId::INF_DURATION) {
            return Ok(None);
        }
        let [length] = self.machine.heap.arguments(duration, ConstructorId::DURATION)?;
        self.machine.heap.add(self.state.clock, length).map(Some)
    }

    fn enter(&mut self, frame: CallFrame) -> Evaluated<Flow> {
        if self.callers.len() == MAX_CALLS {
            return Err(Abort::Halts(Omission::DeepRecursion));
        }
        self.machine.spend(frame.weight())?;
        self.callers.push(std::mem::replace(&mut self.frame, frame));
        Ok(Flow::Continues)
    }

    fn start(&mut self, frame: CallFrame, cog: LiveCogId) -> TaskId {
        let task = LiveTask::new(self.next_lineage(), cog, frame, self.machine.spot, self.state.clock);
        let task = TaskId::new(self.state.tasks.add(task));
        self.state[cog].tasks.push(task);
        self.machine.log.started.push(task);
        task
    }
}
