//! The waits of a cycle. The pairs between them only tell whose they are.

use lam_analysis::{Cycle, FrameId, Resource, Step};
use lam_model::AtomId;

use super::narrator::Narrator;
use crate::core::SiteId;
use crate::infer::lams::AtomLegend;
use crate::infer::naming::Meaning;
use crate::infer::world::{ContextId, ObjectId};

/// One wait, and the task that stands at it.
#[derive(Clone, Copy)]
pub(super) struct BlockedTask {
    pub context: ContextId,
    pub site: SiteId,
    pub awaits: bool,
    pub cog: ObjectId,
    /// Which of the real cogs of that `new` it is, if the cycle tells.
    pub instance: Option<Resource>,
    /// The call that started the task, if the cycle closes outside it.
    pub start: Option<(ContextId, SiteId)>,
    /// The task that the wait before this one is for, and the call that started that.
    pub awaited: Option<ContextId>,
    pub awaited_start: Option<(ContextId, SiteId)>,
}

impl Narrator<'_> {
    /// In order. The first is the earliest in the user's text that holds its cog.
    pub(super) fn tasks(self, cycle: &Cycle) -> Vec<BlockedTask> {
        let waits = (0..cycle.steps.len()).filter(|&index| self.is_wait(cycle, &cycle.steps[index]));
        let mut tasks: Vec<_> = waits.map(|index| self.task(cycle, index)).collect();
        if tasks.is_empty() {
            // The start of a very long cycle can be all links.
            tasks.push(self.task(cycle, 0));
        }
        let rank = |&index: &usize| {
            let BlockedTask { context, site, awaits, cog, .. } = tasks[index];
            (awaits, self.is_library(context), self.own_site(context, site), cog)
        };
        let first = (0..tasks.len()).min_by_key(rank).filter(|_| !cycle.truncated).unwrap_or(0);
        tasks.rotate_left(first);
        tasks
    }

    fn atom_in(self, cycle: &Cycle, frame: FrameId, atom: AtomId) -> (ContextId, AtomLegend) {
        let function = self.function(cycle.frame(frame).function);
        (function.context, function.atoms[atom.index()])
    }

    fn is_wait(self, cycle: &Cycle, step: &Step) -> bool {
        matches!(self.atom_in(cycle, step.frame, step.pair).1.meaning, Meaning::Blocks | Meaning::Awaits)
    }

    fn task(self, cycle: &Cycle, index: usize) -> BlockedTask {
        let (step, count) = (&cycle.steps[index], cycle.steps.len());
        let (context, AtomLegend { site, meaning }) = self.atom_in(cycle, step.frame, step.pair);
        let mut route = cycle.route(step).into_iter().map(|(frame, atom)| self.atom_in(cycle, frame, atom));
        let start =
            route.rfind(|&(caller, atom)| atom.meaning == Meaning::Starts && caller != ContextId::ROOT);
        let awaits = meaning != Meaning::Blocks;
        let mut task = BlockedTask {
            context,
            site,
            awaits,
            cog: self.context(context).cog,
            instance: (!awaits).then_some(step.from),
            start: start.map(|(caller, atom)| (caller, atom.site)),
            awaited: None,
            awaited_start: None,
        };
        // The pairs since the wait before lead from a task to its cog.
        let earlier = (1..count).map(|back| &cycle.steps[(index + count - back) % count]);
        for earlier in [step].into_iter().chain(earlier.take_while(|step| !self.is_wait(cycle, step))) {
            let name =
                &self.function(cycle.frame(earlier.from.frame).function).names[earlier.from.name.index()];
            if let Some(cog) = name.cog {
                (task.cog, task.instance) = (cog, Some(earlier.from));
            }
            task.awaited = name.task.or(task.awaited);
            if let (caller, AtomLegend { site, meaning: Meaning::Needs }) =
                self.atom_in(cycle, earlier.frame, earlier.pair)
            {
                task.awaited_start = Some((caller, site));
            }
        }
        task
    }
}
