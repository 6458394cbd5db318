//! Formatting keeps the comments and the findings, and has nothing to do the second time.
#![no_main]

use lam_ide::Document;
use lam_syntax::{Language, SourceFile, TokenKind, format, tokenize};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let language = Language::of_text(text);
    let Ok(formatted) = format(&SourceFile::parse(text, language)) else { return };
    assert_eq!(format(&SourceFile::parse(&formatted, language)).as_ref(), Ok(&formatted));

    let comments = |text: &str| -> Vec<String> {
        let comments = tokenize(text, language).filter(|token| token.kind == TokenKind::Comment);
        comments.map(|comment| text[comment.span].split_whitespace().collect()).collect()
    };
    assert_eq!(comments(text), comments(&formatted));

    let findings = |text: &str| {
        let report = lam_fuzz::report(&Document::new(text, language));
        (report.verdict, report.diagnostics.iter().map(|diagnostic| diagnostic.code).collect::<Vec<_>>())
    };
    assert_eq!(findings(text), findings(&formatted));
});
