//! The abstract interpreter: which objects and tasks each value may be, and what follows from that.

mod ages;
mod calls;
mod failures;
mod interpreter;
mod passing;
mod references;
mod state;

pub(crate) use ages::Ages;
pub(crate) use calls::{Calls, InvocationId};
pub(crate) use failures::Failures;
pub(crate) use interpreter::interpret;
pub(crate) use references::{ContextId, ObjectId, Referent};
pub(crate) use state::{MAX_HISTORY, World};
