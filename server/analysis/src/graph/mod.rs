//! Graphs and trees that every stage searches. The paper's engine uses them too.

mod body_tree;
mod components;
mod cycle_kind;
mod name_graph;
mod paths;
mod short_cycle;
mod small_rings;

pub use body_tree::BodyTree;
pub use components::strongly_connected;
pub use cycle_kind::CycleKind;
pub use name_graph::{Edge, NameGraph};
pub(crate) use paths::Paths;
pub(crate) use short_cycle::short_cycle;
pub(crate) use small_rings::small_rings;
