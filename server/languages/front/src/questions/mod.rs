//! What the features ask a front end, by topic. A question with a default answer is optional.

mod allowing;
mod definitions;
mod editing;
mod items;
mod lowering;
mod running;
mod slips;
mod wording;

pub use allowing::Allowing;
pub use definitions::{Definitions, Occurrence, OutlineKind, OutlineMember, Symbol};
pub use editing::{CallTemplate, Editing, OpenCall, SnippetPart, Typing, Word, WordKind};
pub use items::{Delimiter, ItemView, Items};
pub use lowering::{Lowering, Origins, Phase, Printable, Refusal};
pub use running::{Exploration, Gap, Running};
pub use slips::{NameList, Slips};
pub use wording::{CallArguments, WaitAt, Wording};
