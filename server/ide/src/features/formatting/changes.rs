//! Where a text and its formatted version differ, in linear time.
//!
//! The result is right for any two texts. It is small because a formatter keeps every word, in
//! order. Between words it changes white space, and may drop, replace or move punctuation.

use lam_base::Span;

#[derive(Clone, Copy, Debug)]
pub(super) struct Change {
    pub old: Span,
    pub new: Span,
}

impl Change {
    /// One change that does the work of several, of which there must be some.
    pub(super) fn spanning(changes: &[Self]) -> Self {
        let (first, last) = (changes[0], changes[changes.len() - 1]);
        Self { old: first.old.to(last.old), new: first.new.to(last.new) }
    }
}

/// In order, and with unchanged text between any two.
pub(super) fn changes(old: &str, new: &str) -> Vec<Change> {
    let (mut changes, mut since) = (Vec::new(), (0, 0));
    let mut keep = |at: (usize, usize), length: usize| {
        let change = Change { old: Span::new(since.0, at.0), new: Span::new(since.1, at.1) };
        changes.extend((old[change.old] != new[change.new]).then_some(change));
        since = (at.0 + length, at.1 + length);
    };
    let (mut old_pieces, mut new_pieces) = (pieces(old).peekable(), pieces(new).peekable());
    while let (Some(&(old_at, old_piece)), Some(&(new_at, new_piece))) =
        (old_pieces.peek(), new_pieces.peek())
    {
        if old_piece == new_piece {
            keep((old_at, new_at), old_piece.len());
            old_pieces.next();
            new_pieces.next();
        } else if old_piece.starts_with(char::is_alphanumeric) {
            // An old word is waited for, so the texts are in step again at the next one.
            new_pieces.next();
        } else {
            old_pieces.next();
        }
    }
    keep((old.len(), new.len()), 0);
    changes
}

/// Each word and each other character but white space, with its offset.
fn pieces(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let start = rest.trim_start();
        let word = start.len() - start.trim_start_matches(char::is_alphanumeric).len();
        let piece;
        (piece, rest) = start.split_at(word.max(start.chars().next()?.len_utf8()));
        Some((text.len() - start.len(), piece))
    })
}
