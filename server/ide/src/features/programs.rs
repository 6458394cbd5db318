//! The programs in which the code of a file runs.

use std::borrow::Cow;

use crate::Snapshot;
use crate::importing::MAX_IMPORTERS;

/// Its own, or else those that import it, nearest first. Each is opened only when it is wanted.
pub(super) fn programs_of(snapshot: &Snapshot) -> impl Iterator<Item = Cow<'_, Snapshot>> {
    let mut imported = (!snapshot.front.is_program()).then(|| snapshot.clone());
    let roots = imported.as_mut().map(|imported| imported.importers().found).unwrap_or_default();
    let own = roots.is_empty().then_some(Cow::Borrowed(snapshot));
    let open = move |root| Some(Cow::Owned(imported.as_ref()?.starting_at(root)));
    own.into_iter().chain(roots.into_iter().take(MAX_IMPORTERS).filter_map(open))
}
