//! A [`Document`], its diagnostics, and one file for each editor feature.
//!
//! Places are [`Span`]s of bytes. [`Text`] turns them into lines and columns, in any encoding.
//! Features that tell a verdict take the [`Analysis`] too, which its owner may run on another thread.

mod diagnostics;
mod document;
#[cfg(test)]
mod fixture;
mod functions;
mod graph;
mod hover;
mod markup;
mod occurrences;
mod paper;
mod roles;
mod similar;
mod text;
mod wording;

pub use diagnostics::{
    Chain, ChainStep, Code, Diagnostic, FileVerdict, Fix, MAX_DIAGNOSTICS, Related, Report, Severity,
};
pub use document::{Document, Parsed};
pub use functions::{FunctionFacts, LinearFacts};
pub use graph::{Graph, Svg};
pub use hover::Hover;
pub use lam_analysis::{Analysis, Cancelled, Control, DEFAULT_BUDGET};
pub use lam_model::Changes;
pub use lam_paper::TraceOptions;
pub use lam_syntax::{Language, MAX_FILE_SIZE, Span};
pub use markup::Markup;
pub use paper::{Refusal, Unfolded, Unfolding};
pub use text::{Encoding, Position, Text};
