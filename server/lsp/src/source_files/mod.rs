//! Finds the source files of a folder, for the workspace search and for the command line.

mod ignore_rules;
mod real_path;
mod search;

pub use real_path::real_path;
pub use search::{Entry, search};
