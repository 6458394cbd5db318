//! A program, and how reports name the places in it.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use lam_base::{ColumnUnit, FileId, Point};
use lam_ide::{LANGUAGES, Parsed, Snapshot, Workspace};
use lam_lsp_server::source_files::{FileSystem, in_real_folder, real_path};

use crate::language_options::LanguageFlags;
use crate::output::Failure;
use crate::source::{Source, display_name, message_with_cure};

/// The programs of one run share it, so that a file which many import is read once.
static WORKSPACE: LazyLock<Arc<Workspace>> =
    LazyLock::new(|| Arc::new(Workspace::new(Arc::new(FileSystem::new(LANGUAGES, || vec![".".into()])))));

pub(crate) struct Opened {
    pub snapshot: Snapshot,
    /// The file that it starts at, as the user gave it.
    path: PathBuf,
}

pub(crate) fn choose(options: &LanguageFlags) {
    WORKSPACE.set_options(options.0.clone());
}

/// Standard input counts as a file of the working directory.
pub(crate) fn parse(path: &Path, source: Source) -> Parsed {
    Parsed::new(WORKSPACE.clone(), WORKSPACE.file(&in_real_folder(path)), source.text.into(), source.language)
}

impl Opened {
    pub(crate) fn new(path: &Path, snapshot: Snapshot) -> Self {
        Self { snapshot, path: path.to_owned() }
    }

    /// For the commands that take only one file.
    pub(crate) fn read(path: &Path, options: &LanguageFlags) -> Result<Self, Failure> {
        choose(options);
        let failure = |message| Failure::Message(format!("{}: {message}", display_name(path)));
        let source = Source::read(path).map_err(|error| failure(message_with_cure(&error)))?;
        let opened = Self::new(path, parse(path, source).resolve());
        // Its errors come first, since one of them may be why no main block was found.
        if !opened.snapshot.front.is_program() && opened.snapshot.errors().next().is_none() {
            return Err(failure("it has no main block, so it is no program by itself".to_owned()));
        }
        Ok(opened)
    }

    pub(crate) fn name(&self) -> String {
        display_name(&self.path)
    }

    /// That of an imported file counts from the working directory, if it lies below.
    pub(crate) fn path_of(&self, file: FileId) -> Cow<'_, Path> {
        if file == self.snapshot.root {
            return Cow::Borrowed(&self.path);
        }
        let path = self.snapshot.workspace().path(file);
        path.strip_prefix(real_path(Path::new("."))).unwrap_or(&path).to_owned().into()
    }

    pub(crate) fn name_of(&self, file: FileId) -> String {
        display_name(&self.path_of(file))
    }

    /// Both count from 1, and columns count characters.
    pub(crate) fn line_and_column(&self, point: Point) -> (u32, u32) {
        let position = self.snapshot.text(point.file).position(point.offset, ColumnUnit::Characters);
        (position.line + 1, position.column + 1)
    }

    /// `path:line:column`
    pub(crate) fn address(&self, point: Point) -> String {
        let (line, column) = self.line_and_column(point);
        format!("{}:{line}:{column}", self.name_of(point.file))
    }
}
