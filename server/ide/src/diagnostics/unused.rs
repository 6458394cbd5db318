//! The definitions that `main` never reaches, which editors fade.

use lam_analysis::Analysis;
use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic};
use lam_model::FunctionId;

use crate::Snapshot;

pub(super) fn unused_functions(snapshot: &Snapshot, analysis: &Analysis) -> impl Iterator<Item = Diagnostic> {
    // What is inferred has no function for code that nothing reaches.
    let unreached = if snapshot.language.is_inferred { &[] } else { analysis.unreached() };
    let hint = |&id: &FunctionId| {
        let item_id = snapshot.front.item_of(id);
        let (item, halves) = (snapshot.item(item_id), snapshot.front.functions(item_id));
        let is_unused = halves[0] == id && halves.iter().all(|&half| analysis.is_unreached(half));
        // A library is in the reader's way, but a function of one's own may be half written.
        let place = if snapshot.language.has_library { item.place() } else { item.name_place() };
        let main = shortened(snapshot.name_of(snapshot.program().main()?));
        let message = format!("`{main}` never reaches `{}`", shortened(item.name));
        is_unused.then(|| Diagnostic::new(Code::UnusedFunction, place, message))
    };
    unreached.iter().filter_map(hint)
}
