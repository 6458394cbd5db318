//! The parts of a folder tree in which imports are sought, from near to far.

use std::path::{Path, PathBuf};

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Area {
    pub folder: PathBuf,
    /// Whether it is what lies in the folders below, or else the files of the folder itself.
    pub is_below: bool,
    /// The file or folder in it that nearer areas have covered.
    covered: PathBuf,
}

impl Area {
    /// Counts as `Files::around` does. Nothing past the `root`.
    ///
    /// From `a/b/x`, distance 0 has `a/b/y`, 1 has `a/b/c/y`, 2 has `a/y`, and 3 has `a/d/y`.
    pub(super) fn around(file: &Path, distance: usize, root: &Path) -> Option<Self> {
        let covered = file.ancestors().nth(distance / 2)?;
        let folder = covered.parent().filter(|folder| folder.starts_with(root))?;
        Some(Self { folder: folder.to_owned(), is_below: distance % 2 == 1, covered: covered.to_owned() })
    }

    pub(super) fn holds(&self, file: &Path, extension: &str) -> bool {
        file.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
            && file.starts_with(&self.folder)
            && !file.starts_with(&self.covered)
            && (file.parent() != Some(&self.folder)) == self.is_below
    }
}
