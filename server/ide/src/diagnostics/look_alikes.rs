//! Two functions whose names look alike, of which a call may reach the wrong one.

use lam_base::wording::shortened;
use lam_base::{Code, Diagnostic};
use lam_front::ItemView;
use lam_front::lints::{appearance, difference};
use rustc_hash::FxHashMap;

use crate::Snapshot;
use crate::guesses::is_generated;

pub(super) fn look_alike_functions<'a>(snapshot: &'a Snapshot) -> Vec<Diagnostic> {
    let items = || snapshot.items().ids().map(|id| snapshot.item(id));
    if is_generated(snapshot) || items().all(|item| item.name.is_ascii()) {
        return Vec::new();
    }
    let mut first = FxHashMap::default();
    let warning = |item: ItemView<'a>| {
        let other = *first.entry(appearance(item.name)).or_insert(item);
        (item.name != other.name && !(item.name.is_ascii() && other.name.is_ascii())).then(|| {
            let [typed, meant] = [item.name, other.name].map(shortened);
            let (noun, how) = (snapshot.language.noun(), difference(item.name, other.name));
            let message = format!("`{typed}` looks like `{meant}`, but is another {noun}: {how}");
            Diagnostic::new(Code::SuspiciousName, item.name_place(), message)
                .with_related(other.name_place(), format!("`{meant}` is here"))
        })
    };
    items().filter(|item| !item.name.is_empty()).filter_map(warning).collect()
}
