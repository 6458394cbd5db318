//! What an editor can ask. Each feature is a function of a snapshot, and knows no language.

mod call_hierarchy;
mod code_lens;
mod completion;
mod definition;
mod folding;
mod formatting;
mod functions;
mod graph;
mod hover;
mod inlay_hints;
mod occurrences;
mod quick_fixes;
mod references;
mod rename;
mod semantic_tokens;
mod signature_help;
mod symbols;

pub use call_hierarchy::{CallSites, function_at, incoming_calls, outgoing_calls};
pub use code_lens::{CodeLens, code_lenses};
pub use completion::{Completion, Completions, completions};
pub use definition::{DefinitionLink, definition};
pub use folding::{Fold, folds};
pub use formatting::formatting;
pub use functions::{FunctionFacts, LinearFacts, functions};
pub use graph::{ScheduleList, call_graph, cycle_graph, schedule_graph, schedule_list};
pub use hover::{Hover, explain, explain_all, hover};
pub use inlay_hints::new_names;
pub use quick_fixes::{QuickFix, quick_fixes};
pub use references::{Reference, references};
pub use rename::{prepare_rename, rename};
pub use semantic_tokens::semantic_tokens;
pub use signature_help::{SignatureHelp, signature_help};
pub use symbols::{DefinedSymbol, Fit, search_symbols, symbols};
