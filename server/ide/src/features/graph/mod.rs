//! Chooses what the pictures of a circularity and of the call graph show. `lam_picture` draws them.
//!
//! Both leave out what would make a picture too large to read, so it has a few dozen nodes at most.

mod calls;
mod cycle;
#[cfg(test)]
mod tests;

pub use calls::call_graph;
pub use cycle::cycle_graph;
