//! One program at one moment: its texts, and the front end that has read them.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use lam_analysis::Analysis;
use lam_base::{ColumnUnit, Control, Diagnostic, Edit, FileId, Place, Point, Span, Text};
use lam_front::{FrontEnd, Importers, ItemId, ItemView, Items, Language, Lowering, TextChange, Unresolved};
use lam_model::{Changes, FunctionId, Program};

use super::disk::NoDisk;
use super::files::Workspace;
use super::program_files::ProgramFiles;

/// A program is the file that it starts at, and what that imports. A copy shares its texts and trees.
#[derive(Clone)]
pub struct Snapshot {
    pub language: &'static Language,
    /// The file that the program starts at.
    pub root: FileId,
    pub front: Box<dyn FrontEnd>,
    files: ProgramFiles,
    /// Only [`Self::with_relatives`] sets it.
    pub(crate) has_all_relatives: bool,
}

/// The first half of [`Snapshot::open`], for those who time the two.
pub struct Parsed {
    language: &'static Language,
    root: FileId,
    unresolved: Unresolved,
    files: ProgramFiles,
}

impl Parsed {
    pub fn new(workspace: Arc<Workspace>, root: FileId, text: Text, language: &'static Language) -> Self {
        let mut files = ProgramFiles::new(workspace, language, root, text);
        Self { language, root, unresolved: (language.parse)(root, &mut files), files }
    }

    pub fn resolve(self) -> Snapshot {
        let Self { language, root, unresolved, files } = self;
        Snapshot { language, root, front: unresolved(), files, has_all_relatives: false }
    }
}

/// Opening, and following changes.
impl Snapshot {
    pub fn open(workspace: Arc<Workspace>, root: FileId, text: Text, language: &'static Language) -> Self {
        Parsed::new(workspace, root, text, language).resolve()
    }

    /// A program that is in no folder, and so can import nothing.
    pub fn of_text(text: &str, language: &'static Language) -> Self {
        let workspace = Workspace::new(Arc::new(NoDisk));
        let root = workspace.file(Path::new(""));
        Self::open(Arc::new(workspace), root, text.into(), language)
    }

    /// Starts again from the text of the root, and reads all other files anew.
    pub fn reopen(&mut self) {
        *self = Self::open(self.workspace().clone(), self.root, self.text(self.root).clone(), self.language);
    }

    /// Replaces a place that starts and ends between characters, and tells how many items were parsed.
    pub fn edit(&mut self, place: Place, new: &str) -> usize {
        self.edit_together(place.file, [()], |_, ()| (place.span, new))
    }

    /// Makes edits in turn, each on the text as the one before left it, and then parses once: from the
    /// first place that changed to the last. The text is right even if the parsing panics.
    pub fn edit_together<'a, E>(
        &mut self,
        file: FileId,
        edits: impl IntoIterator<Item = E>,
        locate: impl Fn(&Text, E) -> (Span, &'a str),
    ) -> usize {
        let Some(text) = self.files.texts.get_mut(&file) else { return 0 };
        let (was_too_large, old_end) = (text.is_too_large(), text.whole().end);
        // How many bytes no edit has touched, at the start and at the end.
        let (mut head, mut tail) = (old_end, old_end);
        for edit in edits {
            let (span, new) = locate(text, edit);
            (head, tail) = (head.min(span.start), tail.min(text.whole().end - span.end));
            text.replace(span, new);
        }
        if was_too_large || text.is_too_large() {
            self.front = (self.language.parse)(self.root, &mut self.files)();
            return self.items().count();
        }
        let replaced = Span { start: head, end: head.max(old_end - tail) };
        let length = replaced.range().len() + text.whole().range().len() - old_end as usize;
        self.front.edit(TextChange { file, replaced, length }, &mut self.files)
    }

    /// A copy after some edits, which are in order.
    pub(crate) fn after(&self, edits: &[Edit]) -> Self {
        let mut copy = self.clone();
        for of_file in edits.chunk_by(|a, b| a.place.file == b.place.file) {
            copy.edit_together(of_file[0].place.file, of_file.iter().rev(), |_, edit| {
                (edit.place.span, &edit.text)
            });
        }
        copy
    }

    /// Whether a change of a file other than the root can change the program.
    pub fn depends_on(&self, file: FileId) -> bool {
        file != self.root
            && self.files.has_sought(file)
            && !self.workspace().aliases(self.root).contains(&file)
    }

    /// Takes in what the workspace now has for a file other than the root, which may have come or gone.
    pub fn follow(&mut self, file: FileId) {
        if !self.depends_on(file) {
            return;
        }
        match self.workspace().text(file).filter(|_| self.files.texts.contains_key(&file)) {
            Some(new) => {
                let new = new.contents();
                self.edit_together(file, [()], |old, ()| old.difference(&new));
            }
            None => self.reopen(),
        }
    }

