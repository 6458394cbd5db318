//! The tasks that a wait or a call may be for, by their methods and cogs.

use std::collections::BTreeSet;

use lam_base::wording::shortened;
use lam_front::{NamedCog, Partner};

use super::narrator::Narrator;
use crate::infer::world::ContextId;

impl Narrator<'_> {
    /// Each task comes with whether it is of the waiter's own cog.
    pub(crate) fn partners(self, tasks: impl IntoIterator<Item = (ContextId, bool)>) -> Vec<Partner> {
        let partner = |(task, is_own): (ContextId, bool)| {
            let cog = self.context(task).cog;
            let made_at = self.birth_site(cog).map(|site| self.sources.place(site));
            let name = match self.legend.births[cog.index()].class {
                Some(_) => format!("`{}`", shortened(self.object_name(cog))),
                None => "the main block's cog".to_owned(),
            };
            let cog = (!is_own).then_some(NamedCog { made_at, name });
            Partner { task: self.body_in_words(task), cog }
        };
        tasks.into_iter().map(partner).collect::<BTreeSet<_>>().into_iter().collect()
    }
}
