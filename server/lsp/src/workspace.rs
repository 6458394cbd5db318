//! The workspace folders, and the files in them that are not open.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use lam_ide::{Document, Language};
use tower_lsp::lsp_types::{Url, WorkspaceFoldersChangeEvent};

use crate::transport::file_path;

/// A search reads the folders anew, so it looks at only so many entries and parses only so many bytes.
const MOST_ENTRIES: usize = 20_000;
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

/// Hidden and ignored files are left out, as in `lam check`.
pub(crate) fn saved_documents(folders: &[PathBuf], open: Vec<Url>) -> impl Iterator<Item = (Url, Document)> {
    let (mut seen, mut bytes_left): (HashSet<_>, _) =
        (open.iter().filter_map(file_path).collect(), MOST_BYTES);
    let walk =
        |folder| ignore::WalkBuilder::new(folder).require_git(false).sort_by_file_name(Ord::cmp).build();
    folders.iter().flat_map(walk).take(MOST_ENTRIES).flatten().filter_map(move |entry| {
        let path = entry.path();
        let language = Language::of_path(path.to_str()?).filter(|_| seen.insert(path.to_owned()))?;
        // Reading a pipe could hang.
        let size = path.metadata().ok().filter(|metadata| metadata.is_file())?.len();
        bytes_left = bytes_left.checked_sub(size)?;
        Some((Url::from_file_path(path).ok()?, read(path, language)?))
    })
}

/// Editors do not count a byte-order mark as a column.
fn read(path: &Path, language: Language) -> Option<Document> {
    let text = std::fs::read(path).ok().filter(|bytes| !bytes.contains(&0))?;
    Some(Document::new(String::from_utf8_lossy(&text).trim_start_matches('\u{feff}'), language))
}
