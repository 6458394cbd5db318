use std::fmt::Debug;
use std::ops::Range;

use lam_base::{FileId, Fix, Span};

use crate::layout::{Layout, lay_out};
use crate::parsing::{Lexis, SourceFile, Splice, Syntax, Tree};

/// How many fixes in a row a sample may need.
const MOST_FIXES: usize = 6;

/// Each source, with its errors drawn under it, and below each error the source after each of its fixes.
///
/// Every fix must lead to a text without errors, if need be through the fixes of those that are left.
pub fn errors_under_their_lines<T: Tree, L: Lexis>(
    syntax: &'static Syntax<T, L>,
    sources: &[&str],
) -> String {
    let mut output = String::new();
    for source in sources {
        output += &format!("{}\n", source.replace('\n', " "));
        let file = SourceFile::parse(source, syntax);
        for error in file.errors() {
            let margin = " ".repeat(source[..error.span.start as usize].chars().count());
            let carets = "^".repeat(source[error.span].chars().count());
            let help = error.help.as_ref().map(|help| format!(" [{help}]")).unwrap_or_default();
            output += &format!("{margin}{carets} {}{help}\n", error.message);
            for fix in file.fixes(&error, FileId::default()) {
                let fixed = applied(source, &fix);
                output += &format!("  {} → {}\n", fix.title, fixed.replace('\n', " "));
                assert_is_cured(syntax, fixed, source);
            }
        }
    }
    output
}

fn assert_is_cured<T: Tree, L: Lexis>(syntax: &'static Syntax<T, L>, mut text: String, source: &str) {
    for _ in 0..MOST_FIXES {
        let file = SourceFile::parse(&text, syntax);
        let Some(error) = file.errors().next() else { return };
        let Some(fix) = file.fixes(&error, FileId::default()).into_iter().next() else {
            panic!("{source:?} is fixed to {text:?}, where {}", error.message);
        };
        text = applied(&text, &fix);
    }
    panic!("the fixes of {source:?} never end: {text:?}");
}

fn applied(text: &str, fix: &Fix) -> String {
    let mut text = text.to_owned();
    fix.edits.iter().rev().for_each(|edit| text.replace_range(edit.place.span.range(), &edit.text));
    text
}

/// Edits a text and its file alike.
pub fn edit<T: Tree, L: Lexis>(
    file: &mut SourceFile<T, L>,
    text: &mut String,
    range: Range<usize>,
    with: &str,
) -> Splice {
    text.replace_range(range.clone(), with);
    file.edit(Span::new(range.start, range.end), with.len(), |part| text[part].into())
}

/// Types the `pieces` at random places of a text.
pub fn assert_edits_equal_a_fresh_parse<T: Tree + Debug + PartialEq, L: Lexis>(
    syntax: &'static Syntax<T, L>,
    start: &str,
    pieces: &[&str],
) {
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = start.to_owned();
        let mut file = SourceFile::parse(&text, syntax);
        for _ in 0..60 {
            let from = random.usize(..=text.len());
            let length = [0, 0, 0, 1, 1, 4, 30][random.usize(..7)];
            let (before, run) = (text.clone(), pieces[random.usize(..pieces.len())]);
            edit(&mut file, &mut text, from..before.len().min(from + length), run);
            let fresh = SourceFile::parse(&text, syntax);
            assert_eq!(items(&file), items(&fresh), "{before:?} to {text:?}");
            assert!(file.errors().eq(fresh.errors()), "{before:?} to {text:?}");
        }
    }
}

fn items<T: Tree, L: Lexis>(file: &SourceFile<T, L>) -> Vec<(u32, &crate::parsing::Item<T, L>)> {
    file.ids().map(|id| (file.start(id), &file[id])).collect()
}

/// Whatever one character is typed, errors lie within the text, and a text without any can be formatted.
pub fn assert_survives_every_slip<T: Tree>(syntax: &'static Syntax<T>, layout: &Layout<T>, text: &str) {
    for (at, old) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + old.len_utf8()..]);
        let slips = "()[]{}<>,;:=&+|@!.'\"/*0x→ \n".chars();
        let edited =
            slips.flat_map(|new| [format!("{before}{new}{after}"), format!("{before}{new}{old}{after}")]);
        for source in edited.chain([before.to_owned(), after.to_owned()]) {
            let file = SourceFile::parse(&source, syntax);
            assert!(file.errors().all(|error| source.get(error.span.range()).is_some()), "{source}");
            for fix in file.errors().flat_map(|error| file.fixes(&error, FileId::default())) {
                assert_ne!(applied(&source, &fix), source);
            }
            if let Ok(output) = lay_out(&file, layout) {
                assert_eq!(lay_out(&SourceFile::parse(&output, syntax), layout), Ok(output), "{source}");
            }
        }
    }
}
