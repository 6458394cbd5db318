//! Any sequence of edits gives the report of a fresh open.
//!
//! The input is a text and then its edits, each after a `§`: a character for where the edit
//! starts, one for how much it deletes and whether an analysis follows, and what it types.
#![no_main]

use lam_analysis::Analysis;
use lam_base::{Control, Span};
use lam_ide::{LANGUAGES, Snapshot, report_for_editor};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut parts = input.split('§');
    let mut text = parts.next().unwrap_or_default().to_owned();
    let language = LANGUAGES.of_text(&text);
    let mut snapshot = Snapshot::of_text(&text, language);
    let mut analysis = Analysis::new(lam_fuzz::BUDGET);
    let mut compare = |snapshot: &mut Snapshot, text: &str| {
        let changes = snapshot.front.take_changes();
        analysis.follow(snapshot.program(), changes);
        analysis.run(snapshot.program(), &Control::default()).unwrap();
        let fresh = lam_fuzz::report(&Snapshot::of_text(text, language));
        assert_eq!(report_for_editor(snapshot, &analysis), fresh, "{text:?}");
    };
    compare(&mut snapshot, &text);
    for mut edit in parts.take(16).map(str::chars) {
        let (Some(place), Some(size)) = (edit.next(), edit.next()) else { continue };
        let start = text.floor_char_boundary(text.len() * (place as usize % 128) / 127);
        let end = text.floor_char_boundary(start + size as usize % 32);
        text.replace_range(start..end, edit.as_str());
        snapshot.edit(snapshot.root.place(Span::new(start, end)), edit.as_str());
        if size as usize & 64 == 0 {
            compare(&mut snapshot, &text);
        }
    }
    compare(&mut snapshot, &text);
});
