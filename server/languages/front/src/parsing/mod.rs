//! The kit that the parsers share.
//!
//! A [`SourceFile`] is a list of [`Item`]s, one for each definition. The text is cut into items
//! before it is parsed, so an error stays in its own item and an edit parses only those that it
//! touches. Spans in a tree count from the start of its item.

mod composed;
mod cut;
mod error;
mod expected;
mod file;
mod grammar;
mod item;
mod item_set;
mod lexer;
mod lexis;
mod near_miss;
mod repair;
mod run;
mod snag;
mod splice;
mod token;

pub use composed::composed;
pub use cut::Cut;
pub use error::{Curable, ErrorKind, SyntaxError};
pub use file::{SourceFile, Syntax};
pub use grammar::{ErrorWording, Extra, Grammar, Input, covered, never_closed, required, token};
pub use item::{Item, ItemName, Tree};
pub use item_set::ItemSet;
pub use lexer::{Lexer, Lexicon, OwnToken, continues_any_name, is_blank};
pub use lexis::Lexis;
pub use near_miss::{NESTED_COMMENTS, NearMiss};
pub use repair::Repair;
pub use run::{MAX_NESTING, TokenRun};
pub use snag::Snag;
pub use splice::{ItemId, Splice};
pub use token::{Token, TokenKind, Tokens};
