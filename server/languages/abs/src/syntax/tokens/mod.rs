//! Text to tokens, and what can be told from tokens alone.

mod bad_text;
mod kind;
mod kind_set;
mod lexer;
mod lexicon;
pub(super) mod shapes;

pub use kind::AbsToken;
pub(super) use kind_set::KindSet;
pub(super) use lexer::AbsLexer;
pub use lexicon::AbsLexicon;
