//! Runs one turn of one task: from where it is to its end, or to a wait.
//!
//! Cogs affect each other only by starting tasks and resolving futures, so whole turns in every
//! order give all that can happen.

mod activation;
mod builtins;
mod calls;
mod choices;
mod collections;
mod evaluation;
mod interpreter;
mod order;
mod readiness;
mod slots;
pub(super) mod state;
mod turn;
mod waits;

pub(super) use choices::{ChoiceKind, Chooser, MadeChoice};
pub(super) use interpreter::Machine;
