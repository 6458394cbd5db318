//! Saved files. This crate does no I/O, so the server and the command line read them for it.

use std::path::{Path, PathBuf};

use lam_base::Text;

pub trait Disk: Send + Sync {
    /// Nothing if the file cannot be read as text.
    fn read(&self, file: &Path) -> Option<Text>;

    /// The source files in a folder itself.
    fn files_in(&self, folder: &Path) -> Vec<PathBuf>;

    /// The source files in a folder and in all folders below it.
    fn files_below(&self, folder: &Path) -> Vec<PathBuf>;

    /// The file that a path leads to, if it is a link.
    fn link_target(&self, _file: &Path) -> Option<PathBuf> {
        None
    }

    /// The outermost folder in which to seek what a file imports. Nothing if the path is only a name.
    fn root_of(&self, file: &Path) -> Option<PathBuf>;
}

pub(super) struct NoDisk;

impl Disk for NoDisk {
    fn read(&self, _: &Path) -> Option<Text> {
        None
    }

    fn files_in(&self, _: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    fn files_below(&self, _: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    fn root_of(&self, _: &Path) -> Option<PathBuf> {
        None
    }
}
