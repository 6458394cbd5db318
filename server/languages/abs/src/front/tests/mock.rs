//! A folder tree in memory.

use std::path::{Path, PathBuf};

use lam_base::{ColumnUnit, Diagnostic, FileId, Place, Span, Text};
use lam_front::{Files, FrontEnd, TextChange};

use crate::front::program::{AbsProgram, ParsedProgram};

#[derive(Clone, Default)]
pub(super) struct MockFiles {
    pub files: Vec<(PathBuf, Text)>,
    pub options: Vec<(&'static str, &'static str)>,
    /// How often a search looked around.
    pub looks: usize,
}

impl MockFiles {
    /// A line `//- path` starts another file. The first is `main.abs` unless it has such a line.
    pub(super) fn new(fixture: &str) -> Self {
        let fixture =
            if fixture.starts_with("//- ") { fixture.to_owned() } else { format!("//- main.abs\n{fixture}") };
        let files = fixture.split("//- ").skip(1).map(|file| file.split_once('\n').unwrap());
        Self { files: files.map(|(path, text)| (path.into(), text.into())).collect(), ..Self::default() }
    }

    pub(super) fn open(&mut self) -> AbsProgram {
        AbsProgram::new(ParsedProgram::new(FileId::new(0), self))
    }

    /// Tells how many items were parsed.
    pub(super) fn edit(&mut self, program: &mut AbsProgram, place: Place, new: &str) -> usize {
        self.files[place.file.index()].1.replace(place.span, new);
        program.edit(TextChange { file: place.file, replaced: place.span, length: new.len() }, self)
    }

    /// The first place that has some text.
    pub(super) fn find(&self, text: &str) -> Place {
        let found =
            |(index, (_, file)): (usize, &(_, Text))| Some((FileId::new(index), file.contents().find(text)?));
        let (file, start) = self.files.iter().enumerate().find_map(found).unwrap();
        file.place(Span::new(start, start + text.len()))
    }

    pub(super) fn describe(&self, diagnostic: &Diagnostic) -> String {
        let (Diagnostic { code, severity, place, message, .. }, text) =
            (diagnostic, self.text(diagnostic.place.file));
        let (name, line) =
            (self.name(place.file), text.position(place.span.start, ColumnUnit::Utf8).line + 1);
        format!(
            "{name}:{line} `{}` {}[{}]: {message}\n",
            text.slice(place.span),
            severity.as_str(),
            code.as_str()
        )
    }
}

impl Files for MockFiles {
    fn text(&self, file: FileId) -> Text {
        self.files[file.index()].1.clone()
    }

    fn name(&self, file: FileId) -> String {
        self.files[file.index()].0.to_string_lossy().into_owned()
    }

    fn around(&mut self, file: FileId, distance: usize) -> Option<Vec<FileId>> {
        self.looks += 1;
        let inner = self.files[file.index()].0.ancestors().nth(distance / 2)?;
        let folder = inner.parent()?;
        let is_there = |path: &Path| {
            path.starts_with(folder)
                && !path.starts_with(inner)
                && (path.parent() != Some(folder)) == (distance % 2 == 1)
        };
        Some((0..self.files.len()).filter(|&index| is_there(&self.files[index].0)).map(FileId::new).collect())
    }

    fn option(&self, name: &str) -> Option<String> {
        self.options.iter().find(|(option, _)| *option == name).map(|(_, value)| (*value).to_owned())
    }
}
