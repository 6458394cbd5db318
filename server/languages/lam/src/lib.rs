//! The `.lam` language: its syntax, formatter, lowering and lints, and the printing of any program as a lam.

mod answers;
mod format;
mod language;
mod lints;
mod lowering;
mod occurrences;
mod print;
mod resolved;
mod syntax;

pub use language::LANGUAGE;
pub use print::print;
