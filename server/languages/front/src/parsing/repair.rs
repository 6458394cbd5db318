//! The edit that cures a syntax error, and its title in a menu.

use std::borrow::Cow;

use lam_base::{Edit, Fix, Point, Span};

/// The longest text that a title quotes in full, in characters.
const QUOTED_LENGTH: usize = 30;

/// Puts a text in the place of a span, which is on the scale of its error's and in the same item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub span: Span,
    pub text: Cow<'static, str>,
}

impl Repair {
    /// `item` is the text of its item, which starts at `origin`. Its own span counts from the start of the file.
    pub(crate) fn to_fix(&self, item: &str, origin: Point) -> Fix {
        let span = self.span.relative_to(origin.offset);
        let (old, new) = (quoted(&item[span]), quoted(&self.text));
        let (title, span) = match (span.range().is_empty(), self.text.is_empty()) {
            (true, _) => (format!("Insert {new}"), span),
            (_, true) => (format!("Remove {old}"), with_spare_blanks(item, span)),
            _ => (format!("Change {old} to {new}"), span),
        };
        Fix { title, edits: vec![Edit { place: origin.locate(span), text: self.text.to_string() }] }
    }
}

/// Removing a word takes the blanks after it too, unless they would be all that parts its neighbours.
fn with_spare_blanks(item: &str, span: Span) -> Span {
    let (before, after) = (&item[..span.start as usize], &item[span.end as usize..]);
    if !before.chars().next_back().is_none_or(|c| c.is_whitespace() || c == '(') {
        return span;
    }
    Span::new(before.len(), item.len() - after.trim_start_matches([' ', '\t']).len())
}

/// On one short line.
fn quoted(text: &str) -> String {
    let line = text.split_whitespace().take(QUOTED_LENGTH).collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(QUOTED_LENGTH) {
        Some((end, _)) => format!("`{}…`", &line[..end]),
        None => format!("`{line}`"),
    }
}
