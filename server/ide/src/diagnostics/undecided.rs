use lam_analysis::Analysis;
use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic, Interrupt};
use lam_model::FunctionId;

use crate::Snapshot;

/// One for each definition, or group of mutually recursive ones, on which the budget ran out.
pub(super) fn undecided(
    snapshot: &Snapshot,
    analysis: &Analysis,
    functions: &[FunctionId],
) -> impl Iterator<Item = Diagnostic> {
    let mut items: Vec<_> =
        functions.iter().filter(|&&id| analysis.gave_up(id)).map(|&id| snapshot.front.item_of(id)).collect();
    items.dedup();
    items.into_iter().map(|item| {
        let (item, reason) = (snapshot.item(item), Interrupt::OutOfBudget.in_words(analysis.budget()));
        let message = format!("`{}` is not proved deadlock-free: {reason}", shortened(item.name));
        Diagnostic::new(Code::Undecided, item.name_place(), message)
            .with_note("a larger budget may decide it: see `--budget`, or the setting `lam.analysis.budget`")
    })
}
