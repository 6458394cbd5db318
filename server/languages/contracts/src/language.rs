use lam_base::{Diagnostic, FileId, Point};
use lam_front::lints::{look_alikes, nested_comments};
use lam_front::parsing::TokenKind;
use lam_front::{Files, Language, ParsedFile, Unresolved, WordKind};

use crate::occurrences::in_tree;
use crate::resolved::ResolvedContracts;
use crate::syntax::{LEXICON, MethodItem, SYNTAX};

pub static LANGUAGE: Language = Language {
    id: "abs-contracts",
    extension: "contracts",
    definitions: WordKind::Method,
    has_library: true,
    is_inferred: false,
    has_imports: false,
    has_formatter: true,
    shares_extension: false,
    options: &[],
    completion_triggers: "'!.",
    signature_triggers: "(,:",
    recognises,
    parse,
};

/// Only contracts start with a quoted name.
fn recognises(text: &str) -> bool {
    let mut kinds = LEXICON.tokenize(text).map(|token| token.kind);
    kinds.find(|&kind| kind != TokenKind::Comment) == Some(TokenKind::String)
}

fn parse(file: FileId, files: &mut dyn Files) -> Unresolved {
    let file = ParsedFile::parse(file, files, &SYNTAX, lint);
    Box::new(|| Box::new(ResolvedContracts::new(file)))
}

fn lint(item: &MethodItem, start: Point) -> Vec<Diagnostic> {
    [look_alikes(item, start, in_tree), nested_comments(item, start)].concat()
}
