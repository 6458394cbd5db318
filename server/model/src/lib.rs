//! Trees to one resolved program of pairs, calls, `&` and `+`.
//!
//! Both languages end up as a [`Program`], which holds numbered names and atoms and no text, so
//! that typing above a definition changes nothing in it. A [`SourceMap`] leads back to the text.

mod builder;
mod contracts;
mod function;
mod infix;
mod lam;
mod listing;
mod model;
mod print;
mod problem;
mod program;
mod rewriter;
mod scope;
mod source_map;

pub use builder::Builder;
pub use contracts::{Doubt, Phase};
pub use function::{AtomId, Call, Function, FunctionId, NameId, Node, Pair};
pub use infix::Piece;
pub use listing::{Definition, Listing};
pub use model::Model;
pub use print::Unprintable;
pub use problem::{Mismatch, Problem, ProblemKind};
pub use program::{Changes, Program};
pub use rewriter::Rewriter;
pub use source_map::{NameSource, SourceMap};

/// The most parameters of one function. A summary can hold the square of this many pairs.
pub const MAX_PARAMETERS: usize = 4096;

/// The most pairs, calls and arguments that one file of contracts lowers to. Nesting repeats
/// them, and a variable can stand for thousands of arguments, so a small file could pass any size.
pub const MAX_LOWERED_SIZE: usize = 10_000_000;
