use lam_analysis::Analysis;
use lam_model::FunctionId;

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
}
