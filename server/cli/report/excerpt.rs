//! Cuts out the source lines that a report shows. ariadne gets this excerpt instead of the file,
//! because it would print very long lines whole, pass escape codes on, and count lines differently.

use std::ops::Range;

use lam_base::{ColumnUnit, Position, Span, Text};

use crate::output::printable;

/// A longer line, in bytes, is shown as windows around its labels.
const LONGEST_LINE: usize = 120;

/// How many characters are kept at the start of a long line.
const LINE_START: u32 = 24;

/// How many characters are kept on each side of a label.
const MARGIN: u32 = 8;

/// A label with more characters than this is cut short.
const LONGEST_LABEL: u32 = 40;

/// The labels that are cut short on one line share this many characters, but each gets at least `MARGIN`.
const WIDTH_FOR_LABELS: u32 = 54;

pub(super) struct Excerpt {
    /// The lines up to the last labelled one. Unlabelled lines are left empty, to keep the numbering.
    pub text: String,
    /// Where each span is in `text`, cut off at the end of its first line.
    pub ranges: Vec<Range<usize>>,
}

impl Excerpt {
    /// The spans must be in order.
    pub(super) fn new(source: &Text, spans: &[Span]) -> Self {
        let line_of = |span: &Span| source.position(span.start, ColumnUnit::Utf8).line;
        let mut excerpt = Self { text: String::new(), ranges: Vec::new() };
        let mut next_line = 0;
        for spans in spans.chunk_by(|a, b| line_of(a) == line_of(b)) {
            let line = line_of(&spans[0]);
            excerpt.text.extend((next_line..line).map(|_| '\n'));
            excerpt.add_line(source, line, spans);
            next_line = line + 1;
        }
        excerpt
    }

    fn add_line(&mut self, source: &Text, number: u32, spans: &[Span]) {
        let line = source.line(number);
        let column = |offset: u32| source.position(offset.min(line.end), ColumnUnit::Characters).column;
        let offset = |column| source.offset(Position { line: number, column }, ColumnUnit::Characters);
        let labels: Vec<_> = spans.iter().map(|span| column(span.start)..column(span.end)).collect();

        let mut windows =
            Vec::from([0..if line.range().len() > LONGEST_LINE { LINE_START } else { u32::MAX }; 1]);
        let longest = (WIDTH_FOR_LABELS / labels.len() as u32).clamp(MARGIN, LONGEST_LABEL);
        for label in &labels {
            let end =
                if label.len() > LONGEST_LABEL as usize { label.start + longest } else { label.end + MARGIN };
            match windows.last_mut() {
                Some(last) if label.start.saturating_sub(2 * MARGIN) <= last.end => {
                    last.end = last.end.max(end)
                }
                _ => windows.push(label.start - MARGIN..end),
            }
        }
        for window in windows {
            let shown = |end: u32| {
                printable(
                    &source.slice(Span { start: offset(window.start), end: offset(end.min(window.end)) }),
                )
                .into_owned()
            };
            let place = |column| self.text.len() + shown(column).len();
            let ranges: Vec<_> = labels
                .iter()
                .filter(|label| window.contains(&label.start))
                .map(|label| place(label.start)..place(label.end))
                .collect();
            self.ranges.extend(ranges);
            self.text += &shown(window.end);
            if offset(window.end) < line.end {
                self.text += " … ";
            }
        }
        // A label at the end of the line needs something to point at.
        self.text += " \n";
    }
}
