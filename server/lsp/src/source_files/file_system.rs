//! The saved files that programs import. What was read is kept, and can be checked for changes.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use lam_base::{MAX_FILE_SIZE, Text, decode};
use lam_front::Languages;
use lam_ide::Disk;

use super::ignore_rules::is_repository_root;
use super::real_path::real_path;
use super::search::{Found, MAX_SEARCHED_ENTRIES, is_source, search};

pub struct FileSystem {
    languages: Languages,
    /// The folders that the user works in.
    projects: Box<dyn Fn() -> Vec<PathBuf> + Send + Sync>,
    seen: Mutex<Seen>,
}

#[derive(Default)]
struct Seen {
    texts: HashMap<PathBuf, (Option<Stamp>, Option<Text>)>,
    listings: HashMap<(PathBuf, Depth), BTreeSet<PathBuf>>,
}

/// What shows that a file has changed.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    modified: SystemTime,
    size: u64,
    /// Tools that copy a file can set its `modified`, but not this.
    #[cfg(unix)]
    status_changed: (i64, i64),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Depth {
    Folder,
    Tree,
}

impl FileSystem {
    pub fn new(languages: Languages, projects: impl Fn() -> Vec<PathBuf> + Send + Sync + 'static) -> Self {
        Self { languages, projects: Box::new(projects), seen: Mutex::default() }
    }

    /// The files that changed, came or went since they were read or listed. They will be read anew.
    pub(crate) fn take_changes(&self) -> BTreeSet<PathBuf> {
        let stamps: Vec<_> =
            self.seen().texts.iter().map(|(file, &(stamp, _))| (file.clone(), stamp)).collect();
        let mut changed: BTreeSet<_> =
            stamps.into_iter().filter(|(file, old)| stamp(file) != *old).map(|(file, _)| file).collect();
        let folders: Vec<_> = self.seen().listings.keys().cloned().collect();
        for (folder, depth) in folders {
            let new = self.list(&folder, depth);
            let old = self.seen().listings.insert((folder, depth), new.clone());
            changed.extend(old.unwrap_or_default().symmetric_difference(&new).cloned());
        }
        changed.iter().for_each(|file| self.forget(file));
        changed
    }

    pub(crate) fn forget(&self, file: &Path) {
        self.seen().texts.remove(file);
    }

    pub(crate) fn forget_all(&self) {
        *self.seen() = Seen::default();
    }

    fn listing(&self, folder: &Path, depth: Depth) -> Vec<PathBuf> {
        let key = (folder.to_owned(), depth);
        let known = self.seen().listings.get(&key).cloned();
        let files = known.unwrap_or_else(|| {
            let files = self.list(folder, depth);
            self.seen().listings.entry(key).or_insert(files).clone()
        });
        files.into_iter().collect()
    }

    /// Ignore files hide what lies below a folder, such as generated copies, but not the folder's own files.
    fn list(&self, folder: &Path, depth: Depth) -> BTreeSet<PathBuf> {
        if depth == Depth::Folder {
            let entries = folder.read_dir().into_iter().flatten().flatten().take(MAX_SEARCHED_ENTRIES);
            return entries
                .map(|entry| entry.path())
                .filter(|path| is_source(path, self.languages))
                .collect();
        }
        let source = |found| if let Found::Source(path) = found { Some(path) } else { None };
        search(folder, folder, self.languages).take(MAX_SEARCHED_ENTRIES).filter_map(source).collect()
    }

    fn seen(&self) -> MutexGuard<'_, Seen> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Disk for FileSystem {
    fn read(&self, file: &Path) -> Option<Text> {
        if let Some((_, text)) = self.seen().texts.get(file) {
            return text.clone();
        }
        // The stamp comes first, so that a change during the reading is noticed later.
        let stamp = stamp(file);
        let bytes =
            stamp.filter(|stamp| stamp.size <= MAX_FILE_SIZE as u64).and_then(|_| std::fs::read(file).ok());
        let text = bytes.and_then(|bytes| Some(decode(bytes).ok()?.text.into()));
        self.seen().texts.entry(file.to_owned()).or_insert((stamp, text)).1.clone()
    }

    fn files_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.listing(folder, Depth::Folder)
    }

    fn files_below(&self, folder: &Path) -> Vec<PathBuf> {
        self.listing(folder, Depth::Tree)
    }

    fn link_target(&self, file: &Path) -> Option<PathBuf> {
        (file.is_absolute() && file.is_symlink()).then(|| real_path(file))
    }

    /// A repository comes first, so that an editor and the command line agree wherever each was started.
    fn root_of(&self, file: &Path) -> Option<PathBuf> {
        let folder = file.parent().filter(|folder| folder.is_absolute())?;
        let repository = folder.ancestors().find(|folder| is_repository_root(folder)).map(Path::to_owned);
        let project = || {
            (self.projects)().iter().map(|path| real_path(path)).filter(|path| folder.starts_with(path)).max()
        };
        Some(repository.or_else(project).unwrap_or_else(|| folder.to_owned()))
    }
}

fn stamp(file: &Path) -> Option<Stamp> {
    #[cfg(unix)]
    use std::os::unix::fs::MetadataExt;

    let metadata = file.metadata().ok()?;
    Some(Stamp {
        modified: metadata.modified().ok()?,
        size: metadata.len(),
        #[cfg(unix)]
        status_changed: (metadata.ctime(), metadata.ctime_nsec()),
    })
}
