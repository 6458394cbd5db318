//! What the thing under the cursor means.

mod dependencies;
mod function;
mod name;
mod recursion;
#[cfg(test)]
mod tests;

use lam_analysis::Analysis;
use lam_syntax::Span;

pub(crate) use self::function::signature;
use crate::occurrences::{Symbol, occurrence_at};
use crate::{Document, Markup};

/// The steps that a hover may spend on exact dependencies, before it settles for a bound.
const HOVER_STEPS: u64 = 100_000;

/// The same for one function that is asked for by name, where nobody is typing.
const EXPLAIN_STEPS: u64 = 10_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub content: Markup,
}

impl Document {
    /// The analysis need not have finished.
    pub fn hover(&self, analysis: &Analysis, offset: u32) -> Option<Hover> {
        let (id, item, offset) = self.item_at(offset);
        let occurrence = occurrence_at(item, offset);
        // Just after a name, the cursor is on what follows it.
        let pair =
            occurrence.is_none_or(|found| found.span.end == offset).then(|| name::pair_at(item, offset));
        let (span, content) = match pair.flatten() {
            Some(pair) => pair,
            None => {
                let occurrence = occurrence?;
                let content = match occurrence.symbol {
                    Symbol::Name(name) => name::describe(item, name),
                    Symbol::Function(_) if occurrence.in_header => self.describe(analysis, id, HOVER_STEPS),
                    Symbol::Function(name) => self.describe(analysis, self.model.lookup(name)?, HOVER_STEPS),
                };
                (occurrence.span, content)
            }
        };
        Some(Hover { span: self.file.locate(id, span), content })
    }

    /// The hover of a function. If there is none of that name, the error has one that is like it.
    pub fn explain(&self, analysis: &Analysis, name: &str) -> Result<Markup, Option<&str>> {
        let main = self.program().main().filter(|&main| self.name_of(main) == name);
        match self.model.lookup(name).or(main.map(|main| self.model.item(main))) {
            Some(item) => Ok(self.describe(analysis, item, EXPLAIN_STEPS)),
            None => Err(self.similar_function(name).map(|item| self.item_name(item).0)),
        }
    }

    /// The hover of every definition, in the order of the file.
    pub fn explain_all(&self, analysis: &Analysis) -> impl Iterator<Item = Markup> {
        let defined = self.file.ids().filter(|&item| !self.model.functions(item).is_empty());
        defined.map(|item| self.describe(analysis, item, HOVER_STEPS))
    }
}
