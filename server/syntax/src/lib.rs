//! Text to trees, for `.lam` and `.contracts` files.
//!
//! A [`SourceFile`] is a list of [`Item`]s, one for each definition. The text is cut into items
//! before it is parsed, so an error stays in its own item and an edit re-parses only those that
//! it touches. Spans in a tree count from the start of its item.

mod composed;
pub mod contracts;
mod error;
mod file;
mod format;
mod item;
mod item_set;
pub mod lam;
mod lexer;
mod near_miss;
mod parsing;
mod span;
mod stop;
mod token;

pub use composed::composed;
pub use error::{ErrorKind, SyntaxError};
pub use file::{ItemId, SourceFile, Splice};
pub use format::format;
pub use item::{Item, Tree};
pub use item_set::ItemSet;
pub use lexer::{is_name, tokenize};
pub use span::Span;
pub use token::{Token, TokenKind};

/// The largest text that is parsed, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;

/// The deepest nesting of brackets. It bounds every recursion over a tree, dropping included.
pub const MAX_NESTING: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Lam,
    Contracts,
}

impl Language {
    /// The language of a text that has no telling name. Only contracts start with a quoted name.
    pub fn of_text(text: &str) -> Self {
        let first = tokenize(text, Self::Contracts).find(|token| token.kind != TokenKind::Comment);
        if first.is_some_and(|token| token.kind == TokenKind::String) { Self::Contracts } else { Self::Lam }
    }

    /// The language that a file name or URI calls for, if its extension is one of ours.
    pub fn of_path(path: &str) -> Option<Self> {
        let (_, extension) = path.rsplit_once('.')?;
        match extension.to_ascii_lowercase().as_str() {
            "lam" => Some(Self::Lam),
            "contracts" => Some(Self::Contracts),
            _ => None,
        }
    }
}
