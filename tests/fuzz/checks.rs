//! What must hold of any text at all.

use lam_ide::{Analysis, Control, Document, Language, Report, Span};

/// Small, so that the fuzzer's time goes to many inputs and some of them run out.
pub const BUDGET: u64 = 30_000;

pub fn report(document: &Document) -> Report {
    document.report_for_editor(&document.analysed(BUDGET, &Control::default()))
}

/// Nothing panics, and every place lies in the text, between characters.
pub fn survives(text: &str, language: Language) {
    let document = Document::new(text, language);
    let analysis: Analysis = document.analysed(BUDGET, &Control::default());
    let assert_in_text = |span: Span| assert!(text.get(span.range()).is_some(), "{span:?}");
    for diagnostic in document.report_for_editor(&analysis).diagnostics {
        assert_in_text(diagnostic.span);
        diagnostic.related.iter().for_each(|related| assert_in_text(related.span));
    }
    document.functions(&analysis);
    for (offset, _) in text.char_indices().step_by(1 + text.len() / 8) {
        if let Some(hover) = document.hover(&analysis, offset as u32) {
            assert_in_text(hover.span);
            assert!(!hover.content.markdown().is_empty());
        }
    }
}
