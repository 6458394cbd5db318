//! Tells a run in the terms of the source.

mod diagnostics;
mod schedule;
mod words;

pub(super) use words::RunNarrator;
