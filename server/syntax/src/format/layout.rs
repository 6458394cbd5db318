//! Fits text with optional line breaks into the line width, in two passes over a flat list.
//!
//! The `pretty` crate keeps a document as a tree, and measures each group by reading ahead. It has
//! no way to cap indentation, or to leave a comment at the end of a line out of that measure.

use std::borrow::Cow;

/// In characters.
pub(super) const LINE_WIDTH: usize = 100;

const INDENT: usize = 4;

/// Deeper nesting is indented no further, so half of each line is always left for text.
const MAX_INDENT: usize = 48;

pub(super) enum Part<'a> {
    Text(Cow<'a, str>),
    /// A comment that may stick out of its line: the text before it is not broken to make room.
    Aside(Cow<'a, str>),
    /// An operator that stands in the margin when it starts a line, so that its operands line up.
    Hanging(&'a str),
    Break(Break),
    /// Starts a group, which stays on one line if it fits there.
    Open,
    Close,
    Indent,
    Dedent,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Break {
    /// Nothing, or a line end if its group does not fit.
    Tight,
    /// A space, or a line end if its group does not fit.
    Spaced,
    /// A space, or a line end if the text up to the next break does not fit.
    Fill,
    Line,
    BlankLine,
}

pub(super) fn render(parts: &[Part]) -> String {
    let mut page = Page::default();
    // How many of the open groups stay on one line. They are the innermost ones.
    let mut flat = 0;
    for (part, needed) in parts.iter().zip(room_needed(parts)) {
        let fits = page.column() + needed <= LINE_WIDTH;
        match part {
            Part::Text(text) => page.write(text, 0),
            Part::Aside(text) => page.write_aside(text),
            Part::Hanging(text) => page.write(text, text.len() + " ".len()),
            Part::Break(Break::Tight) if flat > 0 => {}
            Part::Break(Break::Spaced | Break::Fill) if flat > 0 => page.write(" ", 0),
            Part::Break(Break::Fill) if fits => page.write(" ", 0),
            Part::Break(Break::BlankLine) => page.end_line("\n\n"),
            Part::Break(_) => page.end_line("\n"),
            Part::Open => flat += usize::from(flat > 0 || fits),
            Part::Close => flat = flat.saturating_sub(1),
            Part::Indent => page.depth += 1,
            Part::Dedent => page.depth -= 1,
        }
    }
    page.text
}

/// For each group and break, the columns from there to the first break after it.
fn room_needed(parts: &[Part]) -> Vec<usize> {
    let mut needed = vec![0; parts.len()];
    // Widths on one line: of all that follows, and of what follows up to a break.
    let (mut to_end, mut to_break) = (0, 0);
    let mut groups = Vec::new();
    for (index, part) in parts.iter().enumerate().rev() {
        let (width, may_end_line) = measure(part);
        match part {
            Part::Close => groups.push((to_end, to_break)),
            Part::Open => {
                let (after_group, tail) = groups.pop().unwrap_or_default();
                needed[index] = to_end - after_group + tail;
            }
            _ => needed[index] = width + to_break,
        }
        to_end += width;
        to_break = if may_end_line { 0 } else { to_break + width };
    }
    needed
}

/// The width of a part on one line, and whether the measure of the text before it stops there.
fn measure(part: &Part) -> (usize, bool) {
    const NEVER_FITS: usize = LINE_WIDTH + 1;
    match part {
        Part::Text(text) | Part::Aside(text) if text.contains('\n') => (NEVER_FITS, true),
        Part::Text(text) => (text.chars().count(), false),
        Part::Aside(text) => (" ".len() + text.chars().count(), true),
        Part::Hanging(text) => (text.len(), false),
        Part::Break(Break::Tight) => (0, true),
        Part::Break(Break::Spaced | Break::Fill) => (1, true),
        Part::Break(Break::Line | Break::BlankLine) => (NEVER_FITS, true),
        Part::Open | Part::Close | Part::Indent | Part::Dedent => (0, false),
    }
}

#[derive(Default)]
struct Page {
    text: String,
    depth: usize,
    /// The width of the last line, which has none until its first text settles its indentation.
    width: Option<usize>,
}

impl Page {
    fn column(&self) -> usize {
        self.width.unwrap_or((self.depth * INDENT).min(MAX_INDENT))
    }

    fn write(&mut self, text: &str, outdent: usize) {
        let mut column = self.column();
        if self.width.is_none() {
            column = column.saturating_sub(outdent);
            self.text.extend(std::iter::repeat_n(' ', column));
        }
        self.text += text;
        self.width = Some(match text.rsplit_once('\n') {
            Some((_, last_line)) => last_line.chars().count(),
            None => column + text.chars().count(),
        });
    }

    fn write_aside(&mut self, text: &str) {
        if self.width.is_some() && !self.text.ends_with(' ') {
            self.write(" ", 0);
        }
        self.write(text, 0);
    }

    fn end_line(&mut self, ends: &str) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text += ends;
        self.width = None;
    }
}
