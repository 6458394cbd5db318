//! The texts that one program has read. They change only when it is told, so its places stay right.

use std::sync::Arc;

use lam_base::{FileId, Text};
use lam_front::Files;
use rustc_hash::FxHashMap;

use super::area::Area;
use super::files::Workspace;

#[derive(Clone)]
pub(super) struct ProgramFiles {
    pub workspace: Arc<Workspace>,
    extension: &'static str,
    pub texts: FxHashMap<FileId, Text>,
    searched: Vec<Area>,
}

impl ProgramFiles {
    pub(super) fn new(workspace: Arc<Workspace>, extension: &'static str, root: FileId, text: Text) -> Self {
        Self { workspace, extension, texts: [(root, text)].into_iter().collect(), searched: Vec::new() }
    }

    /// Whether it has read a file, or would have if the file had been there.
    pub(super) fn has_sought(&self, file: FileId) -> bool {
        let holds = |area: &Area| area.holds(&self.workspace.path(file), self.extension);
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

    fn around(&mut self, file: FileId, distance: usize) -> Option<Vec<FileId>> {
        let area = self.workspace.area(file, distance)?;
        let mut files = self.workspace.files_of(&area, self.extension);
        if !self.searched.contains(&area) {
            self.searched.push(area);
        }
        files.retain(|&file| {
            if !self.texts.contains_key(&file) {
                self.texts.extend(self.workspace.text(file).map(|text| (file, text)));
            }
            self.texts.contains_key(&file)
        });
        Some(files)
    }
}
