//! What every format is given.

use std::path::Path;

use lam_ide::{Analysis, Document, Encoding, Report};

/// One file and the results of checking it.
pub(crate) struct CheckedFile<'a> {
    pub path: &'a Path,
    /// The path as it is shown to the user.
    pub name: &'a str,
    pub document: &'a Document,
    pub analysis: &'a Analysis,
    pub report: &'a Report,
}

/// Both count from 1, and columns count characters.
pub(super) fn line_and_column(document: &Document, offset: u32) -> (u32, u32) {
    let position = document.text().position(offset, Encoding::Characters);
    (position.line + 1, position.column + 1)
}
