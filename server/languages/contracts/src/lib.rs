//! The `.contracts` language: behavioural types, as the ABS deadlock analyser prints them.

mod answers;
mod format;
mod language;
mod lowering;
mod occurrences;
mod readable;
mod recovery;
mod resolved;
mod roles;
mod syntax;

pub use language::LANGUAGE;
