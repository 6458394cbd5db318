//! The call graph, and the work that an edit causes.

mod agenda;
mod call_graph;
mod group;
mod reach;

pub(crate) use agenda::{Agenda, Task};
pub(crate) use call_graph::CallGraph;
pub(crate) use group::Group;
pub(crate) use reach::Reach;
