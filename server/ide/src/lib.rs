//! A [`Document`], its diagnostics, and one file for each editor feature.
//!
//! Places are [`Span`]s of bytes. [`Text`] turns them into lines and columns, in any encoding.
//! Features that tell a verdict take the [`Analysis`] too, which its owner may run on another thread.

mod call_hierarchy;
mod code_lens;
mod completion;
mod cursor;
pub mod decoding;
mod definition;
mod diagnostics;
mod document;
#[cfg(test)]
mod fixture;
mod folding;
mod formatting;
mod functions;
mod graph;
mod hover;
mod inlay_hints;
mod lints;
mod markup;
mod occurrences;
mod paper;
mod quick_fixes;
mod references;
mod rename;
#[cfg(test)]
mod robustness;
mod roles;
mod scope;
mod semantic_tokens;
mod signature_help;
mod similar;
mod spelling;
mod symbols;
mod text;
mod walk;
mod wording;

pub use call_hierarchy::Calls;
pub use code_lens::CodeLens;
pub use completion::{Completion, Completions, Piece};
pub use definition::Link;
pub use diagnostics::{
    Chain, ChainStep, Code, Diagnostic, FileVerdict, Fix, MAX_DIAGNOSTICS, Related, Remedy, Report, Severity,
};
pub use document::{Document, Parsed};
pub use folding::Fold;
pub use functions::{FunctionFacts, LinearFacts};
pub use hover::Hover;
pub use lam_analysis::{Analysis, Cancelled, Control, DEFAULT_BUDGET, Recursion};
pub use lam_model::Changes;
pub use lam_paper::TraceOptions;
pub use lam_picture::{Picture, Svg};
pub use lam_syntax::{Language, MAX_FILE_SIZE, SourceFile, Span, format};
pub use markup::Markup;
pub use paper::{Refusal, Unfolded, Unfolding};
pub use quick_fixes::QuickFix;
pub use references::Reference;
pub use semantic_tokens::{Role, SemanticToken};
pub use signature_help::SignatureHelp;
pub use symbols::{DefinedSymbol, Fit};
pub use text::{Encoding, Position, Text};
pub use walk::Walk;
