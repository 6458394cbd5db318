//! What the chumsky grammars share: their input, and their errors in our own words.

use chumsky::DefaultExpected;
use chumsky::error::LabelError;
use chumsky::extra::{Full, SimpleState};
use chumsky::input::MapExtra;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use lam_base::Span;
use lam_base::wording::shortened;

use super::expected::Expected;
use super::{Curable, Snag, SyntaxError, TokenKind, TokenRun};

/// An error within this many tokens of another is most likely caused by it, and is not reported.
const ECHO_DISTANCE: usize = 6;

pub type Input<'a> = &'a [TokenKind];
pub type Extra<'a> = Full<Fault, SimpleState<TokenRun<'a>>, ()>;

pub trait Grammar<'a, O>: Parser<'a, Input<'a>, O, Extra<'a>> + Clone {}
impl<'a, O, P: Parser<'a, Input<'a>, O, Extra<'a>> + Clone> Grammar<'a, O> for P {}

/// How a language words its syntax errors.
pub struct ErrorWording {
    /// Recognises a common mistake by the tokens around it.
    pub explain: fn(&Snag) -> Option<SyntaxError>,
    /// What is expected wherever `0` is, such as "a pair, a call or `0`".
    pub term: &'static str,
    /// Tokens that are accepted, but that no message should suggest.
    pub hidden: &'static [TokenKind],
}

impl ErrorWording {
    /// Runs a grammar, and adds its errors to `errors`.
    pub fn parse<'a, O>(
        &self,
        run: TokenRun<'a>,
        grammar: &impl Grammar<'a, O>,
        errors: &mut Vec<SyntaxError>,
    ) -> Option<O> {
        let (tree, mut faults) =
            grammar.parse_with_state(run.kinds, &mut SimpleState(run)).into_output_errors();
        faults.sort_by_key(|fault| fault.at);
        let mut previous = None;
        for fault in faults {
            let is_echo = |previous| fault.at < previous + ECHO_DISTANCE || fault.at == run.kinds.len();
            if !previous.is_some_and(is_echo) {
                let mistake = (self.explain)(&Snag::new(run, fault.at, fault.expected));
                errors.push(mistake.unwrap_or_else(|| self.unexpected(run, fault)));
            }
            previous = Some(fault.at);
        }
        tree
    }

    fn unexpected(&self, run: TokenRun, fault: Fault) -> SyntaxError {
        let expected = match fault.expected.contains(TokenKind::Zero) {
            true => self.term.to_owned(),
            false => fault.expected.in_words(self.hidden),
        };
        if fault.at < run.kinds.len() {
            let span = run.span(fault.at);
            return SyntaxError::new(span, format!("expected {expected}, found {}", run.quote(span)));
        }
        match run.unclosed() {
            Some(open) if fault.expected.has_closing_bracket() => {
                let certain_length = run.unaffected_by_closing(open) - open.start;
                SyntaxError { certain_length, ..never_closed(run.text, open) }
            }
            _ => {
                let span = run.span(run.kinds.len() - 1);
                let error = SyntaxError::new(span, format!("expected {expected} after {}", run.quote(span)));
                match run.kinds {
                    [.., TokenKind::Ampersand | TokenKind::Plus] => {
                        error.help(format!("add one, or remove the {}", run.quote(span))).fix("")
                    }
                    _ => error.help("finish the definition"),
                }
            }
        }
    }
}

/// The error for the bracket at a span of the text. Only the author knows where it should close.
pub fn never_closed(text: &str, open: Span) -> SyntaxError {
    let close = match &text[open] {
        "(" => ")",
        "[" => "]",
        "{" => "}",
        "<" => ">",
        // A near miss that is read as a bracket, or the start of a template.
        other => return SyntaxError::new(open, format!("this `{}` is never closed", shortened(other))),
    };
    SyntaxError::new(open, format!("this `{}` is never closed", &text[open]))
        .help(format!("add `{close}` where it should end"))
}

/// The text that a parser has just read.
#[inline]
pub fn covered<'a>(extra: &mut MapExtra<'a, '_, Input<'a>, Extra<'a>>) -> Span {
    let tokens: SimpleSpan = extra.span();
    extra.state().cover(tokens.start, tokens.end)
}

/// One token of the given kind, as its span.
pub fn token<'a>(kind: TokenKind) -> impl Grammar<'a, Span> + Copy {
    just(kind).map_with(|_, extra| covered(extra))
}

/// A token that is reported when it is missing, after which parsing goes on as if it were there.
pub fn required<'a>(kind: TokenKind) -> impl Grammar<'a, ()> + Copy {
    just(kind).ignored().recover_with(via_parser(empty()))
}

/// Where parsing stopped, and the set of tokens that would have fitted.
#[derive(Clone, Copy)]
pub struct Fault {
    at: usize,
    expected: Expected,
}

impl<'a> chumsky::error::Error<'a, Input<'a>> for Fault {
    #[inline]
    fn merge(self, other: Self) -> Self {
        Self { expected: self.expected.union(other.expected), ..self }
    }
}

impl<'a> LabelError<'a, Input<'a>, DefaultExpected<'a, TokenKind>> for Fault {
    #[inline]
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'a, TokenKind>>>(
        expected: E,
        _: Option<MaybeRef<'a, TokenKind>>,
        span: SimpleSpan,
    ) -> Self {
        let kinds = expected.into_iter().filter_map(|expected| match expected {
            DefaultExpected::Token(kind) => Some(*kind),
            _ => None,
        });
        Self { at: span.start, expected: kinds.collect() }
    }
}
