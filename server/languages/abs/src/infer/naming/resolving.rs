//! Finds the name of what a value leads to, by going back to where the value came from.

use super::keys::{Access, Key, Selector, Side, SymbolId};
use super::table::Naming;
use crate::infer::limits::{Allowance, Obstacle};
use crate::infer::pruning::{Party, Suspicion};
use crate::infer::routines::{OpId, OpKind, Writes};
use crate::infer::world::{Calls, ContextId, Referent, World};

pub(super) struct Namer<'a> {
    pub world: &'a World<'a>,
    pub calls: &'a Calls,
    pub suspicion: &'a Suspicion,
    pub steps: &'a mut Allowance,
    pub naming: Naming,
}

impl Namer<'_> {
    pub(super) fn symbol(&mut self, context: ContextId, key: Key) -> SymbolId {
        let Naming { ids, symbols, .. } = &mut self.naming;
        *ids.entry((context, key)).or_insert_with_key(|key| {
            symbols.push(key.clone());
            SymbolId::new(symbols.len() - 1)
        })
    }

    /// Nothing if the value leads to no suspect.
    pub(super) fn resolve(
        &mut self,
        context: ContextId,
        value: OpId,
        access: &Access,
    ) -> Result<Option<SymbolId>, Obstacle> {
        if value == OpId::TASK && access.path.is_empty() && access.side == Side::Future {
            return Ok(Some(self.symbol(context, Key::Given(value, access.clone()))));
        }
        let referents = self.world.value(context, value).iter().map(|(referent, _)| referent);
        self.resolve_among(context, value, referents.collect(), access)
    }

    /// The same, where the value is known to be one of `referents`.
    pub(super) fn resolve_among(
        &mut self,
        context: ContextId,
        value: OpId,
        referents: Vec<Referent>,
        access: &Access,
    ) -> Result<Option<SymbolId>, Obstacle> {
        let parties = self.suspects(referents, access)?;
        let key = match (&parties[..], access.side) {
            ([], _) => None,
            (parties, side) => self.trace(context, value, access.clone()).map(|key| match (key, parties) {
                (Some(key), _) => key,
                (None, &[party]) => Key::Global(party, side),
                (None, _) => Key::OneOf(parties.into(), side),
            }),
        };
        Ok(key.map(|key| self.symbol(context, key)))
    }

    fn suspects(&mut self, mut referents: Vec<Referent>, access: &Access) -> Result<Vec<Party>, Obstacle> {
        let world = self.world;
        for &selector in &access.path {
            let selected = referents.iter().filter_map(|&referent| match (referent, selector) {
                (Referent::Object(object), Selector::Field(class, field))
                    if world[object].class == Some(class) =>
                {
                    Some(&world[object].fields[field.index()])
                }
                (Referent::Task(task), Selector::Outcome(index)) => world.result(task, index),
                _ => None,
            });
            self.steps.spend(selected.clone().map(|references| references.len()).sum())?;
            referents =
                selected.flat_map(|references| references.iter().map(|(referent, _)| referent)).collect();
            referents.sort_unstable();
            referents.dedup();
        }
        self.steps.spend(8 + referents.len())?;
        let parties = referents.into_iter().filter_map(|referent| match (referent, access.side) {
            (Referent::Object(object), Side::In | Side::Out) => Some(Party::Cog(world[object].cog)),
            (Referent::Task(task), Side::Future) => Some(Party::Task(task)),
            _ => None,
        });
        let mut parties: Vec<_> = parties.filter(|party| self.suspicion.parties.contains(party)).collect();
        parties.sort_unstable();
        parties.dedup();
        Ok(parties)
    }

    /// Gives `None` if the path leads nowhere, and `Some(None)` if only a global can name where it leads.
    ///
    /// After `p = new Pair(a, b)`, the cog of `p.left` is traced to the `new`, and from there to `a`.
    fn trace(&self, context: ContextId, mut value: OpId, mut access: Access) -> Option<Option<Key>> {
        let (world, routine) = (self.world, self.world.routine(context));
        // Each round goes to an earlier operation.
        loop {
            let (source, selector) = match (&routine[value].kind, access.path.first()) {
                (OpKind::Parameter, _) => return Some(Some(Key::Given(value, access))),
                (OpKind::New { is_local: true, .. }, None) => (OpId::THIS, None),
                (OpKind::New { .. } | OpKind::Invoke(_), None) => return Some(Some(Key::Made(value))),
                (OpKind::New { class, arguments, .. }, Some(&Selector::Field(owner, field))) => {
                    access = access.rest();
                    (*arguments.get(field.index()).filter(|_| *class == Some(owner))?, None)
                }
                (OpKind::Parts(values, _), _) if values.len() == 1 => (values[0], None),
                (OpKind::Invoke(_) | OpKind::Choice(..) | OpKind::Parts(..), _) => {
                    return Some(Some(Key::Linked(value, access)));
                }
                (&OpKind::Outcome(future, index), _) => (future, Some(Selector::Outcome(index))),
                (&OpKind::Read(field), _) => {
                    let class = world[world[context].object].class?;
                    if world.routines.fields(class)[field.index()].writes != Writes::Never {
                        return Some(None);
                    }
                    (OpId::THIS, Some(Selector::Field(class, field)))
                }
                (OpKind::Caught | OpKind::Ambient, _) => return Some(None),
                _ => return None,
            };
            value = source;
            if let Some(selector) = selector {
                let Some(longer) = access.after(selector) else { return Some(None) };
                access = longer;
            }
        }
    }
}
