//! One file for each method, or for a few that belong together.

pub(crate) mod graph;
pub(crate) mod hover;
pub(crate) mod initialize;
pub(crate) mod sync;
pub(crate) mod unfold;
