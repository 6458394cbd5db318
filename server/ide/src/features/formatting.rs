//! Formatting as edits, which leave the cursor and the marks of an editor where they are.

use lam_base::{Edit, FileId, Span};

use crate::Snapshot;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Editors are slow to apply more edits than this, so those are sent as one.
const MOST_EDITS: usize = 1000;

/// Nothing if the text has a syntax error. Its line ends and byte-order mark stay.
pub fn formatting(snapshot: &Snapshot, file: FileId) -> Option<Vec<Edit>> {
    let text = snapshot.text(file);
    let formatted = snapshot.front.formatted(file).filter(|_| !text.is_too_large())?;
    let old = text.contents();
    let mark = if old.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
    let new = mark.to_owned() + &formatted.replace('\n', text.line_end());
    let mut changes = changes(&old, &new);
    if has_stray_carriage_return(&old) && !changes.is_empty() {
        // Neovim does not count that as a line end, so it would put smaller edits on the wrong lines.
        changes = vec![(Span::new(0, old.len()), Span::new(0, new.len()))];
    } else if changes.len() > MOST_EDITS {
        let (first, last) = (changes[0], changes[changes.len() - 1]);
        changes = vec![(first.0.to(last.0), first.1.to(last.1))];
    }
    Some(
        changes
            .into_iter()
            .map(|(span, text)| Edit { place: file.place(span), text: new.as_str()[text].to_owned() })
            .collect(),
    )
}

/// Whether a text whose lines end with LF or CRLF also has a CR on its own.
fn has_stray_carriage_return(text: &str) -> bool {
    text.contains('\n') && text.split('\r').skip(1).any(|rest| !rest.starts_with('\n'))
}

/// The spans in which the texts differ, in one pass. They are right for any two texts, and small
/// because the formatter changes little but white space and punctuation.
fn changes(old: &str, new: &str) -> Vec<(Span, Span)> {
    let (mut changes, mut old_rest, mut new_rest) = (Vec::new(), old, new);
    let mut since = (0, 0);
    loop {
        (old_rest, new_rest) = (old_rest.trim_start(), new_rest.trim_start());
        match (old_rest.chars().next(), new_rest.chars().next()) {
            (a, b) if a == b => {
                let at = (old.len() - old_rest.len(), new.len() - new_rest.len());
                let gaps = (Span::new(since.0, at.0), Span::new(since.1, at.1));
                changes.extend((old[gaps.0] != new[gaps.1]).then_some(gaps));
                let Some(width) = a.map(char::len_utf8) else { return changes };
                (old_rest, new_rest, since) =
                    (&old_rest[width..], &new_rest[width..], (at.0 + width, at.1 + width));
            }
            (Some(dropped), next) if next.is_none() || "(),;\u{feff}\u{200b}".contains(dropped) => {
                old_rest = &old_rest[dropped.len_utf8()..];
            }
            (_, added) => new_rest = &new_rest[added.map_or(0, char::len_utf8)..],
        }
    }
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::LANGUAGES;

    fn edits_of(source: &str) -> Option<Vec<Edit>> {
        formatting(&Snapshot::of_text(source, LANGUAGES.fallback()), FileId::default())
    }

    /// The text after formatting, and how many bytes were replaced.
    fn formatted(source: &str) -> Option<(String, usize)> {
        let (edits, mut text) = (edits_of(source)?, source.to_owned());
        edits.iter().rev().for_each(|edit| text.replace_range(edit.place.span.range(), &edit.text));
        Some((text, edits.iter().map(|edit| edit.place.span.range().len()).sum()))
    }

    #[test]
    fn only_what_differs_is_replaced() {
        assert_eq!(
            formatted("f(x,y)  = 0\nmain = f(a, b,)"),
            Some(("f(x, y) = 0\nmain = f(a, b)\n".into(), 3))
        );
        assert_eq!(formatted("main = 0\n"), Some(("main = 0\n".into(), 0)));
        assert_eq!(formatted("(f() = 0; 0, f())").unwrap().0, "f() = 0 + 0\nmain = f()\n");
    }

    #[test]
    fn line_ends_and_the_byte_order_mark_stay() {
        for end in ["\r\n", "\r"] {
            let (old, new) = ("\u{feff}/* a\nb */\nf()=0\nmain=0", "\u{feff}/* a\nb */\nf() = 0\nmain = 0\n");
            assert_eq!(formatted(&old.replace('\n', end)), Some((new.replace('\n', end), 0)));
        }
    }

    #[test]
    fn a_text_with_a_stray_carriage_return_is_replaced_whole() {
        let source = "f() = 0\ng() = 0\rmain=0\n";
        assert_eq!(formatted(source), Some(("f() = 0\ng() = 0\nmain = 0\n".into(), source.len())));
    }

    #[test]
    fn many_edits_become_one() {
        let source: String = (0..600).map(|k| format!("f{k}()=0\n")).collect();
        assert_eq!(edits_of(&source).unwrap().len(), 1);
        assert_eq!(formatted(&source).unwrap().0, source.replace('=', " = "));
    }

    #[test]
    fn a_syntax_error_leaves_the_text_alone() {
        assert_eq!(formatted("f(x)=(x,"), None);
    }
}
