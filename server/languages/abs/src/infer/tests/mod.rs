//! Tests of the inference, from source to verdict.

mod chains;
pub(crate) mod harness;
mod limits;
mod references;
mod waits;
