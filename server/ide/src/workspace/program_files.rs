//! The texts that one program has read. They change only when it is told, so its places stay right.

use std::sync::Arc;

use lam_base::{FileId, Text};
use lam_front::{Files, Language};
use rustc_hash::FxHashMap;

use super::area::Area;
use super::files::Workspace;

#[derive(Clone)]
pub(super) struct ProgramFiles {
    pub workspace: Arc<Workspace>,
    language: &'static Language,
    pub texts: FxHashMap<FileId, Text>,
    searched: Vec<Area>,
    /// One for each file and distance at which there are any.
    unreadable: FxHashMap<(FileId, usize), FileId>,
}

impl ProgramFiles {
    pub(super) fn new(
        workspace: Arc<Workspace>,
        language: &'static Language,
        root: FileId,
        text: Text,
    ) -> Self {
        Self {
            workspace,
            language,
            texts: [(root, text)].into_iter().collect(),
            searched: Vec::new(),
            unreadable: FxHashMap::default(),
        }
    }

    /// Whether it has read a file, or would have if the file had been there.
    pub(super) fn has_sought(&self, file: FileId) -> bool {
        let holds = |area: &Area| area.holds(&self.workspace.path(file), self.language.extension);
        self.texts.contains_key(&file) || self.searched.iter().any(holds)
    }
}

impl Files for ProgramFiles {
    fn text(&self, file: FileId) -> Text {
        self.texts.get(&file).filter(|text| !text.is_too_large()).cloned().unwrap_or_default()
    }

    fn name(&self, file: FileId) -> String {
        self.workspace.name(file)
    }

    fn unreadable(&self, file: FileId, distance: usize) -> Option<FileId> {
        self.unreadable.get(&(file, distance)).copied()
    }

    fn option(&self, name: &str) -> Option<String> {
        self.workspace.option(self.language.id, name)
    }

    fn around(&mut self, file: FileId, distance: usize) -> Option<Vec<FileId>> {
        let area = self.workspace.area(file, distance)?;
        let (mut files, own) =
            (self.workspace.files_of(&area, self.language.extension), self.workspace.aliases(file));
        files.retain(|other| !own.contains(other));
        if !self.searched.contains(&area) {
            self.searched.push(area);
        }
        files.retain(|&other| {
            if !self.texts.contains_key(&other) {
                self.texts.extend(self.workspace.text(other).map(|text| (other, text)));
            }
            if !self.texts.contains_key(&other) {
                self.unreadable.insert((file, distance), other);
            }
            other != file && self.texts.contains_key(&other)
        });
        Some(files)
    }
}
