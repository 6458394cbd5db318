//! One file for each method, or for a few that belong together.

pub(crate) mod call_hierarchy;
pub(crate) mod code_actions;
pub(crate) mod code_lens;
pub(crate) mod completion;
pub(crate) mod configuration;
pub(crate) mod folding;
pub(crate) mod formatting;
pub(crate) mod graph;
pub(crate) mod hover;
pub(crate) mod initialize;
pub(crate) mod inlay_hints;
pub(crate) mod navigation;
pub(crate) mod rename;
pub(crate) mod schedule;
pub(crate) mod semantic_tokens;
pub(crate) mod signature_help;
pub(crate) mod symbols;
pub(crate) mod sync;
pub(crate) mod unfold;
