//! The tasks that a wait or a call may be for, by their methods and cogs.

use std::collections::BTreeSet;

use lam_front::{NamedCog, Partner};

use super::narrator::Narrator;
use crate::infer::world::ContextId;

impl Narrator<'_> {
    /// Each task comes with whether it is of the waiter's own cog.
    pub(crate) fn partners(self, tasks: impl IntoIterator<Item = (ContextId, bool)>) -> Vec<Partner> {
        let partner = |(task, is_own): (ContextId, bool)| {
            let cog = self.context(task).cog;
            let made_at = self.birth_site(cog).map(|site| self.sources.place(site));
            let cog = (!is_own).then(|| NamedCog { made_at, name: self.object_name(cog).to_owned() });
            Partner { task: self.body_in_words(task), cog }
        };
        tasks.into_iter().map(partner).collect::<BTreeSet<_>>().into_iter().collect()
    }
}
