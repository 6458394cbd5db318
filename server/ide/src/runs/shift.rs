//! Where the places of a file are after an edit.

use lam_base::{FileId, Place, Span, Text};

/// The bytes `replaced` of a file became `length` others.
pub(super) struct Shift {
    file: FileId,
    replaced: Span,
    length: u32,
}

impl Shift {
    /// Nothing if the texts are the same.
    pub(super) fn between(file: FileId, old: &Text, new: &Text) -> Option<Self> {
        let new = new.contents();
        let (replaced, text) = old.difference(&new);
        let is_change = !replaced.range().is_empty() || !text.is_empty();
        is_change.then_some(Self { file, replaced, length: text.len() as u32 })
    }

    /// Whether the text of the place is no longer what it was.
    pub(super) fn changes(&self, Place { file, span }: Place) -> bool {
        file == self.file && span.start < self.replaced.end && self.replaced.start < span.end
    }

    /// An end that lay in the replaced text goes to that end of the new text.
    pub(super) fn apply(&self, Place { file, span }: &mut Place) {
        if *file != self.file {
            return;
        }
        let Span { start, end } = self.replaced;
        let moved = |offset: u32| offset.max(end) - end + start + self.length;
        let new_start = if span.start >= end { moved(span.start) } else { span.start.min(start) };
        let new_end = if span.end > start { moved(span.end) } else { span.end };
        // A place with no text marks the start of what follows, such as the file.
        *span = Span { start: new_start.min(new_end), end: new_end };
    }
}
