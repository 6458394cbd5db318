use lam_analysis::Analysis;
use lam_syntax::Language;

use super::{Code, Diagnostic};
use crate::Document;
use crate::wording::shortened;

impl Document {
    /// Contracts get none: they come with dozens of library methods that nobody chose to have.
    pub(super) fn unused_functions(&self, analysis: &Analysis) -> impl Iterator<Item = Diagnostic> {
        let unreached = if self.language() == Language::Lam { analysis.unreached() } else { &[] };
        unreached.iter().map(|&id| {
            let (name, span) = self.item_name(self.model.item(id));
            Diagnostic::new(Code::UnusedFunction, span, format!("`main` never reaches `{}`", shortened(name)))
        })
    }
}
