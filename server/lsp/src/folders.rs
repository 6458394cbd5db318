//! The workspace folders, and the files in them that are not open.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use lam_base::decode;
use lam_front::{Language, Languages};
use tower_lsp::lsp_types::{Url, WorkspaceFoldersChangeEvent};

use crate::source_files::{Found, MAX_SEARCHED_ENTRIES, real_path, search};
use crate::transport::file_path;

/// A search for symbols reads the folders anew, so it parses only so many bytes.
const MOST_BYTES: u64 = 8 << 20;

#[derive(Default)]
pub(crate) struct Folders(Mutex<Vec<PathBuf>>);

impl Folders {
    pub(crate) fn add(&self, uris: impl IntoIterator<Item = Url>) {
        self.locked().extend(uris.into_iter().filter_map(|uri| file_path(&uri)));
    }

    pub(crate) fn change(&self, WorkspaceFoldersChangeEvent { added, removed }: WorkspaceFoldersChangeEvent) {
        let removed: Vec<_> = removed.iter().filter_map(|folder| file_path(&folder.uri)).collect();
        self.locked().retain(|path| !removed.contains(path));
        self.add(added.into_iter().map(|folder| folder.uri));
    }

    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.locked().clone()
    }

    fn locked(&self) -> MutexGuard<'_, Vec<PathBuf>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The files that `lam check` would take from the folders, except those that are `open`.
pub(crate) fn saved_documents(
    folders: &[PathBuf],
    open: Vec<Url>,
    languages: Languages,
) -> impl Iterator<Item = (Url, String, &'static Language)> {
    let mut seen: HashSet<_> = open.iter().filter_map(file_path).map(|path| real_path(&path)).collect();
    let mut bytes_left = MOST_BYTES;
    let entries = folders.iter().flat_map(move |folder| search(folder, folder, languages));
    entries.take(MAX_SEARCHED_ENTRIES).filter_map(move |entry| {
        let Found::Source(path) = entry else { return None };
        let language = languages.of_path(path.to_str()?).filter(|_| seen.insert(real_path(&path)))?;
        bytes_left = bytes_left.checked_sub(path.metadata().ok()?.len())?;
        let text = decode(std::fs::read(&path).ok()?).ok()?.text;
        Some((Url::from_file_path(path).ok()?, text, language))
    })
}
