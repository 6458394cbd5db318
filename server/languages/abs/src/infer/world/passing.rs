//! How references pass to a new object and to a callee, and what becomes of their ages.

use super::ages::Ages;
use super::interpreter::{Interpreter, Shared};
use super::references::{ContextId, ObjectId, References, Referent};
use super::state::{AbstractObject, History};
use crate::core::{ClassId, FieldId, Holds, Site};
use crate::infer::limits::Obstacle;
use crate::infer::routines::{Callee, OpId, OpKind, RoutineId, RoutineKind};

impl Interpreter<'_, '_> {
    pub(super) fn create(
        &mut self,
        context: ContextId,
        op: OpId,
        class: Option<ClassId>,
        arguments: &[OpId],
        is_local: bool,
    ) -> Result<References, Obstacle> {
        let object = self.object(context, op, class, is_local)?;
        let parameters =
            class.map_or(0, |class| self.world.routines.core.classes[class.index()].parameter_count);
        for field in 0..parameters {
            let given = self.world.value(context, arguments.get(field).copied().unwrap_or(OpId::START));
            let aged = |(it, ages)| (it, if is_local || it == Referent::Null { ages } else { Ages::OLDER });
            let given = given.iter().map(aged).collect();
            self.write(object, FieldId::new(field), &given)?;
        }
        Ok(References::only((Referent::Object(object), if is_local { Ages::SAME } else { Ages::YOUNGER })))
    }

    fn object(
        &mut self,
        context: ContextId,
        op: OpId,
        class: Option<ClassId>,
        is_local: bool,
    ) -> Result<ObjectId, Obstacle> {
        let world = &mut self.world;
        if let Some((Referent::Object(object), _)) = world.value(context, op).iter().next() {
            return Ok(object);
        }
        let (routine, maker) = (world.routine(context), &world[world[context].object]);
        let site = Site { body: routine.body, id: routine[op].site };
        let history: History =
            [site].into_iter().chain(maker.history.iter().copied()).take(self.history).collect();
        let (joined, next) = (is_local.then_some(maker.cog), ObjectId::new(world.objects.len()));
        let id = *self.objects.entry((class, history.clone(), joined)).or_insert(next);
        if id == next {
            let uses = class.map_or(&[][..], |class| world.routines.fields(class));
            let fields =
                uses.iter().map(|it| it.starts_null.then_some(References::NULL).into_iter().collect());
            let (fields, cog) = (fields.collect(), joined.unwrap_or(id));
            self.steps.spend(16 + 2 * uses.len())?;
            world.objects.push(AbstractObject { class, cog, history, fields, makers: Default::default() });
            if class.is_some_and(|class| world.routines.core.classes[class.index()].is_ambient) {
                self.ambient.absorb(&References::only((Referent::Object(id), Ages::ANY)));
                self.has_grown(Shared::Ambient)?;
            }
        }
        self.world.objects[id.index()].makers.push((context, op));
        Ok(id)
    }

    /// Gives the futures of the call.
    pub(super) fn invoke(&mut self, caller: ContextId, op: OpId) -> Result<References, Obstacle> {
        let Some(invoke) = self.world.routine(caller).invoke(op) else { return Ok(References::default()) };
        let (receiver, arguments, is_sync) = (invoke.receiver, invoke.arguments.clone(), invoke.is_sync);
        let mut futures = Vec::new();
        for (referent, ages) in self.world.value(caller, receiver).clone().iter() {
            let Referent::Object(object) = referent else { continue };
            let Some(routine) = self.dispatch(caller, op, object)? else { continue };
            let callee = self.context(routine, object, Some((caller, op)))?;
            futures.push((Referent::Task(callee), ages));
            for parameter in (OpId::FIRST_ARGUMENT.index()..).map(OpId::new) {
                if !matches!(self.world.routines[routine][parameter].kind, OpKind::Parameter) {
                    break;
                }
                let index = parameter.index() - OpId::FIRST_ARGUMENT.index();
                let argument = arguments.get(index).copied().unwrap_or(OpId::START);
                let value = self.as_seen_by(callee, index, caller, (receiver, ages), argument);
                self.pass(callee, parameter, &value)?;
            }
            if self.world.has_destiny {
                if is_sync && ages.allows(Ages::SAME) {
                    self.pass(callee, OpId::TASK, &self.world.value(caller, OpId::TASK).clone())?;
                }
                if !is_sync || ages.allows(Ages::OTHER) {
                    self.pass(callee, OpId::TASK, &References::only((Referent::Task(callee), Ages::SAME)))?;
                }
            }
        }
        Ok(futures.into_iter().collect())
    }

    /// Nothing if the object has no such method, which means that it only shares some data with the receiver.
    fn dispatch(
        &mut self,
        caller: ContextId,
        op: OpId,
        object: ObjectId,
    ) -> Result<Option<RoutineId>, Obstacle> {
        let body = match self.world.routine(caller).invoke(op).map(|invoke| &invoke.callee) {
            None => None,
            Some(&Callee::Loop(routine)) => return Ok(Some(routine)),
            Some(&Callee::Block(body)) => Some(body),
            Some(Callee::Method(name)) => {
                let class =
                    self.world[object].class.map(|class| &self.world.routines.core.classes[class.index()]);
                let methods = class.map_or(&[][..], |class| &class.methods);
                self.steps.spend(2 + methods.len() / 16)?;
                methods.iter().find(|method| method.name == *name).map(|method| method.body)
            }
        };
        body.map(|body| self.world.routines.of_body(body, self.steps)).transpose()
    }

    /// An argument, with ages to the cog of the callee.
    ///
    /// In `a = new A(); b = new B(); b!m(a)`, both are younger than the caller, which says nothing.
    /// But `a` was there before `b` was made, so `b` sees it as older.
    fn as_seen_by(
        &self,
        callee: ContextId,
        index: usize,
        caller: ContextId,
        (receiver, receiver_ages): (OpId, Ages),
        argument: OpId,
    ) -> References {
        let (world, routine, called) = (&self.world, self.world.routine(caller), self.world.routine(callee));
        let holds = match (&routine[argument].kind, called.kind) {
            (OpKind::Parts(..), RoutineKind::Body) => {
                &world.routines.core.bodies[called.body.index()].locals[index].holds
            }
            _ => &Holds::Anything,
        };
        let known = match argument.cmp(&receiver) {
            std::cmp::Ordering::Equal => Ages::SAME,
            std::cmp::Ordering::Less if routine.makes_cog(receiver) => Ages::OLDER,
            std::cmp::Ordering::Greater if routine.makes_cog(argument) => Ages::YOUNGER,
            _ => Ages::ANY,
        };
        let fitting = world.value(caller, argument).iter().filter(|&(it, _)| world.fits(it, holds));
        let aged = fitting.map(|(it, ages)| (it, receiver_ages.reversed().then(ages) & known));
        aged.filter_map(|reference| self.held_by(world.cog(callee), reference)).collect()
    }

    fn pass(&mut self, callee: ContextId, parameter: OpId, value: &References) -> Result<(), Obstacle> {
        let merged = &mut self.world.contexts[callee.index()].values[parameter.index()];
        if merged.absorb(value) {
            self.steps.spend(merged.len() / 4)?;
            self.enqueue(callee);
        }
        self.steps.spend(1 + value.len())
    }
}
