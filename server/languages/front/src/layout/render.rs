//! Fits text with optional line breaks into the line width.
//!
//! Documents live in an arena, because dropping `pretty`'s boxed ones recurses on their length.
//! Indentation is written as text: that way it has a cap, and blank lines get none.

use std::borrow::Cow;

use pretty::{Arena, Doc, DocAllocator, DocBuilder, Pretty};

/// In columns of a terminal.
pub const LINE_WIDTH: usize = 100;

const INDENT: usize = 4;

/// Deeper nesting is indented no further, so half of each line is always left for text.
const MARGIN: &str = "                                                ";

type Document<'a> = DocBuilder<'a, Arena<'a>>;

pub enum Part<'a> {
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
pub enum Break {
    /// Nothing, or a line end if its group does not fit.
    Tight,
    /// A space, or a line end if its group does not fit.
    Spaced,
    /// A space, or a line end if the text up to the next break does not fit.
    Fill,
    Line,
    BlankLine,
}

/// Builds the document from its end. A break then knows the indentation of the text after it, and
/// `pretty` finds the start of a group without walking through all of it.
pub(super) fn render(parts: &[Part]) -> String {
    let arena = Arena::new();
    let mut rest = arena.nil();
    let mut after_groups = Vec::new();
    let (mut depth, mut indent) = (0, 0);
    for part in parts.iter().rev() {
        let level = (depth * INDENT).min(MARGIN.len());
        let document = match part {
            Part::Text(text) => {
                indent = level;
                lines(&arena, text)
            }
            Part::Aside(text) => {
                indent = level;
                aside(&arena, text)
            }
            Part::Hanging(operator) => {
                indent = level.saturating_sub(operator.len() + " ".len());
                arena.text(*operator)
            }
            Part::Break(kind) => line_break(&arena, *kind, indent),
            Part::Close => {
                after_groups.push(std::mem::replace(&mut rest, arena.nil()));
                continue;
            }
            Part::Open => std::mem::replace(&mut rest, after_groups.pop().unwrap_or(arena.nil())).group(),
            Part::Dedent => {
                depth += 1;
                continue;
            }
            Part::Indent => {
                depth -= 1;
                continue;
            }
        };
        rest = document + rest;
    }
    Doc::pretty(&rest, LINE_WIDTH).to_string()
}

fn line_break<'a>(arena: &'a Arena<'a>, kind: Break, indent: usize) -> Document<'a> {
    let line_end = arena.hardline() + &MARGIN[..indent];
    match kind {
        Break::Tight => line_end.flat_alt(arena.nil()),
        Break::Spaced => line_end.flat_alt(" "),
        Break::Fill => line_end.flat_alt(" ").group(),
        Break::Line => line_end,
        Break::BlankLine => arena.hardline() + line_end,
    }
}

/// A comment of several lines keeps its own indentation.
fn lines<'a>(arena: &'a Arena<'a>, text: &'a str) -> Document<'a> {
    if text.contains('\n') { arena.intersperse(text.split('\n'), arena.hardline()) } else { arena.text(text) }
}

/// Has its width within a line, and none at the end of one.
fn aside<'a>(arena: &'a Arena<'a>, text: &'a str) -> Document<'a> {
    if text.contains('\n') {
        return lines(arena, text);
    }
    Doc::RenderLen(0, arena.alloc(Doc::BorrowedText(text))).pretty(arena).flat_alt(text)
}
