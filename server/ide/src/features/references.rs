//! Every place that spells a function or a name. Highlights are the same places.

use lam_base::{Place, Point};
use lam_front::{ItemId, Occurrence, Symbol, Usage};

use super::mentions::{family, mention_under};
use super::occurrences::{occurrence_under, occurrences_like};
use crate::Snapshot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub place: Place,
    /// A header's name, a parameter, or the first use of a fresh name.
    pub is_declaration: bool,
}

/// In the order of the text.
pub fn references(snapshot: &Snapshot, cursor: Point) -> Vec<Reference> {
    if let Some(scoping) = snapshot.front.scoping() {
        let all = mention_under(scoping, cursor).into_iter().flat_map(|origin| family(scoping, &origin));
        return all
            .map(|it| Reference { place: it.place, is_declaration: it.usage == Usage::Declaration })
            .collect();
    }
    let Some((id, origin)) = occurrence_under(snapshot, cursor) else { return Vec::new() };
    let is_name = matches!(origin.symbol, Symbol::Name(_));
    let reference = |(index, (id, occurrence)): (usize, (ItemId, Occurrence))| Reference {
        place: snapshot.item(id).locate(occurrence.span),
        is_declaration: if is_name { index == 0 } else { occurrence.in_header },
    };
    occurrences_like(snapshot, id, origin).into_iter().enumerate().map(reference).collect()
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;

    fn check(source: &str, expected: Expect) {
        let fixture = Fixture::new(source);
        let references = references(&fixture.snapshot, fixture.cursor).into_iter();
        let label = |is_declaration| if is_declaration { "declaration" } else { "" }.to_owned();
        expected.assert_eq(&fixture.draw(references.map(|found| (found.place, label(found.is_declaration)))));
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

    #[test]
    fn names_are_one_in_any_normal_form() {
        let (one, two) = ("\u{e9}\u{304c}", "e\u{301}\u{304b}\u{3099}");
        for source in [
            format!("$0{one}({two}, y) = ({one}, y)\nmain = {two}(a, b) & {one}(b, a)"),
            format!(
                "\"C.$0{two}\": 'x[{one}: '{two}]() -> 'r {{ ('x,'{one}) }}\n\"Main.main\": C!{one}: 'a[{two}: 'a]() -> 'r"
            ),
        ] {
            let Fixture { snapshot, analysis, cursor } = Fixture::new(&source);
            assert_eq!(crate::report(&snapshot, &analysis).verdict.as_str(), "circular", "{source}");
            assert!(references(&snapshot, cursor).len() > 1, "{source}");
        }
    }
}
