//! What can be going on at one moment of a routine, whichever object it runs on.
//!
//! `now` is the sum, over the routine's waits, of the wait and all that was started before it. `later`
//! is the same over its ends.

mod moments;
mod terms;

pub(crate) use moments::Timeline;
pub(crate) use terms::{Happening, Term, TermId};
