//! Applying the client's edits to a document.

use lam_ide::{Document, Encoding, Span};
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

use crate::snapshot::span;

/// Makes the edits in turn and then parses once. Tells how many definitions were parsed.
pub(crate) fn apply(
    document: &mut Document,
    edits: &[TextDocumentContentChangeEvent],
    encoding: Encoding,
) -> usize {
    document.edit_together(edits, |text, edit| match edit.range {
        Some(range) => (span(text, range, encoding), edit.text.as_str()),
        None => difference(&text.slice(text.whole()), &edit.text),
    })
}

/// The span of `old` between the common start and the common end, and what replaces it. With this, a
/// client that sends the whole text at every key causes no more parsing than one that sends ranges.
fn difference<'a>(old: &str, new: &'a str) -> (Span, &'a str) {
    let start = new.floor_char_boundary(common_length(old.bytes(), new.bytes()));
    let (old_rest, new_rest) = (&old[start..], &new[start..]);
    let common_end = common_length(old_rest.bytes().rev(), new_rest.bytes().rev());
    let (inserted, kept) = new_rest.split_at(new_rest.ceil_char_boundary(new_rest.len() - common_end));
    (Span::new(start, old.len() - kept.len()), inserted)
}

fn common_length(a: impl Iterator<Item = u8>, b: impl Iterator<Item = u8>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use lam_ide::Language;

    use super::*;

    #[test]
    fn the_difference_is_the_least_and_splits_no_character() {
        for (old, new, replaced, inserted) in [
            ("abc", "abc", 3..3, ""),
            ("", "abc", 0..0, "abc"),
            ("aaa", "aa", 2..3, ""),
            ("a-c", "a+c", 1..2, "+"),
            // These pairs share their first byte, and their last byte.
            ("xéy", "xèy", 1..3, "è"),
            ("xéy", "xũy", 1..3, "ũ"),
        ] {
            let (span, text) = difference(old, new);
            assert_eq!((span.range(), text), (replaced, inserted), "{old} to {new}");
        }
    }

    #[test]
    fn a_change_of_the_whole_text_parses_only_the_definition_that_differs() {
        let old: String = (0..100).map(|k| format!("f{k}(x, y) = (x, y)\n")).collect();
        let text = old.replace("f50(x, y) = (x, y)", "f50(x, y) = (x, y) & (y, x)");
        let mut document = Document::new(&old, Language::Lam);
        let edit = TextDocumentContentChangeEvent { range: None, range_length: None, text: text.clone() };
        assert_eq!(apply(&mut document, &[edit], Encoding::Utf16), 1);
        assert_eq!(document.text().slice(document.text().whole()), text);
    }
}
