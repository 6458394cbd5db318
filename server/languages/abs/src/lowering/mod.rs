//! Turns the classes and the main block into the [core program](crate::core).

mod body;
mod class;
mod effects;
mod members;
mod program;
mod reader;
mod statements;

pub(crate) use program::LoweredProgram;
