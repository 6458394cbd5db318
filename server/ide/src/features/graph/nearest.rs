//! Which of several diagnostics is drawn.

use lam_base::{Code, ColumnUnit, Diagnostic, Place, Point, Severity, Span};

use crate::Snapshot;

/// The one that is nearest to the cursor, or without one the first of the worst.
pub(super) fn nearest<'a>(
    snapshot: &Snapshot,
    diagnostics: impl Iterator<Item = &'a Diagnostic>,
    cursor: Option<Point>,
) -> Option<&'a Diagnostic> {
    diagnostics.min_by_key(|found| {
        let distance = cursor.map(|cursor| distance(snapshot, cursor, found));
        (
            distance,
            found.severity != Severity::Error,
            found.code != Code::Circularity,
            found.allowed_by.is_some(),
        )
    })
}

/// A place on the cursor's line is nearer than any other, then one in its definition, then one in its file.
fn distance(snapshot: &Snapshot, cursor: Point, diagnostic: &Diagnostic) -> Option<(bool, bool, bool, u32)> {
    let (text, offset) = (snapshot.text(cursor.file), cursor.offset);
    let line = cursor.file.place(text.line(text.position(offset, ColumnUnit::Utf8).line));
    let definition = snapshot.item(snapshot.items().at(cursor)).place();
    let distance = |place: &Place| {
        let Span { start, end } = place.span;
        let bytes = start.saturating_sub(offset).max(offset.saturating_sub(end));
        (!place.touches(line), !place.touches(definition), place.file != cursor.file, bytes)
    };
    let steps = diagnostic.chain.iter().flat_map(|chain| &chain.steps);
    steps.flat_map(|step| step.via.iter().chain([&step.pair])).chain([&diagnostic.place]).map(distance).min()
}
