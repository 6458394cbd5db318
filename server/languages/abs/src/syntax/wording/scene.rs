//! The place where parsing stopped, as the lists of common slips see it.

use std::borrow::Cow;
use std::ops::Range;

use lam_front::parsing::SyntaxError;

use crate::syntax::fault::{AbsRun, Stumble};
use crate::syntax::tokens::{AbsToken, KindSet};

/// How many tokens are searched for the end of a slip, so that many errors still take linear time.
const LONGEST_STATEMENT: usize = 200;

/// In `{ x = a b; }`, `part` is `x = a`, `before` is `{ x = a`, and `after` is `b; }`.
pub(super) struct Scene<'a> {
    pub run: AbsRun<'a>,
    /// The index of the first token of `part`.
    pub start: usize,
    /// The index of the token that did not fit.
    pub at: usize,
    pub part: &'a [AbsToken],
    pub before: &'a [AbsToken],
    pub after: &'a [AbsToken],
    pub expected: KindSet,
}

type Words = Cow<'static, str>;

impl<'a> Scene<'a> {
    pub(super) fn new(run: AbsRun<'a>, stumble: Stumble) -> Self {
        let (at, expected) = (stumble.mismatch.at, stumble.mismatch.expected);
        let (start, (before, after)) = (stumble.start.min(at), run.kinds.split_at(at));
        Self { run, start, at, part: &before[start..], before, after, expected }
    }

    pub(super) fn expects(&self, kind: AbsToken) -> bool {
        self.expected.contains(kind)
    }

    pub(super) fn expects_expression(&self) -> bool {
        self.expects(AbsToken::Null)
    }

    /// Whether what stands before is a whole expression.
    pub(super) fn follows_expression(&self) -> bool {
        self.expects(AbsToken::Plus)
    }

    pub(super) fn is_between_declarations(&self) -> bool {
        self.part.is_empty() && (self.expected == KindSet::EMPTY || self.expects(AbsToken::Module))
    }

    /// Empty past the last token.
    pub(super) fn text(&self, token: usize) -> &'a str {
        if token < self.run.kinds.len() { &self.run.text[self.run.span(token)] } else { "" }
    }

    pub(super) fn quote(&self, token: usize) -> String {
        self.run.quote(self.run.span(token))
    }

    /// The text of some tokens, with what stands between them.
    pub(super) fn source(&self, tokens: Range<usize>) -> &'a str {
        &self.run.text[self.run.cover(tokens.start, tokens.end)]
    }

    /// The first token of a kind from `from` on, outside any brackets that open after it. It is
    /// looked for only within the statement.
    pub(super) fn next_outside_brackets(&self, from: usize, wanted: AbsToken) -> Option<usize> {
        let mut depth = 0;
        for (index, &kind) in self.run.kinds.iter().enumerate().skip(from).take(LONGEST_STATEMENT) {
            if kind == wanted && depth == 0 {
                return Some(index);
            }
            depth += kind.nesting();
            if depth < 0 || kind == AbsToken::Semicolon {
                break;
            }
        }
        None
    }

    pub(super) fn on(&self, tokens: Range<usize>, message: impl Into<Words>) -> Option<SyntaxError> {
        Some(SyntaxError::new(self.run.cover(tokens.start, tokens.end), message))
    }

    pub(super) fn on_token(&self, token: usize, message: impl Into<Words>) -> Option<SyntaxError> {
        self.on(token..token + 1, message)
    }

    pub(super) fn on_previous(&self, message: impl Into<Words>) -> Option<SyntaxError> {
        self.on_token(self.at.checked_sub(1)?, message)
    }

    /// An error on the token that did not fit, or on the last one if the text ended too soon.
    pub(super) fn on_next(&self, message: impl Into<Words>) -> Option<SyntaxError> {
        self.on_token(self.at.min(self.run.kinds.len() - 1), message)
    }
}
