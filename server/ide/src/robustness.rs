//! Every feature, at every offset of damaged sources.

use lam_syntax::{Language, SourceFile, Span};

use crate::{Analysis, Control, DEFAULT_BUDGET, Document, Fix};

const LAM: &str =
    "// Doc.\ntake(left, é) = (left, é)@ & (tkae(t, é) + 0)\r\n/* c */ main = take(a, b) & (a, 𝑥)\n";
const TUPLE: &str = "( f(x) = (x, y); g(x),\n g(left) = (lfet, t), f(a) )";
const CONTRACTS: &str = "\"C.m\": 'a[ f: 'é ]( 'b ~> 'c ) -> 'r < C!!init!: 'd[]() -> 'v.('a,'d)@ , (0 || D.n: 'a() -> 'w) >\n\
                         \"C.!init!\": 'a[]() -> 'r { 0 }\n\"Main.main\": C!m: 'a('b) -> 'r";
const PIECES: [&str; 30] = [
    "", "", "", "(", ")", ",", ";", "=", "&", "\n", "\r", " ", "/*", "*/", "//", "\"", "'", "!", ".", ":",
    "[", "]", "{", "<", "😀", "′", "main", "take(", "C!m", "\u{feff}",
];

fn applied(text: &str, edits: &[Fix]) -> String {
    assert!(edits.is_sorted_by(|a, b| a.span.end <= b.span.start), "{edits:?} overlap in {text:?}");
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

fn ask_about_the_file(document: &Document, text: &str) {
    let tokens: Vec<_> = document.semantic_tokens(document.text().whole()).map(|token| token.span).collect();
    assert!(tokens.is_sorted_by(|a, b| a.end <= b.start), "tokens overlap in {text:?}");
    assert!(tokens.iter().all(|&span| !text[span].is_empty() && !text[span].contains(['\n', '\r'])));
    for symbol in document.symbols() {
        assert!(symbol.whole.touches(symbol.name_span.start) && symbol.whole.touches(symbol.name_span.end));
    }
    assert_eq!(document.search_symbols("", usize::MAX).len(), document.symbols().count());
    assert!(document.folds().is_sorted_by(|a, b| a.first_line < b.first_line));
    if let Some(edits) = document.formatting() {
        let format = |text| lam_syntax::format(&SourceFile::parse(text, document.language()));
        let result = applied(text, &edits).replace("\r\n", "\n").replace('\r', "\n");
        assert_eq!(Ok(result.trim_start_matches('\u{feff}').to_owned()), format(text));
    }
}

fn ask_about_a_place(document: &Document, analysis: &Analysis, text: &str, offset: u32) {
    let mut spans: Vec<_> = document.references(offset).iter().map(|reference| reference.span).collect();
    spans.extend(document.definition(offset).iter().flat_map(|link| [link.origin, link.name, link.whole]));
    spans.extend(document.prepare_rename(offset));
    spans.extend(
        document
            .quick_fixes(analysis, Span { start: offset, end: offset })
            .iter()
            .flat_map(|fix| &fix.edits)
            .map(|edit| edit.span),
    );
    spans.extend(document.semantic_tokens(Span { start: offset, end: offset }).map(|token| token.span));
    spans.extend(document.new_names(Span { start: 0, end: offset }).map(|start| Span { start, end: start }));
    if let Some(list) = document.completions(offset) {
        assert!(list.span.touches(offset));
        spans.push(list.span);
    }
    if let Some(help) = document.signature_help(offset) {
        assert!(help.parameters.iter().all(|span| help.label.get(span.range()).is_some()));
    }
    let name = document.function_at(offset).map_or("", |function| function.name);
    let calls = [document.incoming_calls(name, offset), document.outgoing_calls(name, offset)];
    spans.extend(calls.into_iter().flatten().flat_map(|calls| calls.sites));
    assert!(spans.iter().all(|span| text.get(span.range()).is_some()), "{spans:?} at {offset} of {text:?}");
    if let Ok(edits) = document.rename(offset, "renamed") {
        assert_eq!(applied(text, &edits).matches("renamed").count(), document.references(offset).len());
    }
}

#[test]
fn every_answer_lies_in_the_text() {
    for seed in 0..45 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (source, language) =
            [(LAM, Language::Lam), (TUPLE, Language::Lam), (CONTRACTS, Language::Contracts)]
                [seed as usize % 3];
        let (mut text, mut document) = (source.to_owned(), Document::new(source, language));
        for _ in 0..4 {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + [0, 0, 1, 3, 12, 500][random.usize(..6)]);
            let piece = PIECES[random.usize(..PIECES.len())];
            text.replace_range(start..end, piece);
            document.edit(Span::new(start, end), piece);

            let analysis = document.analysed(DEFAULT_BUDGET, &Control::default());
            assert!(document.code_lenses(&analysis).iter().all(|lens| text.get(lens.span.range()).is_some()));
            ask_about_the_file(&document, &text);
            for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
                ask_about_a_place(&document, &analysis, &text, offset as u32);
                let hover = document.hover(&analysis, offset as u32);
                assert!(hover.is_none_or(|hover| hover.span.touches(offset as u32)));
            }
        }
    }
}
