//! Tests of the inference, from source to verdict.

mod chains;
mod harness;
mod limits;
mod references;
mod waits;
