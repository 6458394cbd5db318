//! Where the names and atoms of one function stand in its item.

use std::borrow::Cow;

use compact_str::CompactString;
use lam_base::{Place, Point, Span};
use lam_model::{AtomId, NameId};

use crate::Origins;
use crate::parsing::{Item, Tree};

#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    pub names: Vec<NameSource>,
    /// One for each node. Those of operators mean nothing.
    pub nodes: Vec<Span>,
}

#[derive(Clone, Debug)]
pub struct NameSource {
    /// The first place that spells the name.
    pub span: Span,
    /// Set for a part of the record that the variable at `span` stands for: `next`, or `next.owner`.
    pub field: Option<CompactString>,
}

impl SourceMap {
    /// For an item that starts at `start`.
    pub fn origins<'a, T: Tree>(
        map: Cow<'a, Self>,
        item: &'a Item<T>,
        start: Point,
    ) -> Box<dyn Origins<'a> + 'a> {
        Box::new(ItemOrigins { map, item, start })
    }
}

struct ItemOrigins<'a, T> {
    map: Cow<'a, SourceMap>,
    item: &'a Item<T>,
    start: Point,
}

impl<'a, T: Tree> Origins<'a> for ItemOrigins<'a, T> {
    fn atom(&self, atom: AtomId) -> Place {
        self.start.locate(self.map.nodes[atom.index()])
    }

    fn name(&self, name: NameId) -> String {
        let NameSource { span, field } = &self.map.names[name.index()];
        let word = self.item.word(*span);
        field.as_ref().map_or_else(|| word.to_owned(), |field| format!("{word}.{field}"))
    }

    fn written_name(&self, name: NameId) -> Option<(&'a str, Place)> {
        let NameSource { span, field } = &self.map.names[name.index()];
        field.is_none().then(|| (self.item.word(*span), self.start.locate(*span)))
    }
}
