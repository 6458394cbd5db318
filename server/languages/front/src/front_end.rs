//! One program of some language, as the rest of lam sees it.

use lam_base::{FileId, Span, Text};

use crate::{Allowing, Conduct, Editing, Lowering, Rearranging, Running, Scoping, Slips, Wording};

/// It does no I/O, and is copied when an edit arrives while a request still reads it.
pub trait FrontEnd: Lowering + Wording + Editing + Slips + Running + Allowing + Send + Sync {
    /// The files that the program consists of now. The first is the one that it starts at.
    fn files(&self) -> Vec<FileId>;

    /// Follows a change that `files` has already, and tells how many items it parsed.
    /// Afterwards it must answer every question as if the program had just been opened.
    fn edit(&mut self, change: TextChange, files: &mut dyn Files) -> usize;

    /// If not, its first file is only there to be imported, and has no verdict of its own.
    fn is_program(&self) -> bool {
        true
    }

    /// The programs that its first file is part of. It is asked only of what is no program itself.
    fn importers(&mut self, _files: &mut dyn Files) -> Importers {
        Importers::default()
    }

    /// Reads the files outside the program that share names with it, for [`Scoping`] to answer about
    /// until the next edit. Tells whether it has found them all.
    fn meet_relatives(&mut self, _files: &mut dyn Files) -> bool {
        true
    }

    /// For a language whose names are declared. The features then ask it, and not for occurrences.
    fn scoping(&self) -> Option<&dyn Scoping> {
        None
    }

    fn conduct(&self) -> Option<&dyn Conduct> {
        None
    }

    fn rearranging(&self) -> Option<&dyn Rearranging> {
        None
    }

    fn boxed_clone(&self) -> Box<dyn FrontEnd>;
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Importers {
    /// The file that each starts at, nearest first.
    pub found: Vec<FileId>,
    /// Whether there can be no others.
    pub is_whole: bool,
}

impl Clone for Box<dyn FrontEnd> {
    fn clone(&self) -> Self {
        self.boxed_clone()
    }
}

/// A program that has been parsed. Calling it resolves the names, which `--timings` counts apart.
pub type Unresolved = Box<dyn FnOnce() -> Box<dyn FrontEnd>>;

/// The bytes `replaced` of a file were replaced by `length` others.
#[derive(Clone, Copy, Debug)]
pub struct TextChange {
    pub file: FileId,
    pub replaced: Span,
    pub length: usize,
}

/// Where a front end gets its text.
pub trait Files {
    /// The file must be the first of the program, or one that [`Self::around`] gave. One past the
    /// limit on size reads as empty.
    fn text(&self, file: FileId) -> Text;

    /// The path of a file, for messages.
    fn name(&self, file: FileId) -> String;

    /// The other readable files of the language at some distance from a file, in the order of their
    /// paths. Distance 0 is its folder, 1 what is below that, 2 the folder above, 3 what else is below
    /// that one, and so on. Nothing once the root of the workspace is passed.
    ///
    /// From then on the front end hears of every edit of these files, and the program is opened
    /// again when such a file comes or goes.
    fn around(&mut self, file: FileId, distance: usize) -> Option<Vec<FileId>>;

    /// A file that [`Self::around`] left out at some distance, because it could not be read.
    fn unreadable(&self, _file: FileId, _distance: usize) -> Option<FileId> {
        None
    }

    /// The value that the user gave to one of the language's options. The program is opened again
    /// when it changes.
    fn option(&self, _name: &str) -> Option<String> {
        None
    }
}
