//! Who calls a function, and whom it calls.

use std::collections::BTreeMap;

use lam_base::{Place, Point};
use lam_front::{ItemId, Symbol};

use super::declared_calls;
use super::occurrences::{occurrence_under, occurrences_of_function};
use super::symbols::{DefinedSymbol, symbol};
use crate::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallSites<'a> {
    /// The caller of incoming calls, and the callee of outgoing ones.
    pub other: DefinedSymbol<'a>,
    pub sites: Vec<Place>,
}

/// The function that is named under the cursor, or else the one that the cursor is in.
pub fn function_at(snapshot: &Snapshot, cursor: Point) -> Option<DefinedSymbol<'_>> {
    if let Some(scoping) = snapshot.front.scoping() {
        return declared_calls::callable_at(scoping, cursor);
    }
    let (id, offset) = snapshot.item_at(cursor);
    match occurrence_under(snapshot, cursor).map(|(_, found)| (found.symbol, found.in_header)) {
        Some((Symbol::Function(name), false)) => symbol(snapshot, snapshot.front.lookup(name)?),
        _ => symbol(snapshot, id).filter(|_| snapshot.item(id).span.touches(offset)),
    }
}

/// The function is given by its full name and where it was last seen.
pub fn incoming_calls<'a>(snapshot: &'a Snapshot, name: &str, last_seen: Point) -> Vec<CallSites<'a>> {
    if let Some(scoping) = snapshot.front.scoping() {
        return with_sites(declared_calls::incoming(
            scoping,
            name,
            snapshot.whole(last_seen.file),
            last_seen,
        ));
    }
    let is_main_block =
        |id| snapshot.front.occurrences(id).iter().any(|found| found.symbol == Symbol::MainBlock);
    if find_again(snapshot, name, last_seen).is_none_or(is_main_block) {
        return Vec::new();
    }
    let calls = occurrences_of_function(snapshot, name).filter(|(_, occurrence)| !occurrence.in_header);
    grouped(snapshot, calls.map(|(caller, call)| (caller, snapshot.item(caller).locate(call.span))))
}

pub fn outgoing_calls<'a>(snapshot: &'a Snapshot, name: &str, last_seen: Point) -> Vec<CallSites<'a>> {
    if let Some(scoping) = snapshot.front.scoping() {
        return with_sites(declared_calls::outgoing(
            scoping,
            name,
            snapshot.whole(last_seen.file),
            last_seen,
        ));
    }
    let Some(id) = find_again(snapshot, name, last_seen) else { return Vec::new() };
    let calls = snapshot.front.occurrences(id).into_iter().filter_map(|call| match call.symbol {
        Symbol::Function(name) if !call.in_header => {
            Some((snapshot.front.lookup(name)?, snapshot.item(id).locate(call.span)))
        }
        _ => None,
    });
    grouped(snapshot, calls)
}

fn with_sites(calls: Vec<(DefinedSymbol<'_>, Vec<Place>)>) -> Vec<CallSites<'_>> {
    calls.into_iter().map(|(other, sites)| CallSites { other, sites }).collect()
}

/// An editor keeps its tree of calls through edits, so the point may be out of date.
fn find_again(snapshot: &Snapshot, name: &str, last_seen: Point) -> Option<ItemId> {
    let items = snapshot.items();
    [items.at(last_seen)].into_iter().chain(items.ids()).find(|&id| items.get(id).name == name)
}

fn grouped(snapshot: &Snapshot, calls: impl Iterator<Item = (ItemId, Place)>) -> Vec<CallSites<'_>> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    calls.for_each(|(other, site)| groups.entry(other).or_default().push(site));
    groups
        .into_iter()
        .filter_map(|(id, sites)| Some(CallSites { other: symbol(snapshot, id)?, sites }))
        .collect()
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let function = function_at(&fixture.snapshot, fixture.cursor).unwrap();
        let draw = |word: &str, calls: Vec<CallSites>| {
            let marks = calls.iter().flat_map(|calls| {
                calls.sites.iter().map(move |&site| (site, format!("{word} {}", calls.other.name)))
            });
            fixture.draw(marks)
        };
        // As after an edit that has moved the function.
        let (incoming, outgoing) = (
            incoming_calls(&fixture.snapshot, function.name, fixture.cursor),
            outgoing_calls(&fixture.snapshot, function.name, fixture.cursor),
        );
        expected.assert_eq(&(draw("from", incoming) + &draw("to", outgoing)));
    }

    #[test]
    fn calls_are_grouped_by_the_other_function() {
        check(
            "g() = 0\nf() = g() & missing() + g()\nmain = f$0() & f(",
            expect![[r#"
            main = f() & f(
                   ^ from main
                         ^ from main
            f() = g() & missing() + g()
                  ^ to g
                                    ^ to g
        "#]],
        );
    }

    #[test]
    fn methods_have_callers_and_callees() {
        let source = r#""C.n": 'a[]() -> 'r { 0 }
            "C.m": 'a[]() -> 'r { $0 C.n: 'a[]() -> 'r }
            "Main.main": C!m: 'a[]() -> 'r"#;
        check(
            source,
            expect![[r#"
            "Main.main": C!m: 'a[]() -> 'r
                         ^^^ from Main.main
            "C.m": 'a[]() -> 'r {  C.n: 'a[]() -> 'r }
                                   ^^^ to C.n
        "#]],
        );
    }
}
