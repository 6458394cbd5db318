//! Who calls whom, and whether on the same stack.

use super::ages::Ages;
use super::references::ContextId;
use super::state::World;
use crate::core::id;
use crate::digraph::Digraph;
use crate::infer::routines::{Callee, OpId, OpKind};

id! {
    pub(crate) InvocationId
}

/// One callee of one call. A synchronous call has two for a receiver that may or may not share its cog.
#[derive(Clone, Copy)]
pub(crate) struct Invocation {
    pub caller: ContextId,
    pub op: OpId,
    pub callee: ContextId,
    pub ages: Ages,
    /// Whether the callee runs on the caller's stack, and not as a task of its own.
    pub is_inline: bool,
}

pub(crate) struct Calls {
    /// Sorted by caller and operation.
    invocations: Vec<Invocation>,
    /// From each callee to its invocations.
    incoming: Digraph,
    /// By context.
    runs_once: Vec<bool>,
    /// By context: whether it, or a callee on its stack, may let the cog go.
    releases: Vec<bool>,
    /// By context: whether it, or a callee on its stack, may wait in any way.
    waits: Vec<bool>,
}

impl std::ops::Index<InvocationId> for Calls {
    type Output = Invocation;

    fn index(&self, id: InvocationId) -> &Invocation {
        &self.invocations[id.index()]
    }
}

impl Calls {
    pub(crate) fn new(world: &World) -> Self {
        let mut calls = Self {
            invocations: Vec::new(),
            incoming: Digraph::new(0, std::iter::empty()),
            runs_once: runs_once(world),
            releases: Vec::new(),
            waits: Vec::new(),
        };
        let (mut releasing, mut blocking, mut waits_with) = (Vec::new(), Vec::new(), Vec::new());
        for caller in world.context_ids() {
            for (op, operation) in world.routine(caller).ops() {
                let invoke = match &operation.kind {
                    OpKind::Invoke(invoke) => invoke,
                    OpKind::Wait { holds_cog, .. } => {
                        if *holds_cog { &mut blocking } else { &mut releasing }.push(caller.index());
                        continue;
                    }
                    _ => continue,
                };
                for (callee, ages) in world.value(caller, op).tasks() {
                    let ages = calls.sharpened(world, caller, callee, ages);
                    let near = if invoke.is_sync { ages & Ages::SAME } else { Ages::NONE };
                    let far = if invoke.is_sync { ages & Ages::OTHER } else { ages };
                    for (ages, is_inline) in
                        [(near, true), (far, false)].into_iter().filter(|it| it.0 != Ages::NONE)
                    {
                        calls.invocations.push(Invocation { caller, op, callee, ages, is_inline });
                    }
                    if invoke.is_sync {
                        waits_with.push((callee.index(), caller.index()));
                        let is_method = matches!(invoke.callee, Callee::Method(_));
                        blocking.extend((is_method && far != Ages::NONE).then_some(caller.index()));
                    }
                }
            }
        }
        let (count, all) = (world.contexts.len(), calls.invocations.iter());
        let inline = all.clone().filter(|it| it.is_inline).map(|it| (it.callee.index(), it.caller.index()));
        calls.releases = Digraph::new(count, inline).reached(releasing.iter().copied());
        calls.waits =
            Digraph::new(count, waits_with.iter().copied()).reached(releasing.into_iter().chain(blocking));
        calls.incoming = Digraph::new(count, all.enumerate().map(|(id, it)| (it.callee.index(), id)));
        calls
    }

    /// The ages of a task to a holder, given that a cog which is made only once is the same as itself.
    pub(crate) fn sharpened(&self, world: &World, holder: ContextId, task: ContextId, ages: Ages) -> Ages {
        let cog = world.cog(holder);
        let is_unique = matches!(world[cog].makers[..], [(maker, _)] if self.runs_once(maker));
        if cog == world.cog(task) && is_unique { Ages::SAME } else { ages }
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = InvocationId> + Clone + use<> {
        (0..self.invocations.len()).map(InvocationId::new)
    }

    pub(crate) fn made_by(&self, caller: ContextId, op: OpId) -> impl Iterator<Item = InvocationId> + use<> {
        let start = self.invocations.partition_point(|it| (it.caller, it.op) < (caller, op));
        let count = self.invocations[start..].partition_point(|it| (it.caller, it.op) == (caller, op));
        (start..start + count).map(InvocationId::new)
    }

    pub(crate) fn of_callee(&self, callee: ContextId) -> impl Iterator<Item = InvocationId> {
        self.incoming.successors(callee.index()).map(InvocationId::new)
    }

    pub(crate) fn runs_once(&self, context: ContextId) -> bool {
        self.runs_once[context.index()]
    }

    pub(crate) fn releases(&self, context: ContextId) -> bool {
        self.releases[context.index()]
    }

    pub(crate) fn waits(&self, context: ContextId) -> bool {
        self.waits[context.index()]
    }

    /// Whether the caller holds its cog until the callee's task has ended. Nothing runs in a new cog
    /// before its init block, so one that never waits cannot keep its maker waiting.
    pub(crate) fn blocks(&self, world: &World, id: InvocationId) -> bool {
        let Invocation { caller, op, callee, is_inline, .. } = self[id];
        let invoke = world.routine(caller).invoke(op).filter(|invoke| invoke.is_sync && !is_inline);
        invoke.is_some_and(|invoke| matches!(invoke.callee, Callee::Method(_)) || self.waits(callee))
    }
}

/// A context runs once if one call reaches it, from a context that runs once. A loop calls itself too.
fn runs_once(world: &World) -> Vec<bool> {
    let mut call_counts = vec![0_usize; world.contexts.len()];
    for caller in world.context_ids() {
        for (op, _) in world.routine(caller).ops().filter(|(_, op)| matches!(op.kind, OpKind::Invoke(_))) {
            world.value(caller, op).tasks().for_each(|(callee, _)| call_counts[callee.index()] += 1);
        }
    }
    let mut runs_once: Vec<bool> = Vec::with_capacity(call_counts.len());
    for (context, count) in world.contexts.iter().zip(call_counts) {
        runs_once.push(context.first_call.is_none_or(|(caller, _)| count == 1 && runs_once[caller.index()]));
    }
    runs_once
}
