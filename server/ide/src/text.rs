//! The text of a document, and its lines and columns.

use std::borrow::Cow;

use lam_syntax::Span;
use ropey::Rope;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Characters,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// Only LF, CRLF and CR end a line.
#[derive(Clone, Debug)]
pub struct Text(Rope);

impl Text {
    pub(crate) fn new<'a>(pieces: impl IntoIterator<Item = &'a str>) -> Self {
        Self(Rope::from_iter(pieces))
    }

    pub fn whole(&self) -> Span {
        Span::new(0, self.0.len_bytes())
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        self.0.byte_slice(span.range()).into()
    }

    pub(crate) fn replace(&mut self, span: Span, new: &str) {
        let [start, end] = [span.start, span.end].map(|offset| self.0.byte_to_char(offset as usize));
        self.0.remove(start..end);
        self.0.insert(start, new);
    }

    /// A line without its end. Past the last line, it is the end of the text.
    pub fn line(&self, line: u32) -> Span {
        let line = (line as usize).min(self.0.len_lines());
        let (start, mut end) =
            (self.0.line_to_byte(line), self.0.line_to_byte(self.0.len_lines().min(line + 1)));
        while end > start && matches!(self.0.byte(end - 1), b'\n' | b'\r') {
            end -= 1;
        }
        Span::new(start, end)
    }

    pub fn position(&self, offset: u32, encoding: Encoding) -> Position {
        let line = self.0.byte_to_line(offset as usize);
        let column = self.units(offset as usize, encoding) - self.units(self.0.line_to_byte(line), encoding);
        Position { line: line as u32, column: column as u32 }
    }

    /// A position past the end of a line is at its end, and one inside a character is at its start.
    pub fn offset(&self, position: Position, encoding: Encoding) -> u32 {
        let line = self.line(position.line);
        let [start, end] = [line.start, line.end].map(|offset| self.units(offset as usize, encoding));
        let unit = end.min(start.saturating_add(position.column as usize));
        let character = match encoding {
            Encoding::Utf8 => self.0.byte_to_char(unit),
            Encoding::Utf16 => self.0.utf16_cu_to_char(unit),
            Encoding::Characters => unit,
        };
        self.0.char_to_byte(character) as u32
    }

    /// How long the text before `offset` is.
    fn units(&self, offset: usize, encoding: Encoding) -> usize {
        match encoding {
            Encoding::Utf8 => offset,
            Encoding::Utf16 => self.0.char_to_utf16_cu(self.0.byte_to_char(offset)),
            Encoding::Characters => self.0.byte_to_char(offset),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Encoding::*;
    use super::*;

    #[test]
    fn only_the_protocols_line_ends_end_a_line() {
        let text = Text::new(["a\u{2028}\u{85}\u{c}b\r\nc\rd\ne"]);
        let lines: Vec<_> = (0..5).map(|line| text.slice(text.line(line))).collect();
        assert_eq!(lines, ["a\u{2028}\u{85}\u{c}b", "c", "d", "e", ""]);
    }

    #[test]
    fn columns_follow_the_encoding() {
        let text = Text::new(["😀\né😀x"]);
        for (encoding, column) in [(Utf8, 6), (Utf16, 3), (Characters, 2)] {
            assert_eq!(text.position(11, encoding), Position { line: 1, column });
            assert_eq!(text.offset(Position { line: 1, column }, encoding), 11);
        }
    }

    #[test]
    fn impossible_positions_are_clamped() {
        let text = Text::new(["a😀\r\nb"]);
        let offset = |line, column| text.offset(Position { line, column }, Utf16);
        assert_eq!([offset(0, 2), offset(0, 99), offset(7, 0), offset(u32::MAX, u32::MAX)], [1, 5, 8, 8]);
    }
}
