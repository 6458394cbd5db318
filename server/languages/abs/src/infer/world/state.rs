//! The abstract objects and contexts of a program, with all that they may hold.

use std::ops::Index;

use smallvec::SmallVec;

use super::references::{ContextId, ObjectId, References, Referent};
use crate::core::{ClassId, Holds, Site};
use crate::infer::routines::{OpId, Routine, RoutineId, Routines};

/// Objects are told apart by at most this many of the allocation sites that led to them.
pub(crate) const MAX_HISTORY: usize = 3;

/// The `new` that made an object, the one that made its maker, and so on.
pub(super) type History = SmallVec<[Site; MAX_HISTORY]>;

pub(crate) struct World<'a> {
    pub routines: Routines<'a>,
    pub objects: Vec<AbstractObject>,
    /// Each comes after the one that first called it.
    pub contexts: Vec<Context>,
    /// Whether any task can get hold of its own future. If not, no value of `OpId::TASK` is worked out.
    pub has_destiny: bool,
}

pub(crate) struct AbstractObject {
    /// The main block and the root run on objects of no class.
    pub class: Option<ClassId>,
    pub cog: ObjectId,
    pub(super) history: History,
    pub fields: Vec<References>,
    /// Each `new` that makes it.
    pub makers: SmallVec<[(ContextId, OpId); 1]>,
}

pub(crate) struct Context {
    pub routine: RoutineId,
    pub object: ObjectId,
    /// By operation. Those of parameters are merged over all calls.
    pub values: Vec<References>,
    /// The call that first reached it.
    pub first_call: Option<(ContextId, OpId)>,
}

impl Index<ContextId> for World<'_> {
    type Output = Context;

    fn index(&self, id: ContextId) -> &Context {
        &self.contexts[id.index()]
    }
}

impl Index<ObjectId> for World<'_> {
    type Output = AbstractObject;

    fn index(&self, id: ObjectId) -> &AbstractObject {
        &self.objects[id.index()]
    }
}

impl World<'_> {
    pub(crate) fn context_ids(&self) -> impl Iterator<Item = ContextId> + Clone + use<> {
        (0..self.contexts.len()).map(ContextId::new)
    }

    pub(crate) fn routine(&self, context: ContextId) -> &Routine {
        &self.routines[self[context].routine]
    }

    pub(crate) fn value(&self, context: ContextId, op: OpId) -> &References {
        &self[context].values[op.index()]
    }

    pub(crate) fn result(&self, context: ContextId, index: u32) -> Option<&References> {
        self.routine(context).results.get(index as usize).map(|&result| self.value(context, result))
    }

    pub(crate) fn cog(&self, context: ContextId) -> ObjectId {
        self[self[context].object].cog
    }

    /// The class of an object that stands for all of that class, as when no allocation sites are kept.
    pub(crate) fn whole_class(&self, object: ObjectId) -> Option<ClassId> {
        self[object].class.filter(|_| self[object].history.is_empty())
    }

    pub(super) fn cog_of(&self, referent: Referent) -> Option<ObjectId> {
        match referent {
            Referent::Null => None,
            Referent::Object(object) => Some(self[object].cog),
            Referent::Task(task) => Some(self.cog(task)),
        }
    }

    /// Whether a value of some type can be or hold the referent.
    pub(super) fn fits(&self, referent: Referent, holds: &Holds) -> bool {
        match (referent, holds) {
            (Referent::Null, _) | (_, Holds::Anything) => true,
            (_, Holds::Nothing) => false,
            (Referent::Task(_), Holds::Only { futures, .. }) => *futures,
            (Referent::Object(object), Holds::Only { interfaces, .. }) => {
                let class = self[object].class.map(|class| &self.routines.core.classes[class.index()]);
                match class.and_then(|class| class.interfaces.as_ref()) {
                    Some(implemented) => interfaces.iter().any(|it| implemented.contains(it)),
                    None => !interfaces.is_empty(),
                }
            }
        }
    }
}
