//! What a language gives to lam, and a kit that helps it do so.
//!
//! A language is a [`Language`], which opens a [`FrontEnd`] for each program. The front end turns
//! edits into changes of the model, and answers the questions in `questions/`. Everything else here
//! is optional: it serves languages whose files are lists of definitions.

mod cursor;
mod distinct;
pub mod errors;
mod front_end;
mod language;
pub mod layout;
pub mod lints;
mod listing;
mod name_index;
mod options;
mod parsed_file;
pub mod parsing;
mod questions;
mod scope;
mod similar;
mod source_map;
#[cfg(feature = "testing")]
pub mod testing;

pub use cursor::Cursor;
pub use distinct::distinct;
pub use front_end::{Files, FrontEnd, Importers, TextChange, Unresolved};
pub use language::{Language, Languages};
pub use listing::{listing, whole_listing};
pub use options::{ChosenOptions, LanguageOption, OptionValues};
pub use parsed_file::ParsedFile;
pub use parsing::ItemId;
pub use questions::*;
pub use scope::{PackedName, Scope};
pub use similar::similar_function;
pub use source_map::{NameSource, SourceMap};
