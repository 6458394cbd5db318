//! The lexer, as the parsing kit sees it.

use lam_base::Span;
use lam_front::parsing::{ErrorKind, Lexis, SyntaxError, Token, Tokens, continues_any_name};

use super::bad_text;
use super::kind::AbsToken;
use super::lexer::AbsLexer;

/// A guess at how much text there is for each token, to size the lists.
const BYTES_PER_TOKEN: usize = 4;

#[derive(Debug, PartialEq)]
pub struct AbsLexicon;

impl Lexis for AbsLexicon {
    type Kind = AbsToken;

    const COMMENT: AbsToken = AbsToken::Comment;
    const COMMA: AbsToken = AbsToken::Comma;

    /// What follows a block tells whether it is a main block, or part of an unclosed class above it.
    const MARGIN: usize = 2;

    const PARSES_BAD_TOKENS: bool = true;

    fn nesting(kind: AbsToken) -> isize {
        kind.nesting()
    }

    fn tokens_and_comments(&'static self, text: &str) -> impl Iterator<Item = Token<AbsToken>> {
        AbsLexer::new(text)
    }

    fn lex<'a>(&'static self, text: &'a str) -> (Tokens<'a, AbsToken>, Vec<Span>) {
        let expected = text.len() / BYTES_PER_TOKEN;
        let mut tokens =
            Tokens { text, kinds: Vec::with_capacity(expected), spans: Vec::with_capacity(expected) };
        let mut errors = Vec::new();
        for Token { kind, span } in AbsLexer::new(text).filter(|token| token.kind != AbsToken::Comment) {
            tokens.kinds.push(kind);
            tokens.spans.push(span);
            if kind == AbsToken::Bad {
                errors.push(span);
            }
        }
        (tokens, errors)
    }

    fn error_at(&self, text: &str, span: Span) -> SyntaxError {
        let kind = if Self::is_opener(&text[span]) { ErrorKind::Unclosed } else { ErrorKind::Syntax };
        bad_text::explain(&text[span]).at(span).of_kind(kind)
    }

    fn continues_name(&self, c: char) -> bool {
        continues_any_name(c)
    }

    fn is_opener(error: &str) -> bool {
        error.starts_with(['/', '`', '$'])
    }

    fn has_closer(text: &str) -> bool {
        text.contains("*/") || text.contains(['`', '$'])
    }
}
