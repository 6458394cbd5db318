//! The work that is left, callees first and else in the order of the file.
//! It is kept when a run is cancelled, so the next can resume.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lam_model::{FunctionId, Program};

use super::call_graph::CallGraph;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Task {
    #[default]
    Nothing,
    /// Work out the verdict again, because that of a callee changed, or the group's share of the budget may have.
    Judge,
    /// Search for cycles again, and then judge.
    Solve,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Agenda {
    /// By function.
    tasks: Vec<Task>,
    /// Each with its rank and then the position of its group, as one number.
    queue: BinaryHeap<Reverse<(u64, FunctionId)>>,
}

impl Agenda {
    /// Makes room for the functions whose ids are below `id_count`.
    pub(crate) fn resize(&mut self, id_count: usize) {
        self.tasks.resize(id_count, Task::Nothing);
    }

    /// Orders the queue anew, since edits change ranks and positions.
    pub(crate) fn reorder(&mut self, program: &Program, graph: &CallGraph) {
        self.queue = self.queue.drain().map(|Reverse((_, id))| entry(program, graph, id)).collect();
    }

    pub(crate) fn len(&self) -> usize {
        self.queue.len()
    }

    pub(crate) fn push(&mut self, program: &Program, graph: &CallGraph, id: FunctionId, task: Task) {
        let planned = &mut self.tasks[id.index()];
        if *planned == Task::Nothing && task != Task::Nothing {
            self.queue.push(entry(program, graph, id));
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

fn entry(program: &Program, graph: &CallGraph, id: FunctionId) -> Reverse<(u64, FunctionId)> {
    Reverse((u64::from(graph.rank(id)) << u32::BITS | program.position(graph.leader(id)) as u64, id))
}
