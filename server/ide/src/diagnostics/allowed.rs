//! Silencing the possible deadlocks that a comment accepts.

use lam_base::{Code, ColumnUnit, Diagnostic, FileId, Place, Point, Span};
use rustc_hash::FxHashMap;

use crate::Snapshot;

/// The lines on which a wait is allowed, each with its comment.
pub(crate) struct AllowedLines<'a> {
    snapshot: &'a Snapshot,
    comments: FxHashMap<(FileId, u32), Place>,
}

impl<'a> AllowedLines<'a> {
    /// A comment covers its own line. One that has its lines to itself covers the next.
    pub(crate) fn new(snapshot: &'a Snapshot) -> Self {
        let covered = |comment: Place| {
            let text = snapshot.text(comment.file);
            let [first, last] = [comment.start(), comment.end()].map(|point| line_of(snapshot, point));
            let is_blank = |start, end| text.slice(Span { start, end }).trim().is_empty();
            let (starts_line, ends_line) = (
                is_blank(text.line(first).start, comment.span.start),
                is_blank(comment.span.end, text.line(last).end),
            );
            ((comment.file, if starts_line { last + u32::from(ends_line) } else { first }), comment)
        };
        let comments = snapshot.front.allowing_comments(Code::Circularity);
        Self { snapshot, comments: comments.into_iter().map(covered).collect() }
    }

    /// The comment that covers a wait of the cycle, if any does.
    pub(crate) fn comment_for(&self, cycle: &Diagnostic) -> Option<Place> {
        cycle.waits().find_map(|wait| {
            let mut lines = line_of(self.snapshot, wait.start())..=line_of(self.snapshot, wait.end());
            lines.find_map(|line| self.comments.get(&(wait.file, line)).copied())
        })
    }
}

pub(super) fn mark_allowed(snapshot: &Snapshot, diagnostics: &mut [Diagnostic]) {
    if !snapshot.language.is_inferred || !diagnostics.iter().any(Diagnostic::is_unconfirmed) {
        return;
    }
    let lines = AllowedLines::new(snapshot);
    for cycle in diagnostics.iter_mut().filter(|found| found.is_unconfirmed()) {
        cycle.allowed_by = lines.comment_for(cycle);
    }
}

fn line_of(snapshot: &Snapshot, point: Point) -> u32 {
    snapshot.text(point.file).position(point.offset, ColumnUnit::Utf8).line
}
