//! The call graph, and the work that an edit causes.

mod call_graph;
mod group;
mod reach;
mod schedule;

pub(crate) use call_graph::CallGraph;
pub(crate) use group::Group;
pub(crate) use reach::Reach;
pub(crate) use schedule::{Schedule, Task};
