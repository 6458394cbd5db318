//! ABS source, and the inference of its behavioural types.
//!
//! `syntax` parses a file, `loading` finds the other files of its program, and `names` tells what
//! their names mean. `lowering` keeps the references, calls and waits as a `core` program, from which
//! `infer` makes the lams. `run` searches the schedules, and `front` gives all this to the rest of lam.

pub mod core;
mod digraph;
mod front;
mod infer;
mod library;
mod loading;
mod lowering;
mod names;
mod options;
mod problem;
mod run;
pub mod syntax;

pub use front::LANGUAGE;
