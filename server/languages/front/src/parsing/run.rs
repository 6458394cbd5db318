//! The tokens of one item, or a part of them.

use lam_base::Span;

use super::{Curable, ErrorKind, SyntaxError, TokenKind};

/// The deepest nesting of brackets. It bounds every recursion over a tree, dropping included.
pub const MAX_NESTING: usize = 500;

/// The longest token that a message quotes in full, in characters.
const QUOTED_LENGTH: usize = 40;

/// One or more tokens in a row, within one item.
#[derive(Clone, Copy)]
pub struct TokenRun<'a, K = TokenKind> {
    /// The text of the whole item.
    pub text: &'a str,
    /// Where the item starts, on the scale of `spans`.
    pub origin: u32,
    pub kinds: &'a [K],
    pub spans: &'a [Span],
}

impl<K: Copy> TokenRun<'_, K> {
    pub fn slice(self, range: std::ops::Range<usize>) -> Self {
        Self { kinds: &self.kinds[range.clone()], spans: &self.spans[range], ..self }
    }

    #[inline]
    pub fn span(&self, index: usize) -> Span {
        self.spans[index].relative_to(self.origin)
    }

    /// The text from token `start` up to token `end`. With no tokens, the point after the previous one.
    #[inline]
    pub fn cover(&self, start: usize, end: usize) -> Span {
        if start < end {
            return self.span(start).to(self.span(end - 1));
        }
        let point =
            start.checked_sub(1).map_or_else(|| self.span(0).start, |previous| self.span(previous).end);
        Span { start: point, end: point }
    }

    /// The point just after a token.
    pub fn after(&self, index: usize) -> Span {
        self.cover(index + 1, index + 1)
    }

    pub fn whole(&self) -> Span {
        self.cover(0, self.kinds.len())
    }

    pub fn quote(&self, span: Span) -> String {
        let text = &self.text[span];
        match text.char_indices().nth(QUOTED_LENGTH) {
            Some((end, _)) => format!("`{}…`", &text[..end]),
            None => format!("`{text}`"),
        }
    }
}

impl TokenRun<'_> {
    /// The error for the first token that is nested deeper than [`MAX_NESTING`].
    pub fn too_deep(&self) -> Option<SyntaxError> {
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
                let error = SyntaxError::new(self.span(index), message)
                    .help("move the inner part to a definition of its own");
                return Some(error.of_kind(ErrorKind::Limit));
            }
        }
        None
    }

    /// Up to where the terms are joined in the same way, wherever the bracket at `open` is meant to close.
    pub(super) fn unaffected_by_closing(&self, open: Span) -> u32 {
        // The brackets of a body can only close at its end.
        let is_group = &self.text[open] == "(";
        let is_choice = |&index: &usize| {
            is_group
                && matches!(self.kinds[index], TokenKind::Plus | TokenKind::Semicolon)
                && self.span(index).start > open.start
        };
        (0..self.kinds.len()).find(is_choice).map_or(self.whole().end, |index| self.span(index).start)
    }

    /// The last bracket that nothing closes.
    pub(super) fn unclosed(&self) -> Option<Span> {
        let mut depth = 0;
        let index = self.kinds.iter().rposition(|kind| {
            depth += kind.nesting();
            depth > 0
        })?;
        Some(self.span(index))
    }
}
