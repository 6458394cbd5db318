//! Goes through a folder and its subfolders.

use std::io;
use std::path::{Path, PathBuf};

use lam_front::Languages;
use walkdir::{DirEntry, WalkDir};

use super::ignore_rules::IgnoreRules;
use super::real_path::real_path;

/// A search that nobody asked for by name looks at only so many files and folders.
pub const MAX_SEARCHED_ENTRIES: usize = 20_000;

/// What a search met. Each `path` starts with the searched folder, spelt as it was given.
pub enum Found {
    Source(PathBuf),
    /// A source file or a folder that a `pattern` of an `ignore_file` leaves out.
    Ignored {
        path: PathBuf,
        pattern: String,
        ignore_file: PathBuf,
    },
    /// A folder that could not be listed.
    Unreadable {
        path: PathBuf,
        error: io::Error,
    },
    /// Any other file or folder. It is reported so that a caller can bound the work.
    Other,
}

/// Lists `folder` lazily, in the order of the names. It skips hidden files and folders, and does
/// not follow links to folders. Outside a repository, no ignore file above `project` is read.
pub fn search(folder: &Path, project: &Path, languages: Languages) -> impl Iterator<Item = Found> + use<> {
    let real_folder = real_path(folder);
    FolderWalk {
        entries: WalkDir::new(folder).min_depth(1).sort_by_file_name().into_iter(),
        folder: folder.to_owned(),
        languages,
        open_folders: vec![(real_folder.clone(), IgnoreRules::at_start(&real_folder, &real_path(project)))],
    }
}

struct FolderWalk {
    entries: walkdir::IntoIter,
    folder: PathBuf,
    languages: Languages,
    /// The real path and the rules of each folder from the searched one down to the current one.
    open_folders: Vec<(PathBuf, IgnoreRules)>,
}

impl Iterator for FolderWalk {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        loop {
            match self.entries.next()? {
                Ok(entry) if is_hidden(&entry) => self.skip_contents(&entry),
                Ok(entry) => return Some(self.visit(entry)),
                Err(error) => {
                    let path = error.path().unwrap_or(&self.folder).to_owned();
                    let error = error.into_io_error().expect("only following links gives other errors");
                    return Some(Found::Unreadable { path, error });
                }
            }
        }
    }
}

impl FolderWalk {
    fn visit(&mut self, entry: DirEntry) -> Found {
        let is_folder = entry.file_type().is_dir();
        if !is_folder && !is_source(entry.path(), self.languages) {
            return Found::Other;
        }
        self.open_folders.truncate(entry.depth());
        let (parent, rules) = &self.open_folders[entry.depth() - 1];
        let real = parent.join(entry.file_name());
        if let Some(glob) = rules.excluding(&real, is_folder) {
            let (pattern, ignore_file) = (glob.original().to_owned(), glob.from().unwrap_or(parent).into());
            self.skip_contents(&entry);
            return Found::Ignored { path: entry.into_path(), pattern, ignore_file };
        }
        if !is_folder {
            return Found::Source(entry.into_path());
        }
        let rules = rules.inside(&real);
        self.open_folders.push((real, rules));
        Found::Other
    }

    fn skip_contents(&mut self, entry: &DirEntry) {
        if entry.file_type().is_dir() {
            self.entries.skip_current_dir();
        }
    }
}

/// A broken link counts, so that it is reported. A pipe does not, since reading it could hang.
pub(super) fn is_source(path: &Path, languages: Languages) -> bool {
    languages.of_path(&path.to_string_lossy()).is_some() && (path.is_file() || !path.exists())
}

fn is_hidden(entry: &DirEntry) -> bool {
    #[cfg(windows)]
    {
        use std::os::windows::fs::MetadataExt;
        const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
        if entry.metadata().is_ok_and(|metadata| metadata.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0) {
            return true;
        }
    }
    entry.file_name().as_encoded_bytes().starts_with(b".")
}
