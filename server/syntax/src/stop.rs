//! The place where parsing stopped, as each language's list of common mistakes sees it.

use std::borrow::Cow;
use std::ops::Range;

use crate::parsing::{Piece, bit};
use crate::{SyntaxError, TokenKind};

/// How many tokens of a list are searched, so that many errors in one still take linear time.
const LONGEST_LIST: usize = 200;

type Message = Cow<'static, str>;

pub(crate) struct Stop<'a> {
    pub before: &'a [TokenKind],
    /// From the token that did not fit, if there is one.
    pub after: &'a [TokenKind],
    piece: Piece<'a>,
    expected: u32,
}

impl<'a> Stop<'a> {
    pub(crate) fn new(piece: Piece<'a>, at: usize, expected: u32) -> Self {
        let (before, after) = piece.kinds.split_at(at);
        Self { before, after, piece, expected }
    }

    pub(crate) fn expects(&self, kind: TokenKind) -> bool {
        self.expected & bit(kind) != 0
    }

    pub(crate) fn text(&self, token: usize) -> &str {
        &self.piece.text[self.piece.span(token)]
    }

    pub(crate) fn quote(&self, token: usize) -> String {
        self.piece.quote(self.piece.span(token))
    }

    /// The `(` before this place, if only commas and tokens of the kind `name` come between.
    pub(crate) fn list_start(&self, name: TokenKind) -> Option<usize> {
        let mut near = self.before.iter().enumerate().rev().take(LONGEST_LIST);
        let (index, kind) = near.find(|(_, kind)| ![name, TokenKind::Comma].contains(kind))?;
        (*kind == TokenKind::OpenParen).then_some(index)
    }

    /// States the `rule` if the list that starts at `open` is closed, but not after two names.
    pub(crate) fn miscounted(&self, open: usize, name: TokenKind, rule: &str) -> Option<SyntaxError> {
        let list = &self.piece.kinds[open + 1..];
        let length =
            list.iter().take(LONGEST_LIST).position(|kind| ![name, TokenKind::Comma].contains(kind))?;
        let count = list[..length].iter().filter(|kind| **kind == name).count();
        if list[length] != TokenKind::CloseParen || count == 2 {
            return None;
        }
        self.on(open..open + length + 2, format!("{rule}, but this has {count}"))
    }

    pub(crate) fn on(&self, tokens: Range<usize>, message: impl Into<Message>) -> Option<SyntaxError> {
        Some(SyntaxError::new(self.piece.cover(tokens.start, tokens.end), message))
    }

    pub(crate) fn on_previous(&self, message: impl Into<Message>) -> Option<SyntaxError> {
        self.on(self.before.len().checked_sub(1)?..self.before.len(), message)
    }

    /// An error on the token that did not fit, or on the last one if the text ended too soon.
    pub(crate) fn on_next(&self, message: impl Into<Message>) -> Option<SyntaxError> {
        let at = self.before.len().min(self.piece.kinds.len() - 1);
        self.on(at..at + 1, message)
    }
}
