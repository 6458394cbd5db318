//! The verdict that `check` gives, for the commands that take one file.

use lam_analysis::Analysis;
use lam_base::Control;
use lam_ide::{Report, Snapshot, explored, report};

use crate::progress;

/// Analyses the program and searches its schedules, below a progress bar.
pub(crate) fn judge(snapshot: &Snapshot, budget: u64) -> (Analysis, Report) {
    let control = Control::default();
    progress::with_bar(
        || control.progress(),
        || {
            let analysis = snapshot.analysed(budget, &control);
            let report = searched(snapshot, report(snapshot, &analysis), budget, &control);
            (analysis, report)
        },
    )
}

pub(crate) fn searched(snapshot: &Snapshot, of_types: Report, budget: u64, control: &Control) -> Report {
    explored(snapshot, of_types, budget, control).expect("no command cancels its work")
}
