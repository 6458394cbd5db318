//! What the features ask a front end, by topic. A question with a default answer is optional.

mod allowing;
mod conduct;
mod definitions;
mod editing;
mod items;
mod lowering;
mod rearranging;
mod running;
mod scoping;
mod slips;
mod wording;

pub use allowing::Allowing;
pub use conduct::{Activity, ActivityKind, Behaviour, Conduct, NamedCog, Partner, WholeType};
pub use definitions::{Definitions, Occurrence, OutlineKind, OutlineMember, Symbol};
pub use editing::{CallTemplate, Editing, OpenCall, SnippetPart, Template, Typing, Word, WordKind};
pub use items::{Delimiter, ItemView, Items};
pub use lowering::{Lowering, Origins, Phase, Printable, Refusal};
pub use rearranging::{Rearranging, Together};
pub use running::{Exploration, Gap, Running};
pub use scoping::{Declared, Mention, Scoping, Suggestions, Usage};
pub use slips::{NameList, Slips};
pub use wording::{CallArguments, WaitAt, Wording};
