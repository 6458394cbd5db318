//! Where a fresh name is first used, which editors mark with `new`.

use lam_base::{Place, Point};
use lam_front::ItemId;

use super::occurrences::name_uses;
use crate::Snapshot;

/// Those within a place, in order.
pub fn new_names(snapshot: &Snapshot, within: Place) -> impl Iterator<Item = Point> {
    // Without a header, there is no telling what is fresh.
    let defined = snapshot.items().within(within).filter(|&id| !snapshot.item(id).name.is_empty());
    defined.flat_map(|id| new_names_of(snapshot, id)).filter(move |point| within.span.touches(point.offset))
}

/// Names that stand for mere data get no hints, since those would bury the others.
fn new_names_of(snapshot: &Snapshot, id: ItemId) -> Vec<Point> {
    let resources = snapshot.front.resources(id);
    name_uses(&snapshot.front.occurrences(id))
        .filter(|name| name.is_fresh && name.is_first)
        .filter(|name| resources.as_ref().is_none_or(|resources| resources.contains(name.name)))
        .map(|name| snapshot.item(id).locate(name.span).start())
        .collect()
}

#[cfg(test)]
mod tests {
    use lam_base::{Edit, Span};

    use super::*;
    use crate::fixture::Fixture;

    /// Asks for the hints from the cursor on.
    fn hinted(source: &str) -> String {
        let fixture = Fixture::new(source);
        let hints = new_names(
            &fixture.snapshot,
            fixture.cursor.file.place(Span {
                start: fixture.cursor.offset,
                ..fixture.snapshot.text(fixture.cursor.file).whole()
            }),
        );
        let edit = |point: Point| Edit { place: point.empty_place(), text: "new ".to_owned() };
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
