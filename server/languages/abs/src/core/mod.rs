//! The part of a resolved program that the inference reads: references, calls and waits.
//!
//! It holds no places and no values but references. So an edit that changes no call, wait or
//! reference leaves it equal, and nothing is inferred again. [`Sources`] leads back to the text.

mod declarations;
mod ids;
mod sources;
mod statements;

pub use declarations::{Body, BodyKind, Class, Core, Holds, Method, Slot};
pub(crate) use ids::id;
pub use ids::{BodyId, ClassId, FieldId, InterfaceId, LocalId, Name, Site, SiteId};
pub use sources::Sources;
pub use statements::{Block, Call, CallMode, Effect, Guard, New, Operand, Pure, Statement, Target};
