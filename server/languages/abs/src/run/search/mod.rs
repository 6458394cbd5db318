//! Three searches share the budget: one long run that heads for the types' cycle, a walk through all
//! states, and many short runs with seeded random schedules.

mod census;
mod driver;
pub(super) mod endings;
pub(super) mod exhaustive;
mod reduction;
pub(super) mod replay;
mod runs;
pub(super) mod shortening;
pub(super) mod trail;

pub(super) use driver::search;
