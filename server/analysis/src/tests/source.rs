//! Text to a program, and edits of it. No other test of this crate knows how text is read.

use lam_model::{Changes, Model, Program};
use lam_syntax::{Language, SourceFile, Span};

pub(super) struct Source {
    text: String,
    file: SourceFile,
    model: Model,
}

impl Source {
    pub(super) fn new(text: &str) -> Self {
        let file = SourceFile::parse(text, Language::Lam);
        Self { text: text.to_owned(), model: Model::new(&file), file }
    }

    /// Replaces the first `old` in the text.
    pub(super) fn replace(&mut self, old: &str, new: &str) {
        let start = self.text.find(old).unwrap();
        self.text.replace_range(start..start + old.len(), new);
        let splice =
            self.file.edit(Span::new(start, start + old.len()), new.len(), |range| self.text[range].into());
        self.model.update(&self.file, &splice);
    }

    pub(super) fn program(&self) -> &Program {
        self.model.program()
    }

    pub(super) fn take_changes(&mut self) -> Changes {
        self.model.take_changes()
    }
}
