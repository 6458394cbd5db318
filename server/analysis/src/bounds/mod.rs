//! Upper bounds, found by reading `+` as `&`, and the regions of a body that they leave suspect.

mod bound;
mod region;
mod table;

pub(crate) use bound::BoundEdge;
pub(crate) use region::{Region, between, cyclic_parts};
pub(crate) use table::Bounds;
