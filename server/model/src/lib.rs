//! A [`Program`] of pairs, calls, `&` and `+`. Every language is lowered to one.
//!
//! It holds numbered names and atoms, and knows no text or syntax. So typing above a definition
//! changes nothing in it.

mod builder;
mod function;
mod infix;
mod listing;
mod program;
mod rewriter;

pub use builder::Builder;
pub use function::{AtomId, Call, Function, FunctionId, MAX_PARAMETERS, NameId, Node, Pair};
pub use infix::InfixPart;
pub use listing::{ListedFunction, Listing, SourceNames};
pub use program::{Changes, Program};
pub use rewriter::Rewriter;
