//! What the two chumsky grammars share: their input, and their errors in our own words.

use chumsky::DefaultExpected;
use chumsky::error::LabelError;
use chumsky::extra::{Full, SimpleState};
use chumsky::input::MapExtra;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;

use crate::stop::Stop;
use crate::{ErrorKind, Language, MAX_NESTING, Span, SyntaxError, TokenKind, contracts, lam};

/// An error this few tokens after another is most likely its echo.
const ECHO_DISTANCE: usize = 6;

/// The longest token that a message quotes in full, in characters.
const QUOTED_LENGTH: usize = 40;

pub(crate) type Input<'a> = &'a [TokenKind];
pub(crate) type Extra<'a> = Full<Fault, SimpleState<Piece<'a>>, ()>;

pub(crate) trait Grammar<'a, O>: Parser<'a, Input<'a>, O, Extra<'a>> + Clone {}
impl<'a, O, P: Parser<'a, Input<'a>, O, Extra<'a>> + Clone> Grammar<'a, O> for P {}

/// One or more tokens in a row, within one item.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub language: Language,
    /// The text of the whole item.
    pub text: &'a str,
    /// Where the item starts, on the scale of `spans`.
    pub origin: u32,
    pub kinds: &'a [TokenKind],
    pub spans: &'a [Span],
}

impl<'a> Piece<'a> {
    pub(crate) fn slice(self, range: std::ops::Range<usize>) -> Self {
        Self { kinds: &self.kinds[range.clone()], spans: &self.spans[range], ..self }
    }

    #[inline]
    pub(crate) fn span(&self, index: usize) -> Span {
        self.spans[index].relative_to(self.origin)
    }

    /// The text from token `start` up to token `end`. With no tokens, the point after the previous one.
    #[inline]
    pub(crate) fn cover(&self, start: usize, end: usize) -> Span {
        if start < end {
            return self.span(start).to(self.span(end - 1));
        }
        let point =
            start.checked_sub(1).map_or_else(|| self.span(0).start, |previous| self.span(previous).end);
        Span { start: point, end: point }
    }

    pub(crate) fn whole(&self) -> Span {
        self.cover(0, self.kinds.len())
    }

    pub(crate) fn parse<O>(self, grammar: &impl Grammar<'a, O>, errors: &mut Vec<SyntaxError>) -> Option<O> {
        let (tree, mut faults) =
            grammar.parse_with_state(self.kinds, &mut SimpleState(self)).into_output_errors();
        faults.sort_by_key(|fault| fault.at);
        let mut previous = None;
        for fault in faults {
            let is_echo = |previous| fault.at < previous + ECHO_DISTANCE || fault.at == self.kinds.len();
            if !previous.is_some_and(is_echo) {
                errors.push(self.word(fault));
            }
            previous = Some(fault.at);
        }
        tree
    }

    /// The error for the first token that is nested deeper than [`MAX_NESTING`].
    pub(crate) fn too_deep(&self) -> Option<SyntaxError> {
        if self.kinds.len() <= MAX_NESTING {
            return None;
        }
        let mut outer = Vec::new();
        let mut depth = 0;
        for (index, &kind) in self.kinds.iter().enumerate() {
            match kind {
                // `'a ~> 'b ~> …` nests without brackets, until the record ends.
                TokenKind::FutureArrow => depth += 1,
                TokenKind::Variable => {}
                _ if kind.nesting() > 0 => {
                    depth += 1;
                    outer.push(depth);
                }
                _ => {
                    if kind.nesting() < 0 {
                        outer.pop();
                    }
                    depth = outer.last().copied().unwrap_or(0);
                }
            }
            if depth > MAX_NESTING {
                let message = format!("brackets are nested deeper than the limit of {MAX_NESTING}");
                return Some(SyntaxError {
                    kind: ErrorKind::Limit,
                    span: self.span(index),
                    message: message.into(),
                });
            }
        }
        None
    }

    fn word(&self, fault: Fault) -> SyntaxError {
        let stop = Stop::new(*self, fault.at, fault.expected);
        let mistake = match self.language {
            Language::Lam => lam::explain(&stop),
            Language::Contracts => contracts::explain(&stop),
        };
        mistake.unwrap_or_else(|| self.unexpected(fault))
    }

