//! What each word is, which a grammar cannot tell of parameters and fresh names.

use lam_base::Place;
use lam_front::{ItemId, Mention, Scoping, Usage, Word, WordKind};

use super::occurrences::name_uses;
use crate::Snapshot;

/// The words that overlap a place, in order, with spans of its file.
pub fn semantic_tokens(snapshot: &Snapshot, within: Place) -> impl Iterator<Item = Word> {
    let scoping = snapshot.front.scoping();
    let items = snapshot.items().within(within).filter(move |_| scoping.is_none());
    let declared = scoping.into_iter().flat_map(move |scoping| declared_words(snapshot, scoping, within));
    let words = items.flat_map(|id| words_of(snapshot, id)).chain(declared);
    words.filter(move |word| within.span.start < word.span.end && word.span.start < within.span.end)
}

/// A name that has no meaning keeps the colour that the editor's grammar gives it.
fn declared_words(snapshot: &Snapshot, scoping: &dyn Scoping, within: Place) -> Vec<Word> {
    // Only the name of a module has several tokens, which may stand on several lines.
    let is_one_line =
        |it: &Mention| it.kind != WordKind::Module || !snapshot.slice(it.place).contains(['\n', '\r']);
    let mut known = scoping.mentions_in(within);
    known.retain(|mention| !mention.meanings.is_empty() && is_one_line(mention));
    known.dedup_by_key(|mention| mention.place);
    let word = |it: Mention| Word {
        span: it.place.span,
        kind: it.kind,
        is_declaration: it.usage == Usage::Declaration,
    };
    known.into_iter().map(word).collect()
}

fn words_of(snapshot: &Snapshot, id: ItemId) -> Vec<Word> {
    let (occurrences, start) = (snapshot.front.occurrences(id), snapshot.item(id).start.offset);
    let mut words = snapshot.front.words(id, &occurrences);
    words.extend(name_uses(&occurrences).map(|name| Word {
        span: name.span,
        kind: if name.is_fresh { WordKind::Fresh } else { WordKind::Parameter },
        is_declaration: name.is_first,
    }));
    words.iter_mut().for_each(|word| word.span = word.span.shifted(start));
    words.sort_by_key(|word| word.span);
    words
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;
    use crate::fixture::Fixture;

    fn check(source: &str, line: u32, expected: Expect) {
        let fixture = Fixture::new(source);
        let file = fixture.cursor.file;
        let tokens = semantic_tokens(&fixture.snapshot, file.place(fixture.snapshot.text(file).line(line)));
        let marks = tokens.map(|token| {
            (
                file.place(token.span),
                format!("{:?}{}", token.kind, if token.is_declaration { ", declared" } else { "" }),
            )
        });
        expected.assert_eq(&fixture.draw(marks));
    }

    #[test]
    fn fresh_names_differ_from_parameters() {
        check(
            "g(t) = 0\nf(x) = (x, t) & g(t\nh() = 0",
            1,
            expect![[r#"
            f(x) = (x, t) & g(t
            ^ Function, declared
              ^ Parameter, declared
                    ^ Parameter
                       ^ Fresh, declared
                            ^ Function
                              ^ Fresh
        "#]],
        );
    }

    #[test]
    fn a_range_knows_what_came_before_it() {
        check(
            "f(x) = (x, t) &\n(t, x) &\n(u, x)",
            1,
            expect![[r#"
            (t, x) &
             ^ Fresh
                ^ Parameter
        "#]],
        );
    }

    #[test]
    fn contracts_have_classes_methods_and_fields() {
        check(
            "\"C.m\": 'a[ f: 'b ]() -> 'b { M.D!n: 'c[",
            0,
            expect![[r#"
            "C.m": 'a[ f: 'b ]() -> 'b { M.D!n: 'c[
             ^ Class
               ^ Method, declared
                   ^^ Parameter, declared
                       ^ Field
                          ^^ Parameter, declared
                                    ^^ Parameter
                                         ^ Class
                                           ^ Class
                                             ^ Method
                                                ^^ Fresh, declared
        "#]],
        );
    }
}
