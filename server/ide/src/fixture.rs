//! Tests are small sources with `$0` for the cursor, and their results are drawn under the source.

use lam_analysis::{Analysis, Control, DEFAULT_BUDGET};
use lam_syntax::{Language, Span};

use crate::{Document, Encoding, Fix};

pub(crate) struct Fixture {
    pub document: Document,
    pub analysis: Analysis,
    /// 0 if the source has no cursor.
    pub cursor: u32,
}

impl Fixture {
    /// A source that starts with a quoted name is one of contracts. Indentation is taken off.
    pub(crate) fn new(source: &str) -> Self {
        let source = source.trim().lines().map(str::trim_start).collect::<Vec<_>>().join("\n");
        let language = if source.starts_with('"') { Language::Contracts } else { Language::Lam };
        let document = Document::new(&source.replace("$0", ""), language);
        let analysis = document.analysed(DEFAULT_BUDGET, &Control::default());
        Self { document, analysis, cursor: source.find("$0").unwrap_or(0) as u32 }
    }

    /// The source after some edits, which are in order.
    pub(crate) fn edited(&self, edits: &[Fix]) -> String {
        let mut text = self.document.text().slice(self.document.text().whole()).into_owned();
        edits.iter().rev().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
        text
    }

    /// The lines that have marks, each followed by carets and a label for each of its marks.
    pub(crate) fn draw(&self, marks: impl IntoIterator<Item = (Span, String)>) -> String {
        let text = self.document.text();
        let (mut picture, mut shown) = (String::new(), None);
        for (span, label) in marks {
            let start = text.position(span.start, Encoding::Characters);
            let line = text.line(start.line);
            if shown.replace(start.line) != Some(start.line) {
                picture += &format!("{}\n", text.slice(line));
            }
            let width = text.slice(Span { end: span.end.min(line.end), ..span }).chars().count();
            picture += format!("{}{} {label}", " ".repeat(start.column as usize), "^".repeat(width.max(1)))
                .trim_end();
            picture += "\n";
        }
        picture
    }
}
