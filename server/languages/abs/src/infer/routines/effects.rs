//! Assignments, calls, waits and `new`.

use super::builder::{Binding, RoutineBuilder};
use super::op::{Callee, Cause, Invoke, OpId, OpKind};
use super::scan::Writes;
use crate::core::{
    BodyId, Call, CallMode, Effect, FieldId, Guard, Holds, New, Operand, Pure, SiteId, Slot, Statement,
    Target,
};
use crate::infer::limits::Obstacle;

/// The method that starts by itself once an object has been made.
const RUN: &str = "run";

fn unresolved(value: OpId) -> Binding {
    Binding { value, is_resolved: false }
}

impl<'a> RoutineBuilder<'a> {
    fn field(&self, field: FieldId) -> Option<&'a Slot> {
        self.body.class.map(|class| &self.core.classes[class.index()].fields[field.index()])
    }

    pub(super) fn assign(&mut self, target: Target, effect: &Effect) -> Result<(), Obstacle> {
        let (variable, slot) = match target {
            Target::Nowhere => (None, None),
            Target::Local(local) => (Some(local.index()), self.body.locals.get(local.index())),
            Target::Field(field) => (Some(self.field_variable(field)), self.field(field)),
            Target::Result => (Some(self.result_variable()), None),
        };
        let body = self.body;
        let binding = match effect {
            Effect::Pure(_) if variable.is_none() => return Ok(()),
            Effect::Pure(pure) => self.pure(pure, slot.map_or(&body.result, |slot| &slot.holds))?,
            Effect::New(new) => unresolved(self.create(new)?),
            Effect::Call(call) => unresolved(self.call(call, variable.is_some())?),
            Effect::Get(guard) => {
                let future = self.get(guard)?;
                unresolved(self.outcome(future, variable.is_some()))
            }
        };
        if let Some(slot) = slot.filter(|slot| !slot.name.is_empty() && binding.value != OpId::START) {
            self.ops[binding.value.index()].variable.get_or_insert_with(|| slot.name.clone());
        }
        if let Target::Field(field) = target {
            self.value(OpKind::Write(field, binding.value));
        }
        variable.into_iter().for_each(|variable| self.variables[variable] = Some(binding));
        Ok(())
    }

    /// `holds` is the type of the place that gets the value.
    pub(super) fn pure(&mut self, pure: &Pure, holds: &Holds) -> Result<Binding, Obstacle> {
        let operands = match pure {
            Pure::Null => return Ok(Binding { value: OpId::START, is_resolved: true }),
            Pure::Exactly(operand) => return self.operand(*operand),
            Pure::PartsOf(operands) => operands,
        };
        let values = operands.iter().map(|&operand| Ok(self.operand(operand)?.value));
        let values = values.collect::<Result<_, Obstacle>>()?;
        Ok(unresolved(self.value(OpKind::Parts(values, holds.clone()))))
    }

    fn operand(&mut self, operand: Operand) -> Result<Binding, Obstacle> {
        Ok(match operand {
            Operand::This => unresolved(OpId::THIS),
            Operand::Destiny => unresolved(OpId::TASK),
            Operand::Local(local) => self.variables[local.index()].ok_or(Obstacle::Undeclared)?,
            Operand::Thrown => unresolved(self.value(OpKind::Caught)),
            Operand::Ambient => unresolved(self.value(OpKind::Ambient)),
            Operand::Field(field) => {
                let variable = self.field_variable(field);
                let binding = self.variables[variable].unwrap_or_else(|| {
                    let value = self.value(OpKind::Read(field));
                    self.ops[value.index()].variable = self.field(field).map(|slot| slot.name.clone());
                    unresolved(value)
                });
                self.variables[variable] = Some(binding);
                binding
            }
        })
    }

    fn outcome(&mut self, future: OpId, is_used: bool) -> OpId {
        if is_used { self.value(OpKind::Outcome(future, 0)) } else { OpId::START }
    }

    fn call(&mut self, call: &Call, is_used: bool) -> Result<OpId, Obstacle> {
        let receiver = self.pure(&call.receiver, &Holds::Anything)?.value;
        let arguments = call.arguments.iter().map(|pure| Ok(self.pure(pure, &Holds::Anything)?.value));
        let arguments = arguments.collect::<Result<_, Obstacle>>()?;
        if receiver != OpId::THIS {
            self.may_fail(Cause::Null(receiver))?;
        }
        let (callee, is_sync) = (Callee::Method(call.method.clone()), call.mode == CallMode::Sync);
        let future = self.event(OpKind::Invoke(Invoke { callee, receiver, arguments, is_sync }), call.site);
        match call.mode {
            CallMode::Async => return Ok(future),
            CallMode::Sync => self.after_sync_call(future)?,
            CallMode::Awaited => {
                self.release(vec![(future, call.site)])?;
                self.may_fail(Cause::Failed(future))?;
            }
        }
        Ok(self.outcome(future, is_used))
    }

    /// The callee may have run on this stack, and there let the cog go or called back.
    pub(super) fn after_sync_call(&mut self, call: OpId) -> Result<(), Obstacle> {
        self.forget_fields(Writes::Anywhere)?;
        self.may_fail(Cause::Failed(call))?;
        self.may_be_killed_in_try()
    }

    /// No `catch` is sure to run in a task whose object has died.
    fn may_be_killed_in_try(&mut self) -> Result<(), Obstacle> {
        if self.handlers.len() > 1 { self.leave_to(0, Some(Cause::Killed)) } else { Ok(()) }
    }

    pub(super) fn call_block(&mut self, body: BodyId, receiver: OpId, is_sync: bool, site: SiteId) -> OpId {
        let invoke = Invoke { callee: Callee::Block(body), receiver, arguments: Box::default(), is_sync };
        self.event(OpKind::Invoke(invoke), site)
    }

    fn get(&mut self, guard: &Guard) -> Result<OpId, Obstacle> {
        let Binding { value, is_resolved } = self.pure(&guard.future, &Holds::Anything)?;
        if !is_resolved {
            self.wait(vec![(value, guard.site)], true)?;
        }
        self.may_fail(Cause::Null(value))?;
        self.may_fail(Cause::Failed(value))?;
        Ok(value)
    }

    pub(super) fn await_guards(&mut self, guards: &[Guard]) -> Result<(), Obstacle> {
        // One back end reads a field again at each test of the guard, so it may await any of its values.
        self.forget_fields(Writes::Anywhere)?;
        let mut futures = Vec::new();
        for guard in guards {
            let Binding { value, is_resolved } = self.pure(&guard.future, &Holds::Anything)?;
            self.may_fail(Cause::Null(value))?;
            futures.extend((!is_resolved).then_some((value, guard.site)));
        }
        self.release(futures)
    }

    fn release(&mut self, futures: Vec<(OpId, SiteId)>) -> Result<(), Obstacle> {
        self.forget_fields(Writes::Anywhere)?;
        self.may_fail(Cause::Killed)?;
        self.may_be_killed_in_try()?;
        self.wait(futures, false)
    }

    fn wait(&mut self, futures: Vec<(OpId, SiteId)>, holds_cog: bool) -> Result<(), Obstacle> {
        self.steps.spend(self.variables.len() * futures.len() / 16)?;
        for binding in self.variables.iter_mut().flatten() {
            binding.is_resolved |= futures.iter().any(|&(future, _)| future == binding.value);
        }
        self.event(OpKind::Wait { futures: futures.into(), holds_cog }, SiteId::HEADER);
        Ok(())
    }

    /// Makes the object, calls its init block synchronously, and starts `run` and any requests from outside.
    pub(super) fn create(&mut self, new: &New) -> Result<OpId, Obstacle> {
        let class = &*self.core.classes[new.class.index()];
        let parameters = new.arguments.iter().zip(&class.fields[..class.parameter_count]);
        let arguments = parameters.map(|(pure, slot)| Ok(self.pure(pure, &slot.holds)?.value));
        let arguments = arguments.collect::<Result<_, Obstacle>>()?;
        let kind = OpKind::New { class: Some(new.class), arguments, is_local: new.is_local };
        let object = self.event(kind, new.site);
        if let Some(init) = class.init {
            let call = self.call_block(init, object, true, new.site);
            if new.is_local { self.after_sync_call(call)? } else { self.may_fail(Cause::Failed(call))? }
        }
        let is_started = |body: BodyId| self.core.bodies[body.index()].parameter_count == 0;
        if let Some(run) = class.methods.iter().find(|method| *method.name == *RUN && is_started(method.body))
        {
            let callee = Callee::Method(run.name.clone());
            let invoke = Invoke { callee, receiver: object, arguments: Box::default(), is_sync: false };
            self.event(OpKind::Invoke(invoke), new.site);
        }
        if new.is_exposed {
            self.serve_requests(new, object)?;
        }
        Ok(object)
    }

    /// Any number of requests may come, and they carry no references.
    fn serve_requests(&mut self, new: &New, object: OpId) -> Result<(), Obstacle> {
        let (scratch, methods) = (self.scratch(), &self.core.classes[new.class.index()].methods);
        let requests = methods.iter().filter(|method| method.is_http_callable).map(|method| {
            let (receiver, method) = (Pure::Exactly(Operand::Local(scratch)), method.name.clone());
            let call =
                Call { mode: CallMode::Async, receiver, method, arguments: Box::default(), site: new.site };
            Statement::Assign(Target::Nowhere, Effect::Call(call))
        });
        let requests: Vec<_> = requests.collect();
        self.variables[scratch.index()] = Some(unresolved(object));
        self.repeat(new.site, &requests)?;
        self.variables[scratch.index()] = None;
        Ok(())
    }
}
