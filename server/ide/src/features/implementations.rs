//! From an interface to its classes, and from its methods to theirs.

use std::collections::BTreeSet;
use std::rc::Rc;

use lam_base::{Place, Point};
use lam_front::{Declared, Scoping, Usage, WordKind};

use super::mentions::{bodies, distinct, identity, mention_under};
use crate::Snapshot;

/// The places of their names, in order.
pub fn implementations(snapshot: &Snapshot, cursor: Point) -> Vec<Place> {
    let Some(scoping) = snapshot.front.scoping() else { return Vec::new() };
    let found = match mention_under(scoping, cursor).and_then(|mention| mention.meanings.into_iter().next()) {
        Some(declared) if declared.kind == WordKind::Method => bodies(scoping, &declared),
        Some(declared) if declared.kind == WordKind::Interface => classes(scoping, declared),
        _ => Vec::new(),
    };
    found.iter().filter_map(|declared| declared.name_place()).collect()
}

/// Those that implement the interface, or one that extends it.
fn classes<'a>(scoping: &'a dyn Scoping, interface: Rc<Declared<'a>>) -> Vec<Rc<Declared<'a>>> {
    let (mut pending, mut seen, mut classes) = (vec![interface], BTreeSet::new(), Vec::new());
    while let Some(next) = pending.pop() {
        if next.kind == WordKind::Class {
            classes.push(next);
        } else if seen.insert((identity(&next), next.name)) {
            let mut mentions = scoping.mentions_of(next.name);
            mentions.retain(|it| {
                it.usage == Usage::Supertype && it.meanings.iter().any(|it| identity(it) == identity(&next))
            });
            pending.extend(mentions.into_iter().filter_map(|mention| mention.within));
        }
    }
    distinct(classes.into_iter())
}
