//! The place where parsing stopped, as each language's list of common mistakes sees it.

use std::borrow::Cow;
use std::ops::Range;

use super::expected::Expected;
use super::{Curable, SyntaxError, TokenKind, TokenRun};

/// How many tokens of a list are searched, so that many errors in one still take linear time.
const LONGEST_LIST: usize = 200;

type Message = Cow<'static, str>;

/// In `(a b)`, `before` is `( a`, `after` is `b )`, and it expects a comma.
pub struct Snag<'a> {
    pub before: &'a [TokenKind],
    /// From the token that did not fit, if there is one.
    pub after: &'a [TokenKind],
    pub run: TokenRun<'a>,
    expected: Expected,
}

impl<'a> Snag<'a> {
    pub(super) fn new(run: TokenRun<'a>, at: usize, expected: Expected) -> Self {
        let (before, after) = run.kinds.split_at(at);
        Self { before, after, run, expected }
    }

    pub fn expects(&self, kind: TokenKind) -> bool {
        self.expected.contains(kind)
    }

    pub fn text(&self, token: usize) -> &str {
        &self.run.text[self.run.span(token)]
    }

    pub fn quote(&self, token: usize) -> String {
        self.run.quote(self.run.span(token))
    }

    /// The `(` before this place, if only commas and tokens of the kind `name` come between.
    pub fn list_start(&self, name: TokenKind) -> Option<usize> {
        let mut near = self.before.iter().enumerate().rev().take(LONGEST_LIST);
        let (index, kind) = near.find(|(_, kind)| ![name, TokenKind::Comma].contains(kind))?;
        (*kind == TokenKind::OpenParen).then_some(index)
    }

    /// States the `rule` if the list that starts at `open` is closed, but not after two names.
    pub fn miscounted(&self, open: usize, name: TokenKind, rule: &str) -> Option<SyntaxError> {
        let list = &self.run.kinds[open + 1..];
        let length =
            list.iter().take(LONGEST_LIST).position(|kind| ![name, TokenKind::Comma].contains(kind))?;
        let count = list[..length].iter().filter(|kind| **kind == name).count();
        if list[length] != TokenKind::CloseParen || count == 2 {
            return None;
        }
        let help = if count < 2 {
            "name both the one that waits and the one it waits for"
        } else {
            "write each wait by itself"
        };
        self.on(open..open + length + 2, format!("{rule}, but this has {count}")).help(help)
    }

    pub fn on(&self, tokens: Range<usize>, message: impl Into<Message>) -> Option<SyntaxError> {
        Some(SyntaxError::new(self.run.cover(tokens.start, tokens.end), message))
    }

    pub fn on_previous(&self, message: impl Into<Message>) -> Option<SyntaxError> {
        self.on(self.before.len().checked_sub(1)?..self.before.len(), message)
    }

    /// An error on the token that did not fit, or on the last one if the text ended too soon.
    pub fn on_next(&self, message: impl Into<Message>) -> Option<SyntaxError> {
        let at = self.before.len().min(self.run.kinds.len() - 1);
        self.on(at..at + 1, message)
    }
}
