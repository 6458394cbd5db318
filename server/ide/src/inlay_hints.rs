//! Where a fresh name is first used, which editors mark with `new`.

use lam_syntax::contracts::{Method, Shape};
use lam_syntax::{Item, ItemId, Span};
use rustc_hash::FxHashSet;

use crate::Document;
use crate::scope::name_uses;

impl Document {
    /// The offsets within a span, in order.
    pub fn new_names(&self, within: Span) -> impl Iterator<Item = u32> {
        // Without a header, there is no telling what is fresh.
        let defined = self.items_in(within).filter(|&id| self.file[id].name().is_some());
        defined.flat_map(|id| self.new_names_of(id)).filter(move |&offset| within.touches(offset))
    }

    fn new_names_of(&self, id: ItemId) -> Vec<u32> {
        let item = &self.file[id];
        let cogs = item.method().map(|method| cogs(item, method));
        name_uses(&self.occurrences_in(id))
            .filter(|name| name.is_fresh && name.is_first)
            .filter(|name| cogs.as_ref().is_none_or(|cogs| cogs.contains(name.name)))
            .map(|name| self.file.locate(id, name.span).start)
            .collect()
    }
}

/// Most names of a contract stand for data, and hints on those would bury the others.
fn cogs<'a>(item: &'a Item, method: &Method) -> FxHashSet<&'a str> {
    let records = method.calls().flat_map(|call| call.interface.records());
    let objects = records.filter(|record| matches!(record.shape, Shape::Object(_))).map(|record| record.name);
    objects.chain(method.waits().flat_map(|wait| [wait.from, wait.to])).map(|name| item.word(name)).collect()
}

#[cfg(test)]
mod tests {
    use lam_syntax::Span;

    use crate::Fix;
    use crate::fixture::Fixture;

    /// Asks for the hints from the cursor on.
    fn hinted(source: &str) -> String {
        let fixture = Fixture::new(source);
        let hints =
            fixture.document.new_names(Span { start: fixture.cursor, ..fixture.document.text().whole() });
        let edit = |start| Fix { span: Span { start, end: start }, text: "new ".to_owned() };
        fixture.edited(&hints.map(edit).collect::<Vec<_>>())
    }

    #[test]
    fn only_the_first_use_is_marked() {
        assert_eq!(hinted("f(x) = (x, t) & f(t)\nmain = f(t, "), "f(x) = (x, new t) & f(t)\nmain = f(new t,");
        assert_eq!(hinted("f(x) = (x, t) $0& (t, u)"), "f(x) = (x, t) & (t, new u)");
        assert_eq!(hinted("f(x) = 0\ng(y, z"), "f(x) = 0\ng(y, z");
    }

    #[test]
    fn in_contracts_only_cogs_are_marked() {
        assert_eq!(
            hinted("\"C.m\": 'a[]() -> 'r { C!m: 'b[]() -> 'v.('a,'c) }"),
            "\"C.m\": 'a[]() -> 'r { C!m: new 'b[]() -> 'v.('a,new 'c) }"
        );
    }
}
