//! Where a function is defined, or a name first appears.

use lam_syntax::Span;

use crate::Document;
use crate::occurrences::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// The word under the cursor.
    pub origin: Span,
    pub name: Span,
    /// The name with all that defines it.
    pub whole: Span,
}

impl Document {
    pub fn definition(&self, offset: u32) -> Option<Link> {
        let (id, occurrence) = self.occurrence_under(offset)?;
        let origin = self.file.locate(id, occurrence.span);
        let Symbol::Function(name) = occurrence.symbol else {
            let first =
                self.occurrences_in(id).into_iter().find(|other| other.symbol == occurrence.symbol)?;
            let name = self.file.locate(id, first.span);
            return Some(Link { origin, name, whole: name });
        };
        let target = if occurrence.in_header { id } else { self.model.lookup(name)? };
        let whole = self.file.locate(target, self.file[target].span());
        Some(Link { origin, name: self.item_name(target).1, whole })
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let link = fixture.document.definition(fixture.cursor);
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
