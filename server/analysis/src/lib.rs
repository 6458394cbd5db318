//! The exact analysis: which functions are circular, and the cycle that proves it.
//!
//! Every function is first bounded by reading `+` as `&`, which takes polynomial time and proves
//! most bodies free of cycles. The parts that stay cyclic are decided with exact summaries
//! while those are small, and otherwise by a search for one cycle. docs/analysis.md tells the whole story.
//!
//! Each folder uses only those above it, and `analysis.rs` drives them all, within `budget.rs`.
//! `variants.rs` runs that on changed copies of a program.
//!
//! | Folder | Job |
//! |---|---|
//! | `graph` | Searches of graphs that have no choices, and the tree of a body. |
//! | `calls` | The call graph, and what an edit leaves to do. |
//! | `bounds` | The upper bound of each function, and the parts of a body that stay suspect. |
//! | `exact` | Small exact summaries, and the elimination of names from one suspect part. |
//! | `search` | The search for one cycle in a suspect part, with a SAT solver. |
//! | `cycles` | The cycles of one group of functions, in the terms of the source. |
//! | `recursion` | The paper's histories, mutations and orders. No verdict depends on them. |

mod analysis;
mod bounds;
mod budget;
mod calls;
mod cycles;
mod dependencies;
mod exact;
mod graph;
mod limits;
mod recursion;
mod search;
#[cfg(test)]
mod tests;
mod variants;
mod verdict;

pub use analysis::Analysis;
pub use cycles::{Cycle, Frame, FrameId, Resource, Step};
pub use dependencies::{Dependencies, Saturation};
pub use graph::{BodyTree, CycleKind, Edge, NameGraph, strongly_connected};
pub use limits::{DEFAULT_BUDGET, MAX_CYCLE_LENGTH, MAX_CYCLES};
pub use num_bigint::BigUint;
pub use recursion::{Argument, Flashback, Mutation, Recursion, RecursionCache, Round, Sink};
pub use variants::{cycles_without, has_cycle_through};
pub use verdict::Verdict;
