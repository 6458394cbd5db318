//! Compiles what the main block can reach. The compiler recurses as deep as the parser lets code nest.

mod classes;
mod compiler;
mod effects;
mod expressions;
mod functions;
pub(super) mod imperative;
mod natives;
mod program;
pub(super) mod pure;
mod scope;
mod statements;
mod writer;

pub(super) use natives::Native;
pub(super) use program::compile;
