//! Tests of the front end, on folder trees in memory.

mod checks;
mod edits;
mod lowering;
mod mock;
mod modules;
mod names;
mod notation;
mod products;
