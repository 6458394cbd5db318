//! Formatting as edits, which leave the cursor and the marks of an editor where they are.

mod changes;
#[cfg(test)]
mod tests;

use lam_base::{Edit, FileId, Span};
use lam_front::ItemId;

use self::changes::{Change, changes};
use crate::Snapshot;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Editors are slow to apply more edits than this, so neighbours are then joined.
const MOST_EDITS: usize = 10_000;

/// Nothing if the text has a syntax error. Its line ends and byte-order mark stay.
pub fn formatting(snapshot: &Snapshot, file: FileId) -> Option<Vec<Edit>> {
    let text = snapshot.text(file);
    let formatted = snapshot.front.formatted(file).filter(|_| !text.is_too_large())?;
    let old = text.contents();
    let mark = if old.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
    let new = mark.to_owned() + &formatted.replace('\n', text.line_end());
    let mut changes = changes(&old, &new);
    if has_stray_carriage_return(&old) && !changes.is_empty() {
        // Neovim does not count that as a line end, so it would put smaller edits on the wrong lines.
        changes = vec![Change { old: Span::new(0, old.len()), new: Span::new(0, new.len()) }];
    } else if changes.len() > MOST_EDITS {
        changes = fewer(&changes, |change| snapshot.items().at(file.point(change.old.start)));
    }
    let edit =
        |change: Change| Edit { place: file.place(change.old), text: new.as_str()[change.new].to_owned() };
    Some(changes.into_iter().map(edit).collect())
}

/// Joins neighbours, but those of two definitions only if one edit for each definition is still too many.
fn fewer(changes: &[Change], item_of: impl Fn(&Change) -> ItemId) -> Vec<Change> {
    let items: Vec<_> = changes.chunk_by(|a, b| item_of(a) == item_of(b)).collect();
    if items.len() >= MOST_EDITS {
        let whole_items: Vec<_> = items.into_iter().map(Change::spanning).collect();
        return whole_items.chunks(whole_items.len().div_ceil(MOST_EDITS)).map(Change::spanning).collect();
    }
    // The last run of each item may be a short one.
    let run = changes.len().div_ceil(MOST_EDITS - items.len());
    items.into_iter().flat_map(|item| item.chunks(run)).map(Change::spanning).collect()
}

/// Whether a text whose lines end with LF or CRLF also has a CR on its own.
fn has_stray_carriage_return(text: &str) -> bool {
    text.contains('\n') && text.split('\r').skip(1).any(|rest| !rest.starts_with('\n'))
}
