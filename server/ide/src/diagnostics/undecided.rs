use lam_analysis::Analysis;
use lam_model::{Doubt, FunctionId};

use super::{Code, Diagnostic};
use crate::Document;
use crate::wording::{counted, shortened};

impl Document {
    /// One for each definition, or group of mutually recursive ones, on which the budget ran out.
    pub(super) fn undecided(
        &self,
        analysis: &Analysis,
        functions: &[FunctionId],
    ) -> impl Iterator<Item = Diagnostic> {
        let mut items: Vec<_> =
            functions.iter().filter(|&&id| analysis.gave_up(id)).map(|&id| self.model.item(id)).collect();
        items.dedup();
        items.into_iter().map(|item| {
            let (name, span) = self.item_name(item);
            let budget = counted(usize::try_from(analysis.budget()).unwrap_or(usize::MAX), "step");
            let message =
                format!("`{}` is not proved deadlock-free: the budget of {budget} ran out", shortened(name));
            let advice =
                "a larger budget may decide it: see `--budget`, or the setting `lam.analysis.budget`";
            Diagnostic { notes: vec![advice.to_owned()], ..Diagnostic::new(Code::Undecided, span, message) }
        })
    }

    /// One for each method whose lam may lack a wait.
    pub(crate) fn doubts(&self, functions: &[FunctionId]) -> impl Iterator<Item = Diagnostic> + use<'_> {
        let mut doubts: Vec<_> =
            functions.iter().filter_map(|&id| Some((self.model.item(id), self.model.doubt(id)?))).collect();
        doubts.dedup();
        doubts.into_iter().map(|(item, doubt)| {
            let word = |span| shortened(self.file[item].word(span));
            let (span, reason, advice) = match doubt {
                Doubt::Growth { variable, followed } => (
                    variable,
                    format!(
                        "it needs ever deeper fields of {}, and only {followed} are followed",
                        word(variable)
                    ),
                    "write the record out to its end, and give its last variable to one call only",
                ),
                Doubt::Unclear(name) => (
                    name,
                    format!("the records here give {} in two ways", word(name)),
                    "write the record out in each call, as the header of its method has it",
                ),
            };
            let message =
                format!("`{}` is not proved deadlock-free: {reason}", shortened(self.item_name(item).0));
            let diagnostic = Diagnostic::new(Code::Undecided, self.file.locate(item, span), message);
            Diagnostic { notes: vec![advice.to_owned()], ..diagnostic }
        })
    }
}
