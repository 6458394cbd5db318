//! Which names of an item are its parameters, and which are fresh.

use lam_syntax::{ItemId, Span};
use rustc_hash::FxHashMap;

use crate::Document;
use crate::occurrences::{Occurrence, Symbol};

pub(crate) struct NameUse<'a> {
    pub name: &'a str,
    /// Counted from the start of the item.
    pub span: Span,
    pub is_fresh: bool,
    pub is_first: bool,
}

/// In the order of the text.
pub(crate) fn name_uses<'a>(occurrences: &[Occurrence<'a>]) -> impl Iterator<Item = NameUse<'a>> {
    let mut freshness = FxHashMap::default();
    occurrences.iter().filter_map(move |&Occurrence { symbol, span, in_header }| {
        let Symbol::Name(name) = symbol else { return None };
        let known = freshness.len();
        let is_fresh = *freshness.entry(name).or_insert(!in_header);
        Some(NameUse { name, span, is_fresh, is_first: freshness.len() > known })
    })
}

impl Document {
    /// The items that a span of the file touches.
    pub(crate) fn items_in(&self, span: Span) -> impl Iterator<Item = ItemId> {
        let last = self.file.item_at(span.end);
        std::iter::successors(Some(self.file.item_at(span.start)), move |&id| {
            (id < last).then(|| self.file.item_at(self.item_end(id)))
        })
    }

    pub(crate) fn item_end(&self, id: ItemId) -> u32 {
        self.file.start(id) + self.file[id].text.len() as u32
    }

    pub(crate) fn item_before(&self, id: ItemId) -> Option<ItemId> {
        Some(self.file.item_at(self.file.start(id).checked_sub(1)?))
    }
}
