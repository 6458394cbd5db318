//! Evaluates each context again whenever something that it reads has grown, until nothing grows.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ages::Ages;
use super::references::{ContextId, ObjectId, Reference, References, Referent};
use super::state::{AbstractObject, Context, History, World};
use crate::core::{BodyId, ClassId, Core, FieldId};
use crate::infer::limits::{Allowance, MAX_CONTEXTS, Obstacle};
use crate::infer::routines::{OpId, OpKind, RoutineId, Routines, mentions_destiny};

/// Something that one context writes and others read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Shared {
    Field(ObjectId, FieldId),
    Results(ContextId),
    Thrown,
    Ambient,
}

pub(super) struct Interpreter<'a, 'b> {
    pub world: World<'a>,
    pub steps: &'b mut Allowance,
    /// How many allocation sites tell objects apart.
    pub history: usize,
    /// The cog is part of the key only for an object that joins one.
    pub objects: FxHashMap<(Option<ClassId>, History, Option<ObjectId>), ObjectId>,
    contexts: FxHashMap<(RoutineId, ObjectId), ContextId>,
    thrown: References,
    pub ambient: References,
    readers: FxHashMap<Shared, Vec<ContextId>>,
    reads: FxHashSet<(Shared, ContextId)>,
    queue: VecDeque<ContextId>,
    is_queued: Vec<bool>,
}

pub(crate) fn interpret<'a>(
    core: &'a Core,
    main: BodyId,
    history: usize,
    steps: &mut Allowance,
) -> Result<World<'a>, Obstacle> {
    let mut routines = Routines::new(core);
    let (root, cog) = (routines.root(main, steps)?, ObjectId::new(0));
    let runtime = AbstractObject {
        class: None,
        cog,
        history: History::new(),
        fields: Vec::new(),
        makers: Default::default(),
    };
    let has_destiny = mentions_destiny(core);
    let mut interpreter = Interpreter {
        world: World { routines, objects: vec![runtime], contexts: Vec::new(), has_destiny },
        steps,
        history,
        objects: FxHashMap::default(),
        contexts: FxHashMap::default(),
        thrown: References::default(),
        ambient: References::default(),
        readers: FxHashMap::default(),
        reads: FxHashSet::default(),
        queue: VecDeque::new(),
        is_queued: Vec::new(),
    };
    interpreter.context(root, cog, None)?;
    while let Some(context) = interpreter.queue.pop_front() {
        interpreter.is_queued[context.index()] = false;
        interpreter.evaluate(context)?;
    }
    Ok(interpreter.world)
}

impl Interpreter<'_, '_> {
    pub(super) fn context(
        &mut self,
        routine: RoutineId,
        object: ObjectId,
        first_call: Option<(ContextId, OpId)>,
    ) -> Result<ContextId, Obstacle> {
        let next = ContextId::new(self.world.contexts.len());
        let id = *self.contexts.entry((routine, object)).or_insert(next);
        if id == next {
            if id.index() == MAX_CONTEXTS {
                return Err(Obstacle::Contexts);
            }
            let mut values = vec![References::default(); self.world.routines[routine].ops.len()];
            self.steps.spend(2 * values.len())?;
            values[OpId::START.index()] = References::only(References::NULL);
            values[OpId::THIS.index()] = References::only((Referent::Object(object), Ages::SAME));
            self.world.contexts.push(Context { routine, object, values, first_call });
            self.is_queued.push(false);
            self.enqueue(id);
        }
        Ok(id)
    }

    pub(super) fn enqueue(&mut self, context: ContextId) {
        if !std::mem::replace(&mut self.is_queued[context.index()], true) {
            self.queue.push_back(context);
        }
    }

    pub(super) fn has_grown(&mut self, shared: Shared) -> Result<(), Obstacle> {
        let readers = self.readers.get(&shared).map_or(&[][..], Vec::as_slice);
        for &reader in readers {
            if !std::mem::replace(&mut self.is_queued[reader.index()], true) {
                self.queue.push_back(reader);
            }
        }
        self.steps.spend(readers.len() / 4)
    }

