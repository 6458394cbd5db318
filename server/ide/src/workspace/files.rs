//! The files that programs share: their ids, their paths, and their unsaved texts.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lam_base::{FileId, Text};
use lam_front::ChosenOptions;
use rustc_hash::FxHashMap;

use super::area::Area;
use super::disk::Disk;

/// Resolve the links among the folders of a path first. A link to a file is a file of its own, since
/// its imports are sought beside it, but it shares its text with its target.
pub struct Workspace {
    disk: Arc<dyn Disk>,
    table: Mutex<FileTable>,
}

#[derive(Default)]
struct FileTable {
    /// By file.
    paths: Vec<PathBuf>,
    ids: FxHashMap<PathBuf, FileId>,
    /// By file: the file itself, or the one that it is a link to.
    targets: Vec<FileId>,
    /// By target, with the file under which it was opened.
    unsaved: FxHashMap<FileId, (FileId, Text)>,
    options: ChosenOptions,
}

impl FileTable {
    fn intern(&mut self, path: &Path, target: Option<FileId>) -> FileId {
        *self.ids.entry(path.to_owned()).or_insert_with(|| {
            let file = FileId::new(self.paths.len());
            self.paths.push(path.to_owned());
            self.targets.push(target.unwrap_or(file));
            file
        })
    }
}

impl Workspace {
    pub fn new(disk: Arc<dyn Disk>) -> Self {
        Self { disk, table: Mutex::default() }
    }

    pub fn file(&self, path: &Path) -> FileId {
        if let Some(&known) = self.table().ids.get(path) {
            return known;
        }
        let target = self.disk.link_target(path).map(|target| self.table().intern(&target, None));
        self.table().intern(path, target)
    }

    /// The file, and all others that share its text through links.
    pub fn aliases(&self, file: FileId) -> Vec<FileId> {
        let targets = &self.table().targets;
        (0..targets.len()).filter(|&other| targets[other] == targets[file.index()]).map(FileId::new).collect()
    }

    fn target(&self, file: FileId) -> FileId {
        self.table().targets[file.index()]
    }

    pub fn path(&self, file: FileId) -> PathBuf {
        self.table().paths[file.index()].clone()
    }

    /// Sets the text that an editor has, which counts instead of the saved one, or forgets it.
    pub fn set_unsaved(&self, file: FileId, text: Option<Text>) {
        let target = self.target(file);
        match text {
            Some(text) => self.table().unsaved.insert(target, (file, text)),
            None => self.table().unsaved.remove(&target),
        };
    }

    /// They count for the programs that are opened from now on.
    pub fn set_options(&self, options: ChosenOptions) {
        self.table().options = options;
    }

    pub(super) fn option(&self, language: &str, name: &str) -> Option<String> {
        self.table().options.iter().find(|(key, _)| **key == (language, name)).map(|(_, value)| value.clone())
    }

    /// Nothing if the file is neither open nor readable.
    pub fn text(&self, file: FileId) -> Option<Text> {
        let target = self.target(file);
        let unsaved = self.table().unsaved.get(&target).map(|(_, text)| text.clone());
        unsaved.or_else(|| self.disk.read(&self.path(file)))
    }

    /// The path from the root of the file's folder tree, for messages.
    pub(crate) fn name(&self, file: FileId) -> String {
        let path = self.path(file);
        let within = self.disk.root_of(&path).and_then(|root| path.strip_prefix(root).ok());
        within.unwrap_or(&path).to_string_lossy().into_owned()
    }

    /// The files with an extension at a distance from a file, as `Files::around` counts it.
    pub fn around(&self, file: FileId, distance: usize, extension: &str) -> Option<Vec<FileId>> {
        Some(self.files_of(&self.area(file, distance)?, extension))
    }

    pub(super) fn area(&self, file: FileId, distance: usize) -> Option<Area> {
        let path = self.path(file);
        Area::around(&path, distance, &self.disk.root_of(&path)?)
    }

    /// Both saved and unsaved ones, in the order of their paths. Of the links to one file, the first stands for all.
    pub(super) fn files_of(&self, area: &Area, extension: &str) -> Vec<FileId> {
        let saved = if area.is_below {
            self.disk.files_below(&area.folder)
        } else {
            self.disk.files_in(&area.folder)
        };
        let all = saved.into_iter().chain(self.unsaved_paths());
        let paths: BTreeSet<_> = all.filter(|path| area.holds(path, extension)).collect();
        let mut targets = BTreeSet::new();
        paths.iter().map(|path| self.file(path)).filter(|&file| targets.insert(self.target(file))).collect()
    }

    fn unsaved_paths(&self) -> Vec<PathBuf> {
        let table = self.table();
        table.unsaved.values().map(|(file, _)| table.paths[file.index()].clone()).collect()
    }

    fn table(&self) -> MutexGuard<'_, FileTable> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
