//! Tests are small sources with `$0` for the cursor, and their results are drawn under the source.
//!
//! A source can hold several files, each below a line such as `//- /lib/bank.example`. The program
//! starts at the first.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lam_analysis::{Analysis, DEFAULT_BUDGET};
use lam_base::{ColumnUnit, Control, Diagnostic, Edit, FileId, Place, Point, Span, Text};

use crate::{Disk, LANGUAGES, Snapshot, Workspace, report_for_editor};

const FILE_MARK: &str = "//- ";
const CURSOR: &str = "$0";

pub(crate) struct Fixture {
    pub snapshot: Snapshot,
    pub analysis: Analysis,
    /// The start of the first file if the source has no cursor.
    pub cursor: Point,
}

impl Fixture {
    /// Indentation is taken off. The language is that of the first file's extension, or else of its text.
    pub(crate) fn new(source: &str) -> Self {
        let source = source.trim().lines().map(str::trim_start).collect::<Vec<_>>().join("\n");
        let files: Vec<_> = match source.strip_prefix(FILE_MARK) {
            Some(rest) => {
                rest.split(FILE_MARK).map(|file| file.split_once('\n').unwrap_or((file, ""))).collect()
            }
            None => vec![("/main", &*source)],
        };
        Self::of_files(&files)
    }

    /// Each is a path and a text. The program starts at the first.
    pub(crate) fn of_files(files: &[(&str, &str)]) -> Self {
        let saved = files.iter().map(|(path, text)| (path.into(), text.replace(CURSOR, "")));
        let workspace = Arc::new(Workspace::new(Arc::new(MemoryDisk(saved.collect()))));
        let root = workspace.file(files[0].0.as_ref());
        let cursor = files
            .iter()
            .find_map(|(path, text)| Some(workspace.file(path.as_ref()).point(text.find(CURSOR)? as u32)));

        let text = workspace.text(root).unwrap();
        let is_example = files[0].0.ends_with(lam_example::LANGUAGE.extension);
        let named = if is_example { Some(&lam_example::LANGUAGE) } else { LANGUAGES.of_path(files[0].0) };
        let language = named.unwrap_or_else(|| LANGUAGES.of_text(&text.contents()));
        let snapshot = Snapshot::open(workspace, root, text, language);
        let analysis = snapshot.analysed(DEFAULT_BUDGET, &Control::default());
        Self { snapshot, analysis, cursor: cursor.unwrap_or(root.point(0)) }
    }

    /// What an editor shows before any search of schedules.
    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        report_for_editor(&self.snapshot, &self.analysis).diagnostics
    }

    /// As references and rename have it.
    pub(crate) fn with_relatives(self) -> Self {
        Self { snapshot: self.snapshot.with_relatives().unwrap(), ..self }
    }

    /// The source after some edits, which are in order.
    pub(crate) fn edited(&self, edits: &[Edit]) -> String {
        let file_edited = |file| {
            let mut text = self.snapshot.text(file).contents().into_owned();
            let own = edits.iter().rev().filter(|edit| edit.place.file == file);
            own.for_each(|edit| text.replace_range(edit.place.span.range(), &edit.text));
            self.heading(file) + &text
        };
        let mut files = self.snapshot.front.files();
        for edit in edits {
            files.extend(Some(edit.place.file).filter(|file| !files.contains(file)));
        }
        files.into_iter().map(file_edited).collect()
    }

    /// The lines that have marks, each followed by carets and a label for each of its marks.
    pub(crate) fn draw(&self, marks: impl IntoIterator<Item = (Place, String)>) -> String {
        let (mut picture, mut shown_file, mut shown_line) = (String::new(), None, None);
        for (Place { file, span }, label) in marks {
            let text = self.snapshot.text(file);
            let start = text.position(span.start, ColumnUnit::Characters);
            let line = text.line(start.line);
            if shown_file.replace(file) != Some(file) {
                picture += &self.heading(file);
            }
            if shown_line.replace((file, start.line)) != Some((file, start.line)) {
                picture += &format!("{}\n", text.slice(line));
            }
            let width = text.slice(Span { end: span.end.min(line.end), ..span }).chars().count();
            picture += format!("{}{} {label}", " ".repeat(start.column as usize), "^".repeat(width.max(1)))
                .trim_end();
            picture += "\n";
        }
        picture
    }

    /// The line that names a file, if the program has several.
    fn heading(&self, file: FileId) -> String {
        match self.snapshot.front.files().len() {
            1 if file == self.snapshot.root => String::new(),
            _ => format!("{FILE_MARK}{}\n", self.snapshot.workspace().path(file).display()),
        }
    }
}

struct MemoryDisk(BTreeMap<PathBuf, String>);

impl Disk for MemoryDisk {
    fn read(&self, file: &Path) -> Option<Text> {
        self.0.get(file).map(|text| text.as_str().into())
    }

    fn files_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.0.keys().filter(|path| path.parent() == Some(folder)).cloned().collect()
    }

    fn files_below(&self, folder: &Path) -> Vec<PathBuf> {
        self.0.keys().filter(|path| path.starts_with(folder)).cloned().collect()
    }

    fn root_of(&self, _: &Path) -> Option<PathBuf> {
        Some("/".into())
    }
}
