//! Finds the nearest files that declare something.

use std::sync::Arc;

use lam_base::FileId;
use lam_front::{Files, TextChange};
use rustc_hash::FxHashMap;

use super::open_file::OpenFile;
use crate::problem::the;
use crate::syntax::tree::{Declaration, DeclarationKind};
use crate::syntax::{FileOutline, has_header, outline};

#[derive(Clone, Copy)]
pub(super) enum Sought<'a> {
    Module(&'a str),
    Product(&'a str),
    Delta(&'a str),
    ProductLine,
}

impl Sought<'_> {
    pub(super) fn noun_and_name(&self) -> (&'static str, Option<&str>) {
        match *self {
            Self::Module(name) => ("module", Some(name)),
            Self::Product(name) => ("product", Some(name)),
            Self::Delta(name) => ("delta", Some(name)),
            Self::ProductLine => ("product line", None),
        }
    }

    pub(super) fn in_words(self) -> String {
        let (noun, name) = self.noun_and_name();
        name.map_or(format!("the {noun}"), |name| the(noun, name))
    }

    pub(super) fn is(self, declaration: &Declaration) -> bool {
        match (self, &declaration.kind) {
            (Self::Module(name), DeclarationKind::Module(module)) => module.text == name,
            (Self::Product(name), DeclarationKind::Product(product)) => product.name.text == name,
            (Self::Delta(name), DeclarationKind::Delta(delta)) => delta.name.text == name,
            (Self::ProductLine, DeclarationKind::ProductLine(_)) => true,
            _ => false,
        }
    }

    fn is_in(self, outline: &FileOutline) -> bool {
        match self {
            Self::Module(name) => outline.modules.iter().any(|module| module == name),
            Self::Product(name) => outline.products.iter().any(|product| product == name),
            Self::Delta(name) => outline.deltas.iter().any(|delta| delta == name),
            Self::ProductLine => outline.has_product_line,
        }
    }
}

/// What has been read of the files in and around a program. It only saves work.
#[derive(Clone, Default)]
pub(crate) struct Surroundings {
    parsed: FxHashMap<FileId, Arc<OpenFile>>,
    outlines: FxHashMap<FileId, Arc<FileOutline>>,
    /// What [`Files::around`] gave, by distance.
    around: FxHashMap<(FileId, usize), Option<Arc<[FileId]>>>,
}

impl Surroundings {
    /// Tells how many items it parsed.
    pub(crate) fn edit(&mut self, change: TextChange, files: &dyn Files) -> usize {
        self.outlines.remove(&change.file);
        self.parsed.get_mut(&change.file).map_or(0, |file| Arc::make_mut(file).edit(change, files))
    }

    pub(super) fn open(&mut self, file: FileId, files: &dyn Files) -> Arc<OpenFile> {
        self.parsed.entry(file).or_insert_with(|| Arc::new(OpenFile::parse(file, files))).clone()
    }

    pub(super) fn outline(&mut self, file: FileId, files: &dyn Files) -> Arc<FileOutline> {
        self.outlines.entry(file).or_insert_with(|| Arc::new(outline(&files.text(file).contents()))).clone()
    }

    pub(super) fn ring(
        &mut self,
        from: FileId,
        distance: usize,
        files: &mut dyn Files,
    ) -> Option<Arc<[FileId]>> {
        self.around
            .entry((from, distance))
            .or_insert_with(|| files.around(from, distance).map(Arc::from))
            .clone()
    }

    /// The files at the least distance from `from` that declare it, if any do, and that distance.
    /// Of those below one folder,
    /// the ones with the fewest folders between are nearer.
    pub(super) fn nearest(
        &mut self,
        sought: Sought,
        from: FileId,
        is_member: impl Fn(FileId) -> bool,
        files: &mut dyn Files,
    ) -> (Vec<FileId>, usize) {
        if self.declares(from, sought, files) {
            return (vec![from], 0);
        }
        for distance in 0.. {
            let Some(ring) = self.ring(from, distance, files) else { break };
            let found: Vec<_> = ring
                .iter()
                .copied()
                .filter(|&file| self.declares(file, sought, files) || self.misspells(file, sought, files))
                .collect();
            let depth = |file| files.name(file).matches(std::path::is_separator).count();
            if let Some(least) = found.iter().map(|&file| depth(file)).min() {
                // A file that the program has already stays a candidate, however deep it lies.
                return (
                    found.into_iter().filter(|&file| depth(file) == least || is_member(file)).collect(),
                    distance,
                );
            }
        }
        (Vec::new(), 0)
    }

    /// Whether another file of the same folder declares a module.
    pub(super) fn is_beside(&mut self, module: &str, from: FileId, files: &mut dyn Files) -> bool {
        let (ring, header) = (self.ring(from, 0, files).unwrap_or_default(), format!("module {module}"));
        // Most folders have no such file, and this saves lexing theirs.
        ring.iter().any(|&file| {
            files.text(file).contents().contains(&header)
                && self.declares(file, Sought::Module(module), files)
        })
    }

    /// Whether the header of a module seems to be there, but mistyped. A copy that is farther away must not take its place.
    fn misspells(&mut self, file: FileId, sought: Sought, files: &dyn Files) -> bool {
        let Sought::Module(name) = sought else { return false };
        if !self.outline(file, files).modules.is_empty() || !has_header(&files.text(file).contents()) {
            return false;
        }
        let parsed = &self.open(file, files).parsed;
        let first = &parsed[parsed.item_at(0)];
        !first.errors.is_empty()
            && first.text.split(|c: char| c.is_whitespace() || c == ';' || c == ':').any(|word| word == name)
    }

    /// The trees decide. The outline only saves parsing the files that cannot have it.
    fn declares(&mut self, file: FileId, sought: Sought, files: &dyn Files) -> bool {
        if !self.parsed.contains_key(&file) && !sought.is_in(&self.outline(file, files)) {
            return false;
        }
        self.open(file, files).declarations().any(|(_, declaration)| sought.is(declaration))
    }
}
