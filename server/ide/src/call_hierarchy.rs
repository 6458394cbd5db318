//! Who calls a function, and whom it calls.

use std::collections::BTreeMap;

use lam_syntax::{ItemId, Span};

use crate::occurrences::Symbol;
use crate::spelling::is_main_block;
use crate::{DefinedSymbol, Document};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calls<'a> {
    /// The caller of incoming calls, and the callee of outgoing ones.
    pub other: DefinedSymbol<'a>,
    pub sites: Vec<Span>,
}

impl Document {
    /// The function that is named under the cursor, or else the one that the cursor is in.
    pub fn function_at(&self, offset: u32) -> Option<DefinedSymbol<'_>> {
        let (id, item, at) = self.item_at(offset);
        match self.occurrence_under(offset).map(|(_, found)| (found.symbol, found.in_header)) {
            Some((Symbol::Function(name), false)) => self.symbol(self.model.lookup(name)?),
            _ => self.symbol(id).filter(|_| item.span().touches(at)),
        }
    }

    /// The function is given by its name and where it was last seen.
    pub fn incoming_calls(&self, name: &str, offset: u32) -> Vec<Calls<'_>> {
        if self.find_again(name, offset).is_none_or(|id| is_main_block(&self.file[id])) {
            return Vec::new();
        }
        let calls = self.occurrences_of_function(name).filter(|(_, occurrence)| !occurrence.in_header);
        self.grouped(calls.map(|(caller, call)| (caller, self.file.locate(caller, call.span))))
    }

    pub fn outgoing_calls(&self, name: &str, offset: u32) -> Vec<Calls<'_>> {
        let Some(id) = self.find_again(name, offset) else { return Vec::new() };
        self.grouped(self.occurrences_in(id).into_iter().filter_map(|call| match call.symbol {
            Symbol::Function(name) if !call.in_header => {
                Some((self.model.lookup(name)?, self.file.locate(id, call.span)))
            }
            _ => None,
        }))
    }

    /// An editor keeps its tree of calls through edits, so the offset may be out of date.
    fn find_again(&self, name: &str, offset: u32) -> Option<ItemId> {
        [self.file.item_at(offset)]
            .into_iter()
            .chain(self.file.ids())
            .find(|&id| self.item_name(id).0 == name)
    }

    fn grouped(&self, calls: impl Iterator<Item = (ItemId, Span)>) -> Vec<Calls<'_>> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        calls.for_each(|(other, site)| groups.entry(other).or_default().push(site));
        groups.into_iter().filter_map(|(id, sites)| Some(Calls { other: self.symbol(id)?, sites })).collect()
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::Calls;
    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let function = fixture.document.function_at(fixture.cursor).unwrap();
        let draw = |word: &str, calls: Vec<Calls>| {
            let marks = calls.iter().flat_map(|calls| {
                calls.sites.iter().map(move |&site| (site, format!("{word} {}", calls.other.name)))
            });
            fixture.draw(marks)
        };
        // As after an edit that has moved the function.
        let (incoming, outgoing) = (
            fixture.document.incoming_calls(function.name, 0),
            fixture.document.outgoing_calls(function.name, 0),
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