    fn unexpected(&self, fault: Fault) -> SyntaxError {
        let expected = describe(fault.expected, self.language);
        if fault.at < self.kinds.len() {
            let span = self.span(fault.at);
            return SyntaxError::new(span, format!("expected {expected}, found {}", self.quote(span)));
        }
        match self.unclosed() {
            Some(open) if fault.expected & CLOSERS != 0 => {
                SyntaxError::new(open, format!("this {} is never closed", self.quote(open)))
            }
            _ => {
                let span = self.span(self.kinds.len() - 1);
                SyntaxError::new(span, format!("expected {expected} after {}", self.quote(span)))
            }
        }
    }

    fn unclosed(&self) -> Option<Span> {
        let mut depth = 0;
        let index = self.kinds.iter().rposition(|kind| {
            depth += kind.nesting();
            depth > 0
        })?;
        Some(self.span(index))
    }

    pub(crate) fn quote(&self, span: Span) -> String {
        let text = &self.text[span];
        match text.char_indices().nth(QUOTED_LENGTH) {
            Some((end, _)) => format!("`{}…`", &text[..end]),
            None => format!("`{text}`"),
        }
    }
}

/// The text that a parser has just read.
#[inline]
pub(crate) fn covered<'a>(extra: &mut MapExtra<'a, '_, Input<'a>, Extra<'a>>) -> Span {
    let tokens: SimpleSpan = extra.span();
    extra.state().cover(tokens.start, tokens.end)
}

/// One token of the given kind, as its span.
pub(crate) fn token<'a>(kind: TokenKind) -> impl Grammar<'a, Span> + Copy {
    just(kind).map_with(|_, extra| covered(extra))
}

/// A token that is reported and imagined when it is missing.
pub(crate) fn required<'a>(kind: TokenKind) -> impl Grammar<'a, ()> + Copy {
    just(kind).ignored().recover_with(via_parser(empty()))
}

/// Where parsing stopped, and the set of tokens that would have fitted.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    at: usize,
    expected: u32,
}

pub(crate) const fn bit(kind: TokenKind) -> u32 {
    1 << kind as u32
}

const CLOSERS: u32 = bit(TokenKind::CloseParen)
    | bit(TokenKind::CloseBracket)
    | bit(TokenKind::CloseBrace)
    | bit(TokenKind::CloseAngle);

impl<'a> chumsky::error::Error<'a, Input<'a>> for Fault {
    #[inline]
    fn merge(self, other: Self) -> Self {
        Self { expected: self.expected | other.expected, ..self }
    }
}

impl<'a> LabelError<'a, Input<'a>, DefaultExpected<'a, TokenKind>> for Fault {
    #[inline]
    fn expected_found<E: IntoIterator<Item = DefaultExpected<'a, TokenKind>>>(
        expected: E,
        _: Option<MaybeRef<'a, TokenKind>>,
        span: SimpleSpan,
    ) -> Self {
        let bits = expected.into_iter().map(|expected| match expected {
            DefaultExpected::Token(kind) => bit(*kind),
            _ => 0,
        });
        Self { at: span.start, expected: bits.fold(0, |set, bit| set | bit) }
    }
}

fn describe(mut expected: u32, language: Language) -> String {
    use TokenKind::*;

    if expected & bit(Zero) != 0 {
        return match language {
            Language::Lam => "a pair, a call or `0`".into(),
            Language::Contracts => "a call, a wait or `0`".into(),
        };
    }
    if language == Language::Lam {
        expected &= !bit(Semicolon);
    }
    let words = [
        (Name, "a name"),
        (Variable, "a name such as `'a`"),
        (String, "a method's name in quotes"),
        (Ampersand, "`&`"),
        (Semicolon, "`;`"),
        (Plus, "`+`"),
        (Bars, "`||`"),
        (Comma, "`,`"),
        (Colon, "`:`"),
        (Equals, "`=`"),
        (Arrow, "`->`"),
        (Bang, "`!`"),
        (OpenParen, "`(`"),
        (CloseParen, "`)`"),
        (CloseBracket, "`]`"),
        (OpenBrace, "`{`"),
        (CloseBrace, "`}`"),
        (OpenAngle, "`<`"),
        (CloseAngle, "`>`"),
    ];
    let fitting: Vec<_> =
        words.iter().filter(|(kind, _)| expected & bit(*kind) != 0).map(|(_, word)| *word).collect();
    match fitting.as_slice() {
        [] => "the next definition".into(),
        [only] => (*only).into(),
        [rest @ .., last] => format!("{} or {last}", rest.join(", ")),
    }
}
