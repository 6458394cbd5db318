//! Formatting keeps the comments and the findings, and has nothing to do the second time.
#![no_main]

use lam_front::Delimiter;
use lam_ide::{LANGUAGES, Snapshot};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let language = LANGUAGES.of_text(text);
    let before = Snapshot::of_text(text, language);
    let Some(formatted) = before.front.formatted(before.root) else { return };
    let after = Snapshot::of_text(&formatted, language);
    assert_eq!(after.front.formatted(after.root).as_ref(), Some(&formatted));

    let comments = |snapshot: &Snapshot| -> Vec<String> {
        let items = snapshot.front.items();
        let of_item = |item| {
            let comments = items.delimiters(item).into_iter().filter(|(kind, _)| *kind == Delimiter::Comment);
            comments.map(move |(_, span)| items.get(item).text[span].split_whitespace().collect())
        };
        items.ids().flat_map(of_item).collect()
    };
    assert_eq!(comments(&before), comments(&after));

    let findings = |snapshot: &Snapshot| {
        let report = lam_fuzz::report(snapshot);
        (report.verdict, report.diagnostics.iter().map(|diagnostic| diagnostic.code).collect::<Vec<_>>())
    };
    assert_eq!(findings(&before), findings(&after));
});
