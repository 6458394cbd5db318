//! Guesses at slips that would make a program pass as deadlock-free.
//!
//! Each is tried out, and its warning is given only if the other reading deadlocks.

mod fresh_names;
mod guess;
#[cfg(test)]
mod tests;
mod trial;
mod typos;
mod unshared;

pub(crate) use self::trial::{is_generated, slips, slips_without_analysis};
