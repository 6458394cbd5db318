//! What must hold of any text at all.

use lam_base::{Control, Place};
use lam_ide::features::{functions, hover};
use lam_ide::{Evidence, LANGUAGES, Report, Snapshot, explored, report_for_editor};

/// Small, so that the fuzzer's time goes to many inputs and some of them run out.
pub const BUDGET: u64 = 30_000;

pub fn report(snapshot: &Snapshot) -> Report {
    report_for_editor(snapshot, &snapshot.analysed(BUDGET, &Control::default()))
}

/// Nothing panics, and every place lies in the text, between characters.
pub fn survives(text: &str, language_id: &str) {
    let snapshot = Snapshot::of_text(text, LANGUAGES.with_id(language_id).expect("a language"));
    let analysis = snapshot.analysed(BUDGET, &Control::default());
    let assert_in_text = |place: Place| assert!(text.get(place.span.range()).is_some(), "{place:?}");
    let report =
        explored(&snapshot, report_for_editor(&snapshot, &analysis), 10 * BUDGET, &Control::default());
    let shown = report.expect("nothing cancels it").diagnostics;
    for diagnostic in &shown {
        assert_in_text(diagnostic.place);
        diagnostic.related.iter().for_each(|related| assert_in_text(related.place));
    }
    functions(&snapshot, &analysis);
    for (offset, _) in text.char_indices().step_by(1 + text.len() / 8) {
        let cursor = snapshot.root.point(offset as u32);
        if let Some(hover) = hover(&snapshot, &analysis, &Evidence::Types, &shown, cursor) {
            assert_in_text(hover.place);
            assert!(!hover.content.markdown().is_empty());
        }
    }
}
