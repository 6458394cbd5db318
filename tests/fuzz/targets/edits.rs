//! Any sequence of edits gives the report of a fresh open.
//!
//! The input is a text and then its edits, each after a `§`: a character for where the edit
//! starts, one for how much it deletes and whether an analysis follows, and what it types.
#![no_main]

use lam_ide::{Analysis, Control, Document, Language, Span};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut parts = input.split('§');
    let mut text = parts.next().unwrap_or_default().to_owned();
    let language = Language::of_text(&text);
    let mut document = Document::new(&text, language);
    let mut analysis = Analysis::new(lam_fuzz::BUDGET);
    let mut compare = |document: &mut Document, text: &str| {
        let changes = document.take_changes();
        document.analyse(&mut analysis, changes, &Control::default()).unwrap();
        let fresh = lam_fuzz::report(&Document::new(text, language));
        assert_eq!(document.report_for_editor(&analysis), fresh, "{text:?}");
    };
    compare(&mut document, &text);
    for mut edit in parts.take(16).map(str::chars) {
        let (Some(place), Some(size)) = (edit.next(), edit.next()) else { continue };
        let start = text.floor_char_boundary(text.len() * (place as usize % 128) / 127);
        let end = text.floor_char_boundary(start + size as usize % 32);
        text.replace_range(start..end, edit.as_str());
        document.edit(Span::new(start, end), edit.as_str());
        if size as usize & 64 == 0 {
            compare(&mut document, &text);
        }
    }
    compare(&mut document, &text);
});
