//! What an editor asks about the text: the meaning of each name, what could be typed, and where the waits are.
//!
//! It reads the trees as they are written, with every delta and before traits are applied. Each question
//! builds its own [`Catalogue`], so an edit costs nothing here.

mod catalogue;
mod code;
mod declarations;
mod deltas;
mod item_text;
mod members;
mod new_names;
mod releasing;
mod roster;
mod scope;
mod suggestions;
mod unparsed;
mod value_types;
mod waits;
mod walker;

pub(crate) use catalogue::Catalogue;
pub(crate) use item_text::header;
pub(crate) use new_names::fault_of_name;
pub(crate) use waits::{SourceWait, WaitForm, waits_in};
pub(crate) use walker::Walker;
