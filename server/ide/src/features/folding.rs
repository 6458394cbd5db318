//! The definitions, brackets and comments that take several lines.

use std::cmp::Reverse;

use lam_base::{ColumnUnit, FileId, PositionScanner};
use lam_front::Delimiter::{Close, Comment, Open, Separator};
use lam_front::ItemId;

use crate::Snapshot;

/// Whole lines, of which the first stays in view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: u32,
    pub last_line: u32,
    pub is_comment: bool,
}

/// In order, and at most one from each line.
pub fn folds(snapshot: &Snapshot, file: FileId) -> Vec<Fold> {
    let (mut folds, text) = (Vec::new(), snapshot.text(file));
    let mut scanner = PositionScanner::new(text, text.whole(), ColumnUnit::Utf8);
    snapshot.items_of(file).for_each(|id| fold_item(snapshot, id, &mut scanner, &mut folds));
    folds.retain(|fold| fold.first_line < fold.last_line);
    folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
    folds.dedup_by_key(|fold| fold.first_line);
    folds
}

fn fold_item(snapshot: &Snapshot, id: ItemId, scanner: &mut PositionScanner, folds: &mut Vec<Fold>) {
    let code = |first_line, last_line| Fold { first_line, last_line, is_comment: false };
    let (mut brackets, mut whole) = (Vec::new(), None::<Fold>);
    let start = snapshot.item(id).start.offset;
    for (delimiter, span) in snapshot.items().delimiters(id) {
        let span = span.shifted(start);
        let (first_line, last_line) = (scanner.to(span.start).line, scanner.to(span.end).line);
        match delimiter {
            Comment if whole.is_some_and(|whole| whole.last_line == last_line) => {}
            Comment => match folds.last_mut() {
                Some(above) if above.is_comment && above.last_line + 1 == first_line => {
                    above.last_line = last_line;
                }
                _ => folds.push(Fold { first_line, last_line, is_comment: true }),
            },
            Open => brackets.push(first_line),
            // A bracket that starts a line stays in view.
            Close => {
                let inside = brackets.pop().zip(whole).map(|(open, whole)| code(open, whole.last_line));
                folds.extend(inside.filter(|fold| fold.first_line < fold.last_line));
            }
            _ => {}
        }
        // The comma before a tuple's main lam is on the line of the definition above.
        if delimiter != Comment && (whole.is_some() || delimiter != Separator) {
            whole.get_or_insert(code(first_line, last_line)).last_line = last_line;
        }
    }
    folds.extend(whole);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::Fixture;

    fn folds(source: &str) -> Vec<(u32, u32, bool)> {
        let folds = super::folds(&Fixture::new(source).snapshot, FileId::default());
        folds.iter().map(|fold| (fold.first_line, fold.last_line, fold.is_comment)).collect()
    }

    #[test]
    fn definitions_groups_and_comments_fold() {
        let source = "// One.
            // Two.
            f(x) = (x, y) // Trailing.
            // Alone.
            & (
                (x, y)
                + (y, x)
            )
            /* A
               block. */
            g() = 0
            main = f(a) &
                (g(";
        assert_eq!(
            folds(source),
            [(0, 1, true), (2, 7, false), (4, 6, false), (8, 9, true), (11, 12, false)]
        );
    }

    #[test]
    fn entries_and_records_fold() {
        assert_eq!(
            folds("\"C.m\":\n'a[\nf: 'b\n]() -> 'r {\n0\n}"),
            [(0, 5, false), (1, 2, false), (3, 4, false)]
        );
    }
}
