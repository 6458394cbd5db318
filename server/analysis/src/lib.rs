//! The exact analysis: which functions are circular, and the cycle that proves it.
//!
//! Every function is first bounded by reading `+` as `&`, which takes polynomial time and proves
//! most bodies free of cycles. Only the parts that stay cyclic are searched exactly, with the
//! exact summaries that they need. docs/analysis.md tells the whole story.

mod analysis;
mod bound;
mod call_graph;
mod components;
mod cycle;
mod dependencies;
mod exact;
mod graph;
mod lens;
mod meter;
mod mutation;
mod reach;
mod recursion;
mod region;
mod schedule;
mod search;
mod solver;
#[cfg(test)]
mod tests;
mod witness;

pub use analysis::{Analysis, Verdict};
pub use components::strongly_connected;
pub use cycle::{Cycle, CycleKind, Frame, FrameId, Resource, Step};
pub use dependencies::{Dependencies, Saturation};
pub use meter::{Cancelled, Control, Meter, Stop};
pub use mutation::{Flashback, Mutation, Sink};
pub use num_bigint::BigUint;
pub use recursion::{Argument, Recursion, Round};

/// The steps that one definition, or one group of mutually recursive ones, may take.
pub const DEFAULT_BUDGET: u64 = 200_000_000;

/// The most pairs, and the deepest nesting of calls, that a reported cycle holds.
pub const MAX_CYCLE_LENGTH: usize = 500;

/// The search of one group of definitions ends when it has found more cycles than this.
pub const MAX_CYCLES: usize = 1000;
