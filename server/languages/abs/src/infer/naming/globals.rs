//! Passes each global down from the innermost context that runs once and leads to all its users.

use std::collections::{BTreeMap, BTreeSet};

use super::keys::{Key, SymbolId};
use super::resolving::Namer;
use crate::infer::limits::Obstacle;
use crate::infer::world::ContextId;

impl Namer<'_> {
    pub(super) fn pass_globals(&mut self) -> Result<(), Obstacle> {
        let mut users = BTreeMap::<_, Vec<_>>::new();
        for (index, (_, key)) in self.naming.symbols.iter().enumerate() {
            if let Key::Global(party, side) = *key {
                users.entry((party, side)).or_default().push(SymbolId::new(index));
            }
        }
        users.into_values().try_for_each(|users| self.pass_global(users))
    }

    /// The contexts that run once form a tree, in which a caller has the smaller number. So the name
    /// goes up from the others until it reaches that tree, and then from the largest until one is left.
    fn pass_global(&mut self, users: Vec<SymbolId>) -> Result<(), Obstacle> {
        let calls = self.calls;
        let entry = |context: ContextId, name| (!calls.runs_once(context), context, name);
        let mut pending: BTreeSet<_> =
            users.into_iter().map(|name| entry(self.naming.symbols[name.index()].0, name)).collect();
        while let Some((is_repeated, context, name)) = pending.pop_last() {
            if !is_repeated && pending.is_empty() {
                self.naming.made_here.insert(name);
                break;
            }
            for id in calls.of_callee(context) {
                self.steps.spend(16)?;
                let (caller, count) = (calls[id].caller, self.naming.symbols.len());
                let argument = self.symbol(caller, self.naming.key(name).clone());
                self.naming.arguments.insert((id, name), argument);
                pending.extend((argument.index() == count).then(|| entry(caller, argument)));
            }
        }
        Ok(())
    }
}