    /// A new analysis that knows the calls and recursions, but has not run.
    pub fn outline(&self, budget: u64) -> Analysis {
        let mut analysis = Analysis::new(budget);
        analysis.follow(self.program(), Changes::everything());
        analysis
    }

    /// A new analysis. If it is cancelled, it is left unfinished, and then proves nothing.
    pub fn analysed(&self, budget: u64, control: &Control) -> Analysis {
        let mut analysis = self.outline(budget);
        analysis.run(self.program(), control).ok();
        analysis
    }
}

/// For a file that is no program, but a part of others.
impl Snapshot {
    /// From now on it depends on every file that might import it.
    pub fn importers(&mut self) -> Importers {
        self.front.importers(&mut self.files)
    }

    /// A copy that has read the other files which share names with the program, for references and
    /// rename. Nothing if the language has no such files.
    pub fn with_relatives(&self) -> Option<Self> {
        let mut copy = self.front.scoping().map(|_| self.clone())?;
        copy.has_all_relatives = copy.front.meet_relatives(&mut copy.files);
        Some(copy)
    }

    /// Another program, with the texts that this one has read. Places mean the same in both.
    pub(crate) fn starting_at(&self, root: FileId) -> Self {
        let mut files = self.files.clone();
        let unresolved = (self.language.parse)(root, &mut files);
        Parsed { language: self.language, root, unresolved, files }.resolve()
    }

    /// Takes in what has changed in the snapshot from which this one was made.
    pub(crate) fn catch_up_with(&mut self, other: &Self) {
        let texts = &other.files.texts;
        if texts.len() != self.files.texts.len() || !texts.keys().all(|&file| self.has_read(file)) {
            *self = other.starting_at(self.root);
        }
        for (&file, new) in texts {
            let new = new.contents();
            if self.text(file).contents() != new {
                self.edit_together(file, [()], |old, ()| old.difference(&new));
            }
        }
    }

    pub fn has_read(&self, file: FileId) -> bool {
        self.files.texts.contains_key(&file)
    }
}

/// Reading.
impl Snapshot {
    pub fn workspace(&self) -> &Arc<Workspace> {
        &self.files.workspace
    }

    /// Panics if the program has not read the file. It has read that of every place that it gives.
    pub fn text(&self, file: FileId) -> &Text {
        &self.files.texts[&file]
    }

    pub fn slice(&self, place: Place) -> Cow<'_, str> {
        self.text(place.file).slice(place.span)
    }

    pub fn whole(&self, file: FileId) -> Place {
        file.place(self.text(file).whole())
    }

    /// "line 3", or the file's name and ":3" if the reader is looking at another file.
    pub fn line_in_words(&self, point: Point, seen: FileId) -> String {
        let line = self.text(point.file).position(point.offset, ColumnUnit::Utf8).line + 1;
        if point.file == seen {
            return format!("line {line}");
        }
        format!("{}:{line}", self.workspace().path(point.file).file_name().unwrap_or_default().display())
    }

    /// The bytes of all its files.
    pub(crate) fn size(&self) -> usize {
        self.front.files().into_iter().map(|file| self.text(file).whole().range().len()).sum()
    }

    /// What makes the program invalid.
    pub fn errors(&self) -> impl Iterator<Item = Diagnostic> {
        let too_large = self.front.files().into_iter().filter(|&file| self.text(file).is_too_large());
        too_large.map(Diagnostic::too_large).chain(self.front.errors())
    }

    pub fn lowering(&self) -> &dyn Lowering {
        &*self.front
    }

    pub fn program(&self) -> &Program {
        self.front.program()
    }

    pub(crate) fn name_of(&self, function: FunctionId) -> &str {
        self.lowering().name_of(function)
    }

    pub(crate) fn items(&self) -> &dyn Items {
        self.front.items()
    }

    pub(crate) fn item(&self, item: ItemId) -> ItemView<'_> {
        self.items().get(item)
    }

    /// The item under a cursor, and the cursor's offset in it.
    pub(crate) fn item_at(&self, cursor: Point) -> (ItemId, u32) {
        let item = self.items().at(cursor);
        (item, cursor.offset - self.item(item).start.offset)
    }

    pub(crate) fn items_of(&self, file: FileId) -> impl Iterator<Item = ItemId> + use<> {
        self.items().within(self.whole(file))
    }

    pub(crate) fn main_item(&self) -> Option<ItemId> {
        self.program().main().map(|main| self.front.item_of(main))
    }
}
