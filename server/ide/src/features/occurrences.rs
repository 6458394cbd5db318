//! The names that items spell, as several features need them.

use lam_base::{Point, Span};
use lam_front::{ItemId, Occurrence, Symbol};
use rustc_hash::FxHashMap;

use crate::Snapshot;

pub(super) struct NameUse<'a> {
    pub name: &'a str,
    /// Counted from the start of the item.
    pub span: Span,
    pub is_fresh: bool,
    pub is_first: bool,
}

/// In the order of the text.
pub(super) fn name_uses<'a>(occurrences: &[Occurrence<'a>]) -> impl Iterator<Item = NameUse<'a>> {
    let mut freshness = FxHashMap::default();
    occurrences.iter().filter_map(move |&Occurrence { symbol, span, in_header }| {
        let Symbol::Name(name) = symbol else { return None };
        let known = freshness.len();
        let is_fresh = *freshness.entry(name).or_insert(!in_header);
        Some(NameUse { name, span, is_fresh, is_first: freshness.len() > known })
    })
}

/// The one under a cursor, or just before it.
pub(super) fn occurrence_under(snapshot: &Snapshot, cursor: Point) -> Option<(ItemId, Occurrence<'_>)> {
    let (id, offset) = snapshot.item_at(cursor);
    Some((
        id,
        snapshot.front.occurrences(id).into_iter().rfind(|occurrence| occurrence.span.touches(offset))?,
    ))
}

/// Every occurrence of the same thing as `origin`, which is in the item `id`.
pub(super) fn occurrences_like<'a>(
    snapshot: &'a Snapshot,
    id: ItemId,
    origin: Occurrence<'a>,
) -> Vec<(ItemId, Occurrence<'a>)> {
    if let Symbol::Function(name) = origin.symbol {
        return occurrences_of_function(snapshot, name).collect();
    }
    let own = snapshot.front.occurrences(id).into_iter();
    own.filter(|other| other.symbol == origin.symbol).map(|other| (id, other)).collect()
}

/// This reads the items and not the model, which has no duplicates and only parts of broken ones.
pub(super) fn occurrences_of_function<'a>(
    snapshot: &'a Snapshot,
    name: &str,
) -> impl Iterator<Item = (ItemId, Occurrence<'a>)> {
    items_that_may_spell(snapshot, name).flat_map(move |id| {
        let all = snapshot.front.occurrences(id).into_iter();
        all.filter(move |found| found.symbol == Symbol::Function(name)).map(move |found| (id, found))
    })
}

pub(super) fn items_that_may_spell(snapshot: &Snapshot, function: &str) -> impl Iterator<Item = ItemId> {
    let word = snapshot.front.search_word(function);
    // A word that is not ASCII can be written in several normal forms, so no search of the text finds them all.
    snapshot.items().ids().filter(move |&id| !word.is_ascii() || snapshot.item(id).text.contains(word))
}
