//! Every place that spells a function or a name. Highlights are the same places.

use lam_syntax::{ItemId, Language, Span};

use crate::Document;
use crate::occurrences::{Occurrence, Symbol};
use crate::spelling::is_main_block;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    /// A header's name, a parameter, or the first use of a fresh name.
    pub is_declaration: bool,
}

impl Document {
    /// In the order of the file.
    pub fn references(&self, offset: u32) -> Vec<Reference> {
        let Some((id, origin)) = self.occurrence_under(offset) else { return Vec::new() };
        let is_name = matches!(origin.symbol, Symbol::Name(_));
        let reference = |(index, (id, occurrence)): (usize, (ItemId, Occurrence))| Reference {
            span: self.file.locate(id, occurrence.span),
            is_declaration: if is_name { index == 0 } else { occurrence.in_header },
        };
        self.occurrences_like(id, origin).into_iter().enumerate().map(reference).collect()
    }

    pub(crate) fn occurrences_like<'a>(
        &'a self,
        id: ItemId,
        origin: Occurrence<'a>,
    ) -> Vec<(ItemId, Occurrence<'a>)> {
        match origin.symbol {
            Symbol::Function(_) if origin.in_header && is_main_block(&self.file[id]) => vec![(id, origin)],
            Symbol::Function(name) => self.occurrences_of_function(name).collect(),
            Symbol::Name(_) => {
                let all = self.occurrences_in(id).into_iter();
                all.filter(|other| other.symbol == origin.symbol).map(|other| (id, other)).collect()
            }
        }
    }

    /// This reads the items and not the program, which has no duplicates and only parts of broken ones.
    pub(crate) fn occurrences_of_function<'a>(
        &'a self,
        name: &str,
    ) -> impl Iterator<Item = (ItemId, Occurrence<'a>)> {
        self.items_that_may_spell(name).flat_map(move |id| {
            // A class may be called `Main` and have a method `main`, which is not the main block.
            let is_wanted = move |occurrence: &Occurrence| {
                occurrence.symbol == Symbol::Function(name)
                    && !(occurrence.in_header && is_main_block(&self.file[id]))
            };
            self.occurrences_in(id).into_iter().filter(is_wanted).map(move |occurrence| (id, occurrence))
        })
    }

    pub(crate) fn items_that_may_spell(&self, function: &str) -> impl Iterator<Item = ItemId> {
        let word = match self.language() {
            Language::Lam => function,
            Language::Contracts => function.rsplit(['.', '!']).find(|word| !word.is_empty()).unwrap_or(""),
        };
        // Any other word has several encodings.
        self.file.ids().filter(move |&id| !word.is_ascii() || self.file[id].text.contains(word))
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let references = fixture.document.references(fixture.cursor).into_iter();
        let label = |is_declaration| if is_declaration { "declaration" } else { "" }.to_owned();
        expected.assert_eq(&fixture.draw(references.map(|found| (found.span, label(found.is_declaration)))));
    }

    #[test]
    fn calls_in_duplicate_and_broken_definitions_count() {
        check(
            "f$0(f) = ff(f) // f(x)\ng() = 0\ng() = f(a)\nh() = g(a, f(b) & & f",
            expect![[r#"
            f(f) = ff(f) // f(x)
            ^ declaration
            g() = f(a)
                  ^
            h() = g(a, f(b) & & f
                       ^
                                ^
        "#]],
        );
    }

    #[test]
    fn a_name_stays_in_its_definition() {
        check(
            "f(x) = (x, t) & t(t$0)\ng(t) = (t, t)",
            expect![[r#"
            f(x) = (x, t) & t(t)
                       ^ declaration
                              ^
        "#]],
        );
    }

    #[test]
    fn a_method_is_found_however_it_is_called() {
        let source = r#""C.m$0": 'a[]() -> 'r { C.m: 'a[]() -> 'r; D!m: 'a[]() -> 'r }
            "D.m": 'a[( -> 'r { C ! m: 'a[ }"#;
        check(
            source,
            expect![[r#"
            "C.m": 'a[]() -> 'r { C.m: 'a[]() -> 'r; D!m: 'a[]() -> 'r }
             ^^^ declaration
                                  ^^^
            "D.m": 'a[( -> 'r { C ! m: 'a[ }
                                ^^^^^
        "#]],
        );
    }

    #[test]
    fn the_main_block_is_not_a_method() {
        check(
            "\"Main.main\": 'a[]() -> 'r { 0 }\n\"Main.main\": Main!main$0: 'a[]() -> 'r",
            expect![[r#"
            "Main.main": 'a[]() -> 'r { 0 }
             ^^^^^^^^^ declaration
            "Main.main": Main!main: 'a[]() -> 'r
                         ^^^^^^^^^
        "#]],
        );
    }
}
