//! The paper's view of a recursion: histories, mutations and orders. No verdict depends on it.

mod cache;
mod history;
mod mutation;
mod paper_bound;

pub use cache::RecursionCache;
pub use history::{Argument, Recursion, Round};
pub(crate) use history::{classify, rounds};
pub use mutation::{Flashback, Mutation, Sink};
pub(crate) use paper_bound::past_the_paper;
