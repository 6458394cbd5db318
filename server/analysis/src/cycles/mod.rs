//! Finds the cycles of one group of functions, and writes each as the pairs and calls of the source.

mod cycle;
mod search;
mod solver;
mod solvers;
mod witness;

pub use cycle::{Cycle, Frame, FrameId, Resource, Step};
pub(crate) use solver::Group;
pub(crate) use solvers::Solvers;
