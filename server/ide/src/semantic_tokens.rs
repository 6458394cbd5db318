//! What each word is, which a grammar cannot tell of parameters and fresh names.

use lam_syntax::TokenKind::{Colon, Name, OpenBracket, Semicolon};
use lam_syntax::{ItemId, Language, Span};

use crate::Document;
use crate::occurrences::Symbol;
use crate::scope::name_uses;
use crate::spelling::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Function,
    Method,
    Class,
    Parameter,
    Fresh,
    Field,
}

/// One word, so never more than a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SemanticToken {
    pub span: Span,
    pub role: Role,
    pub is_declaration: bool,
}

impl Document {
    /// Those that overlap a span, in order.
    pub fn semantic_tokens(&self, within: Span) -> impl Iterator<Item = SemanticToken> {
        let tokens = self.items_in(within).flat_map(|id| self.semantic_tokens_of(id));
        tokens.filter(move |token| within.start < token.span.end && token.span.start < within.end)
    }

    fn semantic_tokens_of(&self, id: ItemId) -> Vec<SemanticToken> {
        let occurrences = self.occurrences_in(id);
        let mut tokens = Vec::with_capacity(occurrences.len());
        let mut push = |span, role, is_declaration| {
            tokens.push(SemanticToken { span: self.file.locate(id, span), role, is_declaration });
        };
        for name in name_uses(&occurrences) {
            push(name.span, if name.is_fresh { Role::Fresh } else { Role::Parameter }, name.is_first);
        }
        for function in occurrences.iter().filter(|found| matches!(found.symbol, Symbol::Function(_))) {
            if self.language() == Language::Lam {
                push(function.span, Role::Function, function.in_header);
            } else if let Some((&method, class)) = words(&self.file[id], function.span).split_last() {
                class.iter().for_each(|&word| push(word, Role::Class, false));
                push(method, Role::Method, function.in_header);
            }
        }
        if self.language() == Language::Contracts {
            for window in self.tokens(id).windows(3) {
                if let (OpenBracket | Semicolon, Name, Colon) =
                    (window[0].kind, window[1].kind, window[2].kind)
                {
                    push(window[1].span, Role::Field, false);
                }
            }
        }
        tokens.sort_by_key(|token| token.span);
        tokens
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use crate::fixture::Fixture;

    fn check(source: &str, line: u32, expected: Expect) {
        let fixture = Fixture::new(source);
        let tokens = fixture.document.semantic_tokens(fixture.document.text().line(line));
        let marks = tokens.map(|token| {
            (token.span, format!("{:?}{}", token.role, if token.is_declaration { ", declared" } else { "" }))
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
