//! A language, and a list of them.

use lam_base::FileId;

use crate::{Files, LanguageOption, Unresolved, WordKind};

/// The facts about a language that hold for all its programs.
pub struct Language {
    /// What editors call it.
    pub id: &'static str,
    /// Without the dot, and in lower case.
    pub extension: &'static str,
    /// What its definitions are: [`WordKind::Function`] or [`WordKind::Method`].
    pub definitions: WordKind,
    /// Whether its programs come with a library that nobody chose to have. If so, definitions that
    /// `main` never reaches get no warnings.
    pub has_library: bool,
    /// Whether its lams are inferred from code. If so, a cycle may be one that no run has, and only the
    /// whole program has a verdict.
    pub is_inferred: bool,
    /// Whether a program can have several files. If so, what a file means depends on its folder.
    pub has_imports: bool,
    pub has_formatter: bool,
    /// Whether other tools use its extension too. If so, a folder's files count only if it recognises them.
    pub shares_extension: bool,
    /// [`Files::option`] gives their values.
    pub options: &'static [LanguageOption],
    /// The characters after which editors should ask for completions, and for signature help.
    pub completion_triggers: &'static str,
    pub signature_triggers: &'static str,
    /// Whether a text is surely in this language, for one whose file name does not tell.
    pub recognises: fn(&str) -> bool,
    /// Parses the program that starts at a file.
    pub parse: fn(FileId, &mut dyn Files) -> Unresolved,
}

impl Language {
    /// What to call one of its definitions.
    pub fn noun(&self) -> &'static str {
        if self.definitions == WordKind::Method { "method" } else { "function" }
    }
}

/// The first is taken where nothing tells another.
#[derive(Clone, Copy)]
pub struct Languages(pub &'static [&'static Language]);

impl Languages {
    pub fn fallback(self) -> &'static Language {
        self.0[0]
    }

    pub fn with_id(self, id: &str) -> Option<&'static Language> {
        self.0.iter().copied().find(|language| language.id == id)
    }

    /// The language that a file name or URI calls for, if its extension is one of ours.
    pub fn of_path(self, path: &str) -> Option<&'static Language> {
        let (_, extension) = path.rsplit_once('.')?;
        self.0.iter().copied().find(|language| language.extension.eq_ignore_ascii_case(extension))
    }

    pub fn of_text(self, text: &str) -> &'static Language {
        self.0.iter().copied().find(|language| (language.recognises)(text)).unwrap_or(self.fallback())
    }

    /// ".one, .two or .three", for messages.
    pub fn extensions(self) -> String {
        let mut all: Vec<_> = self.0.iter().map(|language| format!(".{}", language.extension)).collect();
        let last = all.pop().unwrap_or_default();
        if all.is_empty() { last } else { format!("{} or {last}", all.join(", ")) }
    }
}
