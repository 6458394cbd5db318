//! Every feature, at every offset of damaged sources.

use lam_analysis::{Analysis, DEFAULT_BUDGET};
use lam_base::{Control, Edit, Point, Span};

use crate::features::*;
use crate::{Evidence, LANGUAGES, Snapshot};

const LAM: &str =
    "// Doc.\ntake(left, é) = (left, é)@ & (tkae(t, é) + 0)\r\n/* c */ main = take(a, b) & (a, 𝑥)\n";
const TUPLE: &str = "( f(x) = (x, y); g(x),\n g(left) = (lfet, t), f(a) )";
const CONTRACTS: &str = "\"C.m\": 'a[ f: 'é ]( 'b ~> 'c ) -> 'r < C!!init!: 'd[]() -> 'v.('a,'d)@ , (0 || D.n: 'a() -> 'w) >\n\
                         \"C.!init!\": 'a[]() -> 'r { 0 }\n\"Main.main\": C!m: 'a('b) -> 'r";
const ABS: &str = "module M; export *; data D<A> = É(A é) | N;\r\ndef Int f(g)(D<Int> d) = case d { É(x) => g(x); };\n\
                   interface I { Unit m(I o); }\nclass C(I p) implements I { Unit m(I o) { Fut<Unit> f = o!m(p); f.get; p.m(this); } }\n\
                   delta E; modifies class M.C { adds Int n = 1; }\n{ I a = new C(null); await a!m(a); println(`$a$`); }";
const TYPED: [&str; 30] = [
    "", "", "", "(", ")", ",", ";", "=", "&", "\n", "\r", " ", "/*", "*/", "//", "\"", "'", "!", ".", ":",
    "[", "]", "{", "<", "😀", "′", "main", "take(", "C!m", "\u{feff}",
];

fn applied(text: &str, edits: &[Edit]) -> String {
    assert!(edits.is_sorted_by(|a, b| a.place.end() <= b.place.start()), "{edits:?} overlap in {text:?}");
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.place.span.range(), &edit.text));
    text
}

fn ask_about_the_file(snapshot: &Snapshot, text: &str) {
    let file = snapshot.root;
    let tokens: Vec<_> = semantic_tokens(snapshot, snapshot.whole(file)).map(|token| token.span).collect();
    assert!(tokens.is_sorted_by(|a, b| a.end <= b.start), "tokens overlap in {text:?}");
    assert!(tokens.iter().all(|&span| !text[span].is_empty() && !text[span].contains(['\n', '\r'])));
    for DefinedSymbol { whole, name_place: name, .. } in symbols(snapshot, file) {
        assert!(whole.start() <= name.start() && name.end() <= whole.end());
    }
    let count: usize = symbols(snapshot, file).map(|symbol| 1 + symbol.members.len()).sum();
    assert_eq!(search_symbols(snapshot, file, "", usize::MAX).len(), count);
    assert!(
        blocking_calls(snapshot, snapshot.whole(file))
            .iter()
            .all(|it| text.is_char_boundary(it.point.offset as usize))
    );
    assert!(folds(snapshot, file).is_sorted_by(|a, b| a.first_line < b.first_line));
    if let Some(edits) = formatting(snapshot, file) {
        let result = applied(text, &edits).replace("\r\n", "\n").replace('\r', "\n");
        let fresh = Snapshot::of_text(text, snapshot.language);
        assert_eq!(Some(result.trim_start_matches('\u{feff}').to_owned()), fresh.front.formatted(file));
    }
}

fn ask_about_a_point(snapshot: &Snapshot, analysis: &Analysis, text: &str, cursor: Point) {
    let (file, here) = (cursor.file, cursor.empty_place());
    let mut places: Vec<_> = references(snapshot, cursor).iter().map(|reference| reference.place).collect();
    places.extend(definition(snapshot, cursor).iter().flat_map(|link| [link.origin, link.name, link.whole]));
    places.extend(prepare_rename(snapshot, cursor));
    places.extend(
        quick_fixes(snapshot, analysis, here).iter().flat_map(|fix| &fix.edits).map(|edit| edit.place),
    );
    places.extend(semantic_tokens(snapshot, here).map(|token| file.place(token.span)));
    places.extend(
        new_names(snapshot, file.place(Span { start: 0, end: cursor.offset })).map(Point::empty_place),
    );
    if let Some(list) = completions(snapshot, cursor) {
        assert!(list.place.touches(here));
        places.push(list.place);
    }
    if let Some(help) = signature_help(snapshot, cursor) {
        assert!(help.parameters.iter().all(|span| help.label.get(span.range()).is_some()));
    }
    let shown = crate::report(snapshot, analysis).diagnostics;
    let hover = hover(snapshot, analysis, &Evidence::Types, &shown, cursor);
    assert!(hover.is_none_or(|hover| hover.place.touches(here)));
    let fixes = remedies(snapshot, analysis, &shown, here);
    places.extend(fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.place));
    places.extend(implementations(snapshot, cursor));
    let name = &function_at(snapshot, cursor).map(|function| function.full_name()).unwrap_or_default();
    let calls = [incoming_calls(snapshot, name, cursor), outgoing_calls(snapshot, name, cursor)];
    places.extend(calls.into_iter().flatten().flat_map(|calls| calls.sites));
    assert!(
        places.iter().all(|place| text.get(place.span.range()).is_some()),
        "{places:?} at {cursor:?} of {text:?}"
    );
    if let Ok(edits) = rename(snapshot, cursor, "renamed") {
        assert_eq!(applied(text, &edits).matches("renamed").count(), references(snapshot, cursor).len());
    }
}

#[test]
fn every_answer_lies_in_the_text() {
    for seed in 0..55 {
        let mut random = fastrand::Rng::with_seed(seed);
        let source = [LAM, TUPLE, CONTRACTS].get(seed as usize % 3).filter(|_| seed < 45).unwrap_or(&ABS);
        let (mut text, mut snapshot) =
            (source.to_string(), Snapshot::of_text(source, LANGUAGES.of_text(source)));
        let file = snapshot.root;
        for _ in 0..4 {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            let end = text.floor_char_boundary(start + [0, 0, 1, 3, 12, 500][random.usize(..6)]);
            let typed = TYPED[random.usize(..TYPED.len())];
            text.replace_range(start..end, typed);
            snapshot.edit(file.place(Span::new(start, end)), typed);

            let analysis = snapshot.analysed(DEFAULT_BUDGET, &Control::default());
            assert!(
                code_lenses(&snapshot, &analysis, &Evidence::Types, &[], file)
                    .iter()
                    .all(|lens| text.get(lens.place.span.range()).is_some())
            );
            ask_about_the_file(&snapshot, &text);
            for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
                ask_about_a_point(&snapshot, &analysis, &text, file.point(offset as u32));
            }
        }
    }
}
