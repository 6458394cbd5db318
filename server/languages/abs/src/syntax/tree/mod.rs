//! The tree of one declaration of an ABS file.
//!
//! Spans count from the start of the declaration's item. Chains of operators, of `else if` and of
//! `let` are flat lists, and nothing is nested deeper than [`MAX_DEPTH`], so a walk may recurse.

mod class;
mod declaration;
mod delta;
mod expression;
mod name;
mod pattern;
mod product;
mod statement;

pub use class::*;
pub use declaration::*;
pub use delta::*;
pub use expression::*;
pub use name::*;
pub use pattern::*;
pub use product::*;
pub use statement::*;

/// How many statements, expressions, patterns and types may lie inside each other.
pub const MAX_DEPTH: usize = 250;
