use lam_base::FileId;
use lam_front::{Files, Language, ParsedFile, Unresolved, WordKind};

use crate::lints;
use crate::resolved::ResolvedLam;
use crate::syntax::SYNTAX;

pub static LANGUAGE: Language = Language {
    id: "lam",
    extension: "lam",
    definitions: WordKind::Function,
    has_library: false,
    is_inferred: false,
    has_imports: false,
    has_formatter: true,
    shares_extension: false,
    options: &[],
    completion_triggers: "",
    signature_triggers: "(,",
    recognises: |_| false,
    parse,
};

fn parse(file: FileId, files: &mut dyn Files) -> Unresolved {
    let file = ParsedFile::parse(file, files, &SYNTAX, lints::of_item);
    Box::new(|| Box::new(ResolvedLam::new(file)))
}
