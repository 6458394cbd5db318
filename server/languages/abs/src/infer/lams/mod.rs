//! Writes the two functions of each context that takes part in a suspect wait.

mod assembly;
mod drafting;
mod legend;

pub(crate) use assembly::assemble;
pub(crate) use legend::{AtomLegend, ContextLegend, FunctionLegend, Legend};
