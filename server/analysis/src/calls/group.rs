//! Functions that are mutually recursive, or one that is alone.

use lam_model::{FunctionId, Program};

use super::call_graph::CallGraph;

/// What a function adds to the size of its group besides its body.
const FUNCTION_SIZE: u64 = 6;

#[derive(Clone, Copy)]
pub(crate) struct Group<'a> {
    pub program: &'a Program,
    pub graph: &'a CallGraph,
    /// In the order of the file.
    pub members: &'a [FunctionId],
}

impl<'a> Group<'a> {
    pub(crate) fn of(program: &'a Program, graph: &'a CallGraph, id: &'a FunctionId) -> Self {
        Self { program, graph, members: graph.group(id) }
    }

    /// It grows with the text, so steps in proportion to it are in proportion to the file.
    pub(crate) fn size(self) -> u64 {
        let functions = self.members.iter().filter_map(|&member| self.program.get(member));
        functions.map(|function| FUNCTION_SIZE + function.size() as u64).sum()
    }

    /// Whether a member calls such a function outside the group.
    pub(crate) fn calls(self, is_such: impl Fn(FunctionId) -> bool) -> bool {
        let counts =
            |&callee: &FunctionId| is_such(callee) && !self.graph.are_together(callee, self.members[0]);
        let mut functions = self.members.iter().filter_map(|&member| self.program.get(member));
        functions.any(|function| function.callees().iter().any(counts))
    }
}
