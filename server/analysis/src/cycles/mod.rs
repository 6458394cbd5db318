//! Finds the cycles of one group of functions, and writes each as the pairs and calls of the source.

mod cycle;
mod pass;
mod solver;
mod solvers;
mod witness;

pub use cycle::{Cycle, Frame, FrameId, Resource, Step};
pub(crate) use solvers::Solvers;
