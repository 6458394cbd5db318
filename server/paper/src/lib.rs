//! Giachino and Laneve's algorithm for linear recursive lams, as printed.
//!
//! It is for study and comparison, and it can miss deadlocks. docs/paper.md says what was chosen
//! where the paper leaves a choice. All work is charged to a meter, at prices that keep the memory
//! below four bytes for each step.

mod engine;
mod evaluation;
mod flatten;
mod linearize;
mod name_order;
mod recursions;
mod search;
mod source;
mod spellings;
mod state;
#[cfg(test)]
mod tests;
mod trace;
mod witness;

pub use source::{Judgement, UnfoldFrom, Unfolding, judge, linearized, unfolding};
pub use trace::TraceOptions;
