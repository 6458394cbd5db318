use std::fmt::Debug;
use std::ops::Range;

use lam_base::Span;

use crate::layout::{Layout, lay_out};
use crate::parsing::{Lexis, SourceFile, Splice, Syntax, Tree};

/// Each source, with its errors drawn under it.
pub fn errors_under_their_lines<T: Tree, L: Lexis>(
    syntax: &'static Syntax<T, L>,
    sources: &[&str],
) -> String {
    let mut output = String::new();
    for source in sources {
        output += &format!("{}\n", source.replace('\n', " "));
        for error in SourceFile::parse(source, syntax).errors() {
            let margin = " ".repeat(source[..error.span.start as usize].chars().count());
            let carets = "^".repeat(source[error.span].chars().count());
            output += &format!("{margin}{carets} {}\n", error.message);
        }
    }
    output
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
            if let Ok(output) = lay_out(&file, layout) {
                assert_eq!(lay_out(&SourceFile::parse(&output, syntax), layout), Ok(output), "{source}");
            }
        }
    }
}
