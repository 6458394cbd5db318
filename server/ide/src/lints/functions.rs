//! Two functions whose names look alike, of which a call may reach the wrong one.

use lam_syntax::ItemId;
use rustc_hash::FxHashMap;

use super::look_alikes::{appearance, difference};
use crate::wording::shortened;
use crate::{Code, Diagnostic, Document};

pub(super) fn look_alike_functions(document: &Document) -> Vec<Diagnostic> {
    let named = || document.file.ids().filter_map(|id| Some((id, document.file[id].name()?.0)));
    if named().all(|(_, name)| name.is_ascii()) {
        return Vec::new();
    }
    let mut first: FxHashMap<String, (ItemId, &str)> = FxHashMap::default();
    let warning = |(id, name)| {
        let (other_id, other) = *first.entry(appearance(name)).or_insert((id, name));
        (name != other && !(name.is_ascii() && other.is_ascii())).then(|| {
            let message = format!(
                "`{}` looks like `{}`, but is another {}: {}",
                shortened(name),
                shortened(other),
                document.noun(),
                difference(name, other)
            );
            Diagnostic::new(Code::SuspiciousName, document.item_name(id).1, message)
                .with_related(document.item_name(other_id).1, format!("`{}` is here", shortened(other)))
        })
    };
    named().filter_map(warning).collect()
}
