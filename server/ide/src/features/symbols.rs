//! The definitions of a file, as an outline and as the results of a search.

use lam_base::{FileId, Line, Markup, Place};
use lam_front::{ItemId, OutlineKind, OutlineMember, WordKind};

use crate::Snapshot;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefinedSymbol<'a> {
    pub name: &'a str,
    /// What it is a member of.
    pub container: Option<&'a str>,
    pub signature: String,
    pub kind: OutlineKind,
    pub name_place: Place,
    pub whole: Place,
    pub members: Vec<DefinedSymbol<'a>>,
}

impl DefinedSymbol<'_> {
    /// `Account.deposit`
    pub fn full_name(&self) -> String {
        self.container.map_or(self.name.to_owned(), |container| format!("{container}.{}", self.name))
    }
}

/// How well a name fits a query, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Exact,
    Start,
    Inside,
    /// It has the query's letters in order.
    Scattered,
}

pub fn symbols(snapshot: &Snapshot, file: FileId) -> impl Iterator<Item = DefinedSymbol<'_>> {
    snapshot.items_of(file).filter_map(|id| symbol(snapshot, id))
}

/// The best fits among the definitions of a file and their members, at most so many. Letter case does not matter.
pub fn search_symbols<'a>(
    snapshot: &'a Snapshot,
    file: FileId,
    query: &str,
    most: usize,
) -> Vec<(Fit, DefinedSymbol<'a>)> {
    let query = query.trim().to_lowercase();
    let mut found = Vec::new();
    for id in snapshot.items_of(file) {
        let members =
            snapshot.front.members(id).into_iter().enumerate().map(|(index, it)| (it.name, Some(index)));
        for (name, member) in [(snapshot.item(id).name, None)].into_iter().chain(members) {
            found.extend(fit(&name.to_lowercase(), &query).map(|fit| (fit, id, member)));
        }
    }
    found.sort_unstable();
    let described = |(fit, id, member): (_, _, Option<usize>)| {
        let mut whole = symbol(snapshot, id)?;
        Some((fit, if let Some(index) = member { whole.members.swap_remove(index) } else { whole }))
    };
    found.into_iter().filter_map(described).take(most).collect()
}

pub(super) fn symbol(snapshot: &Snapshot, id: ItemId) -> Option<DefinedSymbol<'_>> {
    let item = Some(snapshot.item(id)).filter(|item| !item.name.is_empty())?;
    let signature = snapshot.front.signature(id);
    let usual = if snapshot.language.definitions == WordKind::Method {
        OutlineKind::Method
    } else {
        OutlineKind::Function
    };
    let member = |OutlineMember { kind, name, name_span, span, signature }| DefinedSymbol {
        name,
        container: Some(item.name),
        signature,
        kind,
        name_place: item.locate(name_span),
        whole: item.locate(span),
        members: Vec::new(),
    };
    Some(DefinedSymbol {
        name: item.name,
        container: None,
        signature,
        kind: snapshot.front.outline_kind(id).unwrap_or(usual),
        name_place: item.name_place(),
        whole: item.place(),
        members: snapshot.front.members(id).into_iter().map(member).collect(),
    })
}

pub(super) fn documentation(snapshot: &Snapshot, id: ItemId) -> Option<Markup> {
    Some(Markup::of(Line::new(snapshot.items().documentation(id)?)))
}

fn fit(name: &str, query: &str) -> Option<Fit> {
    let mut letters = name.chars();
    match name.find(query) {
        Some(0) if name.len() == query.len() => Some(Fit::Exact),
        Some(0) => Some(Fit::Start),
        Some(_) => Some(Fit::Inside),
        None => query.chars().all(|wanted| letters.any(|letter| letter == wanted)).then_some(Fit::Scattered),
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        expected.assert_eq(&fixture.draw(
            symbols(&fixture.snapshot, fixture.cursor.file).map(|found| (found.whole, found.signature)),
        ));
    }

    #[test]
    fn every_definition_is_listed_even_if_broken() {
        check(
            "f(x, y) = (x, // Why.\nf() = 0,\nf(a, b)",
            expect![[r#"
            f(x, y) = (x, // Why.
            ^^^^^^^^^^^^ f(x, y)
            f() = 0,
            ^^^^^^^ f()
            f(a, b)
            ^^^^^^^ main
        "#]],
        );
        check(
            "\"C.m\": 'a[]('b[]) -> 'r { 0 }\n\"\": 0\n\"Main.main\": 0",
            expect![[r#"
            "C.m": 'a[]('b[]) -> 'r { 0 }
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ "C.m": 'a('b) -> 'r
            "Main.main": 0
            ^^^^^^^^^^^^^^ "Main.main"
        "#]],
        );
    }

    #[test]
    fn a_search_keeps_the_best_fits() {
        let fixture = Fixture::new("t_a_k_e() = 0\nretake() = 0\ntaken() = 0\ngive() = 0\nTake() = 0");
        let found = |most| {
            search_symbols(&fixture.snapshot, fixture.cursor.file, "take", most)
                .into_iter()
                .map(|found| found.1.name)
        };
        assert_eq!(found(9).collect::<Vec<_>>(), ["Take", "taken", "retake", "t_a_k_e"]);
        assert_eq!(found(1).collect::<Vec<_>>(), ["Take"]);
    }
}
