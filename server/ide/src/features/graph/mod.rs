//! Chooses what the pictures of a circularity, of a schedule and of the call graph show. `lam_picture` draws them.
//!
//! All leave out what would make a picture too large to read, so it has a few dozen nodes at most.

mod calls;
mod cycle;
mod nearest;
mod rows;
mod schedule;
#[cfg(test)]
mod schedule_tests;
mod selection;
#[cfg(test)]
mod tests;

pub use calls::call_graph;
pub use cycle::cycle_graph;
pub use schedule::{ScheduleList, schedule_graph, schedule_list};
