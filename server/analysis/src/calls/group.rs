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

    /// The functions outside the group that its members call, perhaps more than once.
    pub(crate) fn callees(self) -> impl Iterator<Item = FunctionId> {
        let functions = self.members.iter().filter_map(move |&member| self.program.get(member));
        let callees = functions.flat_map(|function| function.callees()).copied();
        callees.filter(move |&callee| !self.graph.are_together(callee, self.members[0]))
    }
}
