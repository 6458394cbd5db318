//! What the kit needs to know of a language's tokens.

use std::fmt::Debug;

use lam_base::Span;

use super::error::SyntaxError;
use super::token::{Token, Tokens};

/// A lexer. Small languages fill in a [`Lexicon`](super::Lexicon), and larger ones bring their own.
pub trait Lexis: Debug + PartialEq + Sync + 'static {
    type Kind: Copy + PartialEq + Sync;

    const COMMENT: Self::Kind;
    const COMMA: Self::Kind;

    /// How many items on each side of an edit must be cut as before, for all beyond them to stay.
    const MARGIN: usize = 1;

    /// Whether the parser sees bad tokens and keeps quiet about them.
    /// If not, its errors are dropped from an item that has one.
    const PARSES_BAD_TOKENS: bool = false;

    /// How a token changes the depth of brackets.
    fn nesting(kind: Self::Kind) -> isize;

    fn tokens_and_comments(&'static self, text: &str) -> impl Iterator<Item = Token<Self::Kind>>;

    /// The tokens, and the places of errors, which [`Self::error_at`] puts into words.
    fn lex<'a>(&'static self, text: &'a str) -> (Tokens<'a, Self::Kind>, Vec<Span>);

    fn error_at(&self, text: &str, span: Span) -> SyntaxError;

    fn continues_name(&self, c: char) -> bool;

    /// Whether the text of an error opens something that a later item could close.
    fn is_opener(error: &str) -> bool {
        error == "/*"
    }

    fn has_closer(text: &str) -> bool {
        text.contains("*/")
    }
}