    fn read(&mut self, shared: Shared, reader: ContextId) {
        if self.reads.insert((shared, reader)) {
            self.readers.entry(shared).or_default().push(reader);
        }
    }

    pub(super) fn write(
        &mut self,
        object: ObjectId,
        field: FieldId,
        value: &References,
    ) -> Result<(), Obstacle> {
        let stored = &mut self.world.objects[object.index()].fields[field.index()];
        if stored.absorb(value) {
            self.steps.spend(stored.len() / 4)?;
            self.has_grown(Shared::Field(object, field))?;
        }
        self.steps.spend(value.len())
    }

    /// A reference as a cog holds it. It cannot be of the same cog if the abstract cogs differ.
    pub(super) fn held_by(&self, cog: ObjectId, (referent, ages): Reference) -> Option<Reference> {
        let ages = match self.world.cog_of(referent) {
            None => Ages::ANY,
            Some(its) if its == cog => ages,
            Some(_) => ages & Ages::OTHER,
        };
        (ages != Ages::NONE).then_some((referent, ages))
    }

    fn evaluate(&mut self, context: ContextId) -> Result<(), Obstacle> {
        let exit = self.world.routine(context).exit;
        let mut have_results_grown = false;
        for op in (0..self.world[context].values.len()).map(OpId::new) {
            let value = self.operation(context, op)?;
            self.steps.spend(1 + value.len())?;
            // Only the results come after the exit.
            have_results_grown |=
                self.world.contexts[context.index()].values[op.index()].absorb(&value) && op > exit;
        }
        if have_results_grown { self.has_grown(Shared::Results(context)) } else { Ok(()) }
    }

    fn operation(&mut self, context: ContextId, op: OpId) -> Result<References, Obstacle> {
        let (world, object, cog) = (&self.world, self.world[context].object, self.world.cog(context));
        let all = |values: &'_ [OpId]| -> References {
            values.iter().flat_map(|&value| world.value(context, value).iter()).collect()
        };
        let size = |values: &[OpId]| values.iter().map(|&value| 1 + world.value(context, value).len()).sum();
        Ok(match &world.routine(context)[op].kind {
            OpKind::Start | OpKind::Parameter | OpKind::Wait { .. } | OpKind::Merge { .. } => {
                References::default()
            }
            &OpKind::Read(field) => {
                self.read(Shared::Field(object, field), context);
                self.world[object].fields[field.index()].clone()
            }
            &OpKind::Write(field, value) => {
                self.write(object, field, &world.value(context, value).clone())?;
                References::default()
            }
            OpKind::Parts(values, holds) => {
                self.steps.spend(size(values))?;
                all(values)
                    .iter()
                    .filter(|&(it, _)| world.fits(it, holds))
                    .chain([References::NULL])
                    .collect()
            }
            OpKind::Choice(_, values) => {
                self.steps.spend(size(values))?;
                all(values)
            }
            &OpKind::Raise(value) => {
                let thrown = world.value(context, value).iter().map(|(it, _)| (it, Ages::ANY)).collect();
                if self.thrown.absorb(&thrown) {
                    self.has_grown(Shared::Thrown)?;
                }
                References::default()
            }
            OpKind::Caught => {
                self.read(Shared::Thrown, context);
                self.thrown.iter().filter_map(|reference| self.held_by(cog, reference)).collect()
            }
            OpKind::Ambient => {
                self.read(Shared::Ambient, context);
                self.ambient.iter().filter_map(|reference| self.held_by(cog, reference)).collect()
            }
            &OpKind::Outcome(future, index) => {
                let mut outcome = Vec::new();
                for (task, ages) in world.value(context, future).clone().tasks() {
                    self.read(Shared::Results(task), context);
                    let results = self.world.result(task, index).into_iter().flat_map(References::iter);
                    outcome.extend(results.filter_map(|(it, its)| self.held_by(cog, (it, ages.then(its)))));
                    self.steps.spend(1)?;
                }
                self.steps.spend(outcome.len())?;
                outcome.into_iter().collect()
            }
            OpKind::New { class, arguments, is_local } => {
                self.create(context, op, *class, &arguments.clone(), *is_local)?
            }
            OpKind::Invoke(_) => self.invoke(context, op)?,
        })
    }
}
