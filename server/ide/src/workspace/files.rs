//! The files that programs share: their ids, their paths, and their unsaved texts.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lam_base::{FileId, Text};
use rustc_hash::FxHashMap;

use super::area::Area;
use super::disk::Disk;

/// Each file must always be given by the same path, so resolve links first.
pub struct Workspace {
    disk: Arc<dyn Disk>,
    table: Mutex<FileTable>,
}

#[derive(Default)]
struct FileTable {
    /// By file.
    paths: Vec<PathBuf>,
    ids: FxHashMap<PathBuf, FileId>,
    unsaved: FxHashMap<FileId, Text>,
}

impl Workspace {
    pub fn new(disk: Arc<dyn Disk>) -> Self {
        Self { disk, table: Mutex::default() }
    }

    pub fn file(&self, path: &Path) -> FileId {
        let FileTable { paths, ids, .. } = &mut *self.table();
        *ids.entry(path.to_owned()).or_insert_with(|| {
            paths.push(path.to_owned());
            FileId::new(paths.len() - 1)
        })
    }

    pub fn path(&self, file: FileId) -> PathBuf {
        self.table().paths[file.index()].clone()
    }

    /// Sets the text that an editor has, which counts instead of the saved one, or forgets it.
    pub fn set_unsaved(&self, file: FileId, text: Option<Text>) {
        match text {
            Some(text) => self.table().unsaved.insert(file, text),
            None => self.table().unsaved.remove(&file),
        };
    }

    /// Nothing if the file is neither open nor readable.
    pub fn text(&self, file: FileId) -> Option<Text> {
        let unsaved = self.table().unsaved.get(&file).cloned();
        unsaved.or_else(|| self.disk.read(&self.path(file)))
    }

    /// The path from the root of the file's folder tree, for messages.
    pub(super) fn name(&self, file: FileId) -> String {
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

    /// Both saved and unsaved ones, in the order of their paths.
    pub(super) fn files_of(&self, area: &Area, extension: &str) -> Vec<FileId> {
        let saved = if area.is_below {
            self.disk.files_below(&area.folder)
        } else {
            self.disk.files_in(&area.folder)
        };
        let all = saved.into_iter().chain(self.unsaved_paths());
        let paths: BTreeSet<_> = all.filter(|path| area.holds(path, extension)).collect();
        paths.iter().map(|path| self.file(path)).collect()
    }

    fn unsaved_paths(&self) -> Vec<PathBuf> {
        let table = self.table();
        table.unsaved.keys().map(|file| table.paths[file.index()].clone()).collect()
    }

    fn table(&self) -> MutexGuard<'_, FileTable> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
