//! The `.lam` language.

mod boundaries;
mod mistakes;
mod parser;
#[cfg(test)]
mod tests;
mod tree;
mod tuple;

pub(crate) use boundaries::item_starts;
pub(crate) use mistakes::explain;
pub(crate) use parser::item_parser;
pub use tree::{Definition, Head, Names, Term, TermKind};
pub(crate) use tuple::{is_tuple_part, tuple_errors};

/// The name of the main lam.
pub const MAIN: &str = "main";
