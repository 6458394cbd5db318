//! Facts that a definition has, or gets from those that it uses, however they use each other.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::table::DefinitionId;

pub(crate) trait Join: Clone {
    /// Takes in what `other` has, and tells whether that was news.
    fn join(&mut self, other: &Self) -> bool;
}

/// It looks at a definition only when one that uses it is asked for, and only once.
#[derive(Default)]
pub(super) struct Closure<F> {
    facts: FxHashMap<DefinitionId, F>,
}

impl<F: Join> Closure<F> {
    /// `read` gives a definition's own facts, and the definitions that it uses.
    ///
    /// With `data A = A(B, Log)` and `data B = B(A, Bank)`, asking for `A` reads both, and then
    /// passes `Bank` to `A` and `Log` to `B`.
    pub(super) fn of(
        &mut self,
        root: DefinitionId,
        mut read: impl FnMut(DefinitionId) -> (F, Vec<DefinitionId>),
    ) -> &F {
        let (mut unread, mut news) = (vec![root], Vec::new());
        let mut users = FxHashMap::<_, Vec<_>>::default();
        while let Some(next) = unread.pop() {
            if let Entry::Vacant(entry) = self.facts.entry(next) {
                let (own, used) = read(next);
                entry.insert(own);
                for &used in &used {
                    let users = users.entry(used).or_default();
                    news.extend(users.is_empty().then_some(used));
                    users.push(next);
                }
                unread.extend(used);
            }
        }
        // Those that were found last come first, so a chain without a circle takes one pass.
        while let Some(next) = news.pop() {
            let Some(users) = users.get(&next) else { continue };
            let facts = self.facts[&next].clone();
            news.extend(
                users.iter().filter(|user| self.facts.get_mut(user).is_some_and(|own| own.join(&facts))),
            );
        }
        &self.facts[&root]
    }
}
