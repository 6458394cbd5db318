//! The definitions, brackets and comments that take several lines.

use std::cmp::Reverse;

use lam_syntax::TokenKind::*;
use lam_syntax::{ItemId, tokenize};

use crate::{Document, Encoding, Walk};

/// Whole lines, of which the first stays in view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: u32,
    pub last_line: u32,
    pub is_comment: bool,
}

impl Document {
    /// In order, and at most one from each line.
    pub fn folds(&self) -> Vec<Fold> {
        let (mut folds, mut walk) = (Vec::new(), self.text().walk(self.text().whole(), Encoding::Utf8));
        self.file.ids().for_each(|id| self.fold_item(id, &mut walk, &mut folds));
        folds.retain(|fold| fold.first_line < fold.last_line);
        folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
        folds.dedup_by_key(|fold| fold.first_line);
        folds
    }

    fn fold_item(&self, id: ItemId, walk: &mut Walk, folds: &mut Vec<Fold>) {
        let code = |first_line, last_line| Fold { first_line, last_line, is_comment: false };
        let (mut brackets, mut whole) = (Vec::new(), None::<Fold>);
        for token in tokenize(&self.file[id].text, self.language()) {
            let span = self.file.locate(id, token.span);
            let (first_line, last_line) = (walk.to(span.start).line, walk.to(span.end).line);
            match token.kind {
                Comment if whole.is_some_and(|whole| whole.last_line == last_line) => {}
                Comment => match folds.last_mut() {
                    Some(above) if above.is_comment && above.last_line + 1 == first_line => {
                        above.last_line = last_line;
                    }
                    _ => folds.push(Fold { first_line, last_line, is_comment: true }),
                },
                OpenParen | OpenBracket | OpenBrace | OpenAngle => brackets.push(first_line),
                // A bracket that starts a line stays in view.
                CloseParen | CloseBracket | CloseBrace | CloseAngle => {
                    let inside = brackets.pop().zip(whole).map(|(open, whole)| code(open, whole.last_line));
                    folds.extend(inside.filter(|fold| fold.first_line < fold.last_line));
                }
                _ => {}
            }
            // The comma before a tuple's main lam is on the line of the definition above.
            if token.kind != Comment && (whole.is_some() || token.kind != Comma) {
                whole.get_or_insert(code(first_line, last_line)).last_line = last_line;
            }
        }
        folds.extend(whole);
    }
}

#[cfg(test)]
mod tests {
    use crate::fixture::Fixture;

    fn folds(source: &str) -> Vec<(u32, u32, bool)> {
        let folds = Fixture::new(source).document.folds();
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
