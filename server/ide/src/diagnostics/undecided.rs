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
    let gave_up = |&&id: &&FunctionId| analysis.gave_up(id) || analysis.gave_up_on_awaits(id);
    let mut items: Vec<_> = functions
        .iter()
        .filter(gave_up)
        .map(|&id| (snapshot.front.item_of(id), analysis.gave_up(id)))
        .collect();
    items.dedup_by(|next, last| {
        last.1 |= next.0 == last.0 && next.1;
        next.0 == last.0
    });
    items.into_iter().map(|(item, lacks_verdict)| {
        let (item, reason) = (snapshot.item(item), Interrupt::OutOfBudget.in_words(analysis.budget()));
        let claim = if lacks_verdict { "deadlock-free" } else { "free of cycles of awaits" };
        let message = format!("`{}` is not proved {claim}: {reason}", shortened(item.name));
        Diagnostic::new(Code::Undecided, item.name_place(), message)
    })
}
