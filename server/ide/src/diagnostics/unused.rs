use lam_analysis::Analysis;
use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic};

use crate::Snapshot;

pub(super) fn unused_functions(snapshot: &Snapshot, analysis: &Analysis) -> impl Iterator<Item = Diagnostic> {
    let unreached = if snapshot.language.has_library { &[] } else { analysis.unreached() };
    unreached.iter().map(|&id| {
        let item = snapshot.item(snapshot.front.item_of(id));
        Diagnostic::new(
            Code::UnusedFunction,
            item.name_place(),
            format!("`main` never reaches `{}`", shortened(item.name)),
        )
    })
}
