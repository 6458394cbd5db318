//! The work that is left, callees first. It is kept when a run is cancelled, so the next can resume.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lam_model::FunctionId;

use super::call_graph::CallGraph;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Task {
    #[default]
    Nothing,
    /// Work out the verdict again, because that of a callee changed.
    Judge,
    /// Search for cycles again, and then judge.
    Solve,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Schedule {
    /// By function.
    tasks: Vec<Task>,
    queue: BinaryHeap<Reverse<(u32, FunctionId)>>,
}

impl Schedule {
    /// Reorders the queue after a change of the call graph.
    pub(crate) fn rerank(&mut self, graph: &CallGraph, id_count: usize) {
        self.tasks.resize(id_count, Task::Nothing);
        self.queue = self.queue.drain().map(|Reverse((_, id))| Reverse((graph.rank(id), id))).collect();
    }

    pub(crate) fn len(&self) -> usize {
        self.queue.len()
    }

    pub(crate) fn push(&mut self, graph: &CallGraph, id: FunctionId, task: Task) {
        let planned = &mut self.tasks[id.index()];
        if *planned == Task::Nothing && task != Task::Nothing {
            self.queue.push(Reverse((graph.rank(id), id)));
        }
        *planned = task.max(*planned);
    }

    /// Takes the work of the lowest group that has any. Returns a member, and the largest task of any member.
    pub(crate) fn pop(&mut self, graph: &CallGraph) -> Option<(FunctionId, Task)> {
        loop {
            let Reverse((_, id)) = self.queue.pop()?;
            if self.tasks[id.index()] != Task::Nothing {
                let tasks =
                    graph.group(&id).iter().map(|member| std::mem::take(&mut self.tasks[member.index()]));
                return Some((id, tasks.max()?));
            }
        }
    }
}
