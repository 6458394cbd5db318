//! Bodies as lists of operations, in which every value is defined once and no jump goes back.
//!
//! A loop becomes a routine of its own that calls itself. So one pass in order evaluates a routine,
//! and "the same future" is just the same operation.

mod builder;
mod control;
mod effects;
mod op;
mod scan;
mod table;

pub(crate) use op::{Callee, Cause, OpId, OpKind, Routine, RoutineId, RoutineKind, Way};
pub(crate) use scan::{Writes, mentions_destiny, statement_count};
pub(crate) use table::Routines;
