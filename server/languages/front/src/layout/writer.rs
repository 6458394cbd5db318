//! Copies the tokens of one definition into a layout, and finds a place for each comment.
//!
//! A comment ends the line of the token before it, has a line of its own, or leads the token
//! after it. It does the same in the output, which is why formatting again changes nothing.

use super::reader::{BLANK_LINE, Comment, Reader};
use super::render::{self, Break, Part};
use crate::parsing::TokenKind::{self, CloseBracket, CloseParen, Colon, Comma, Semicolon};

pub struct Writer<'r, 'a> {
    reader: &'r mut Reader<'a>,
    parts: Vec<Part<'a>>,
}

impl<'r, 'a> Writer<'r, 'a> {
    pub(super) fn new(reader: &'r mut Reader<'a>) -> Self {
        Self { reader, parts: Vec::new() }
    }

    pub(super) fn finish(self) -> String {
        render::render(&self.parts)
    }

    pub fn peek(&self) -> Option<TokenKind> {
        self.reader.peek()
    }

    /// Copies the next token.
    pub fn token(&mut self) {
        let is_tight = matches!(self.peek(), Some(Comma | Semicolon | Colon | CloseParen | CloseBracket));
        self.after_comments(self.reader.token(), is_tight);
        self.skip();
    }

    /// Writes words that the source lacks, as if they were its next token.
    pub fn insert(&mut self, words: &'static str) {
        self.after_comments(words, false);
    }

    /// Passes the next token without writing it, and keeps the comments around it.
    pub fn skip(&mut self) {
        self.reader.advance();
    }

    pub fn space(&mut self) {
        self.text(" ");
    }

    /// Copies a `,` or `;`, which stays on the line of the token before it, and allows a break.
    pub fn separator(&mut self, then: Break) {
        if self.reader.gap().is_one_line() {
            self.token();
        } else {
            self.text(self.reader.token());
            self.skip();
        }
        self.break_between(then);
    }

    /// Allows a break, and replaces the next token by an operator that starts the new line.
    pub fn operator(&mut self, before: Break, operator: Part<'a>) {
        self.attach_to_previous();
        self.skip();
        self.break_between(before);
        self.parts.push(operator);
        self.space();
    }

    /// Allows a line break before the next token.
    pub fn line(&mut self, kind: Break) {
        let forced = self.whole_line_comments();
        self.parts.push(Part::Break(forced.unwrap_or(kind)));
    }

    pub fn group(&mut self, content: impl FnOnce(&mut Self)) {
        self.parts.push(Part::Open);
        content(self);
        self.parts.push(Part::Close);
    }

    pub fn indented(&mut self, content: impl FnOnce(&mut Self)) {
        self.parts.push(Part::Indent);
        content(self);
        self.parts.push(Part::Dedent);
    }

    /// Writes `content` on this line, or else indented below it.
    pub fn continued(&mut self, before: Break, content: impl FnOnce(&mut Self)) {
        self.parts.extend([Part::Open, Part::Indent]);
        self.line(before);
        content(self);
        self.parts.extend([Part::Dedent, Part::Close]);
    }

    /// Copies two brackets, with `content` between them or else indented on lines of its own.
    pub fn bracketed(&mut self, padding: Break, content: impl FnOnce(&mut Self)) {
        self.token();
        self.parts.extend([Part::Open, Part::Indent]);
        self.line(padding);
        content(self);
        self.attach_to_previous();
        self.last_line(padding);
        self.parts.extend([Part::Dedent, Part::Close]);
        self.token();
    }

    /// Copies two brackets with nothing but comments between them.
    pub fn empty_brackets(&mut self) {
        self.token();
        let gap = self.reader.gap();
        if !gap.comments.is_empty() && !gap.is_one_line() {
            self.indented(|writer| writer.last_line(Break::Line));
        }
        self.token();
    }

    fn text(&mut self, text: &'a str) {
        self.parts.push(Part::Text(text.into()));
    }

    /// A break between two members of a list, where the author's blank line is kept.
    fn break_between(&mut self, kind: Break) {
        let gap = self.reader.gap();
        let is_blank = *gap.breaks_before(0) == BLANK_LINE;
        self.line(if is_blank { Break::BlankLine } else { kind });
    }

    /// The break before a closing bracket. All comments stay above it.
    fn last_line(&mut self, kind: Break) {
        self.reader.gap().breaks = 1;
        self.line(kind);
    }

    /// Keeps the comment of `a /* c */ & b` with `a`, in case the line breaks before the `&`.
    fn attach_to_previous(&mut self) {
        let gap = self.reader.gap();
        if gap.is_one_line() {
            self.parts.extend(gap.comments.drain(..).map(trailing));
        }
    }

    /// Writes the comments that a line end follows. If there are any, returns the break after them.
    fn whole_line_comments(&mut self) -> Option<Break> {
        let last_line = self.reader.gap().split_off_last_line();
        let gap = std::mem::replace(self.reader.gap(), last_line);
        let line_end = |breaks| if breaks == BLANK_LINE { Break::BlankLine } else { Break::Line };
        let after = (!gap.comments.is_empty()).then(|| line_end(gap.breaks));
        for comment in gap.comments {
            if comment.breaks == 0 {
                self.parts.push(trailing(comment));
            } else {
                self.parts.extend([Part::Break(line_end(comment.breaks)), Part::Aside(comment.text)]);
            }
        }
        after
    }

    /// Writes the comments before the next token, and then `text` in its place.
    fn after_comments(&mut self, text: &'a str, is_tight: bool) {
        let leading = self.reader.gap().split_off_last_line();
        let is_continuation = !self.reader.gap().comments.is_empty();
        if is_continuation {
            // A comment ends the line where no break was planned.
            self.parts.pop_if(|last| matches!(last, Part::Text(text) if text == " "));
            self.parts.push(Part::Indent);
            self.line(Break::Line);
        }
        self.reader.gap().breaks = 0;
        let needs_space = !leading.comments.is_empty() && !is_tight;
        for comment in leading.comments {
            if self.ends_in_word() {
                self.space();
            }
            self.parts.push(Part::Text(comment.text));
        }
        if needs_space {
            self.space();
        }
        self.text(text);
        if is_continuation {
            self.parts.push(Part::Dedent);
        }
    }

    fn ends_in_word(&self) -> bool {
        let last = self.parts.iter().rev().find_map(|part| match part {
            Part::Text(text) | Part::Aside(text) => Some(!text.ends_with([' ', '(', '['])),
            Part::Hanging(_) | Part::Break(_) => Some(false),
            Part::Open | Part::Close | Part::Indent | Part::Dedent => None,
        });
        last.unwrap_or(false)
    }
}

fn trailing(comment: Comment) -> Part {
    Part::Aside(format!(" {}", comment.text).into())
}
