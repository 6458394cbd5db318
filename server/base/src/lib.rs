//! What every other crate builds on: places in files, text, the one [`Diagnostic`], and the [`Meter`].

mod chain;
mod decoding;
mod diagnostic;
mod markup;
mod meter;
mod place;
mod positions;
mod rules;
mod schedule;
mod span;
mod text;
pub mod wording;

pub use chain::{Chain, ChainStep};
pub use decoding::{DecodeError, Decoded, SavedAs, decode};
pub use diagnostic::{Diagnostic, Edit, Fix};
pub use markup::{Line, Markup};
pub use meter::{Cancelled, Control, Interrupt, Meter};
pub use place::{FileId, Place, Point, Related};
pub use positions::PositionScanner;
pub use rules::{Code, Rule, Severity};
pub use schedule::{
    Choice, CogNumber, FinalWait, FinalWaitKind, Schedule, ScheduledCog, ScheduledTask, TaskNumber, Turn,
    TurnEnd,
};
pub use span::Span;
pub use text::{ColumnUnit, MAX_FILE_SIZE, Position, Text};
