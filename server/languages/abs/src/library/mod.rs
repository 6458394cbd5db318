//! The standard library, written in ABS and built in.
//!
//! A declaration is parsed when a program first uses it, and only once for the process.

mod entry;
mod modules;

pub(crate) use entry::LibraryEntry;
pub(crate) use modules::{LIBRARY, META, REWRITING_METHODS, STD_LIB, is_library_module};
