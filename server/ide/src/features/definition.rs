//! Where a function is defined, or a name first appears.

use lam_base::{Place, Point};
use lam_front::Symbol;

use super::mentions::mention_under;
use super::occurrences::occurrence_under;
use crate::Snapshot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DefinitionLink {
    /// The word under the cursor.
    pub origin: Place,
    pub name: Place,
    /// The name with all that defines it.
    pub whole: Place,
}

pub fn definition(snapshot: &Snapshot, cursor: Point) -> Option<DefinitionLink> {
    if let Some(scoping) = snapshot.front.scoping() {
        let mention = mention_under(scoping, cursor)?;
        let (name, whole) = mention.meanings.first()?.places?;
        return Some(DefinitionLink { origin: mention.place, name, whole });
    }
    let (id, occurrence) = occurrence_under(snapshot, cursor)?;
    let origin = snapshot.item(id).locate(occurrence.span);
    let target = snapshot.item(match occurrence.symbol {
        Symbol::Name(_) => {
            let first =
                snapshot.front.occurrences(id).into_iter().find(|other| other.symbol == occurrence.symbol)?;
            let name = snapshot.item(id).locate(first.span);
            return Some(DefinitionLink { origin, name, whole: name });
        }
        Symbol::Function(name) if !occurrence.in_header => snapshot.front.lookup(name)?,
        Symbol::Function(_) | Symbol::MainBlock => id,
    });
    Some(DefinitionLink { origin, name: target.name_place(), whole: target.place() })
}

/// Whether the name under a cursor has no meaning in the program, so that only a relative can give it one.
pub fn is_unknown_name(snapshot: &Snapshot, cursor: Point) -> bool {
    let mention = snapshot.front.scoping().and_then(|scoping| mention_under(scoping, cursor));
    mention.is_some_and(|mention| mention.meanings.is_empty())
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let link = definition(&fixture.snapshot, fixture.cursor);
        expected.assert_eq(&fixture.draw(link.map(|link| (link.name, String::new()))));
    }

    #[test]
    fn a_call_leads_to_the_first_definition() {
        check(
            "main = take$0(a)\ntake(x) = 0\ntake(y) = 0",
            expect![[r#"
            take(x) = 0
            ^^^^
        "#]],
        );
        check(
            "take(x) = 0\nmain = & (a, ta$0ke(a",
            expect![[r#"
            take(x) = 0
            ^^^^
        "#]],
        );
        check("main = missing$0(a)", expect![[""]]);
    }

    #[test]
    fn a_name_leads_to_its_parameter_or_its_first_use() {
        check(
            "g(x) = 0\nx(y, x) = (y, $0x)",
            expect![[r#"
            x(y, x) = (y, x)
                 ^
        "#]],
        );
        check(
            "f(x) = (x, t) & f(t$0)",
            expect![[r#"
            f(x) = (x, t) & f(t)
                       ^
        "#]],
        );
    }

    #[test]
    fn a_call_of_a_method_leads_to_its_entry() {
        let entries = "\"C.m\": 'a[]() -> 'r { 0 }\n\"C.!init!\": 'a[]() -> 'r { 0 }\n\"Main.main\": ";
        check(
            &format!("{entries}C$0!m: 'a[]() -> 'r"),
            expect![[r#"
            "C.m": 'a[]() -> 'r { 0 }
             ^^^
        "#]],
        );
        check(
            &format!("{entries}C!!in$0it!: 'a[]("),
            expect![[r#"
            "C.!init!": 'a[]() -> 'r { 0 }
             ^^^^^^^^
        "#]],
        );
    }
}
