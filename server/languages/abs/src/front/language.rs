use lam_base::FileId;
use lam_front::{Conduct, Files, FrontEnd, Importers, Language, Scoping, TextChange, Unresolved, WordKind};

use super::program::{AbsProgram, ParsedProgram};
use crate::options::OPTIONS;
use crate::syntax::has_header;

pub static LANGUAGE: Language = Language {
    id: "abs",
    extension: "abs",
    definitions: WordKind::Method,
    has_library: true,
    is_inferred: true,
    has_imports: true,
    has_formatter: false,
    shares_extension: true,
    options: &OPTIONS,
    completion_triggers: "!.",
    signature_triggers: "(,",
    recognises: has_header,
    parse,
};

fn parse(first: FileId, files: &mut dyn Files) -> Unresolved {
    let parsed = ParsedProgram::new(first, files);
    Box::new(|| Box::new(AbsProgram::new(parsed)))
}

impl FrontEnd for AbsProgram {
    fn files(&self) -> Vec<FileId> {
        self.parsed.loaded.files.members().iter().map(|member| member.id()).collect()
    }

    fn edit(&mut self, change: TextChange, files: &mut dyn Files) -> usize {
        self.follow(change, files)
    }

    fn is_program(&self) -> bool {
        self.lowered.core.main.is_some()
    }

    fn importers(&mut self, files: &mut dyn Files) -> Importers {
        self.parsed.importers(files)
    }

    fn meet_relatives(&mut self, files: &mut dyn Files) -> bool {
        self.parsed.meet_relatives(files)
    }

    fn scoping(&self) -> Option<&dyn Scoping> {
        Some(&self.parsed)
    }

    fn conduct(&self) -> Option<&dyn Conduct> {
        Some(self)
    }

    fn boxed_clone(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }
}
