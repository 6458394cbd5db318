//! Where exceptions can arise. Each is one more way for a task to end, with its callees still running.

use rustc_hash::FxHashMap;

use super::references::{ContextId, ObjectId, Referent};
use super::state::World;
use crate::digraph::Digraph;
use crate::infer::routines::{Callee, Cause, OpId, OpKind, RoutineKind};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mishap {
    /// What needs no other cause.
    Given,
    /// An exception reaches a merge. If that is the exit, it leaves the routine.
    Reaches(ContextId, OpId),
    /// An exception leaves a method of the object. Whether a recovery block saves it is not followed.
    Dies(ObjectId),
    /// An object of the cog dies.
    DeathIn(ObjectId),
}

pub(crate) struct Failures {
    numbers: FxHashMap<Mishap, usize>,
    can_happen: Vec<bool>,
}

impl Failures {
    pub(crate) fn new(world: &World) -> Self {
        let mut numbers = FxHashMap::from_iter([(Mishap::Given, 0)]);
        let mut edges = Vec::new();
        let mut leads_to = |cause, effect| {
            let [from, to] = [cause, effect].map(|mishap| {
                let next = numbers.len();
                *numbers.entry(mishap).or_insert(next)
            });
            edges.push((from, to));
        };
        for context in world.context_ids() {
            let (routine, object) = (world.routine(context), world[context].object);
            for (merge, op) in routine.ops() {
                let OpKind::Merge { ways, .. } = &op.kind else { continue };
                for cause in ways.iter().filter_map(|way| way.cause) {
                    each_mishap(world, context, cause, |mishap| {
                        leads_to(mishap, Mishap::Reaches(context, merge))
                    });
                }
            }
            if routine.kind == RoutineKind::Body {
                leads_to(Mishap::Reaches(context, routine.exit), Mishap::Dies(object));
                if world[object].class.is_some() {
                    leads_to(Mishap::Dies(object), Mishap::DeathIn(world[object].cog));
                }
            }
        }
        let can_happen = Digraph::new(numbers.len(), edges.iter().copied()).reached([0]);
        Self { numbers, can_happen }
    }

    pub(crate) fn can_happen(&self, world: &World, context: ContextId, cause: Cause) -> bool {
        let mut can_happen = false;
        each_mishap(world, context, cause, |mishap| {
            can_happen |= self.numbers.get(&mishap).is_some_and(|&number| self.can_happen[number]);
        });
        can_happen
    }
}

/// Visits what can bring a cause about. Any one of them is enough.
fn each_mishap(world: &World, context: ContextId, cause: Cause, mut visit: impl FnMut(Mishap)) {
    match cause {
        Cause::Throw | Cause::Expression => visit(Mishap::Given),
        Cause::Null(value) if world.value(context, value).has(Referent::Null) => visit(Mishap::Given),
        Cause::Null(_) => {}
        Cause::Rethrow(merge) => visit(Mishap::Reaches(context, merge)),
        Cause::Killed => visit(Mishap::DeathIn(world.cog(context))),
        Cause::Failed(future) => {
            // A call of a method also fails if its object has died before.
            let callee = world.routine(context).invoke(future).map(|invoke| &invoke.callee);
            let is_method = matches!(callee, None | Some(Callee::Method(_)));
            for (task, _) in world.value(context, future).tasks() {
                let own = Mishap::Reaches(task, world.routine(task).exit);
                visit(if is_method { Mishap::Dies(world[task].object) } else { own });
            }
        }
    }
}
