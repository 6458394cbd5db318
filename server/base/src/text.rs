//! The text of a file, and its lines and columns.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use ropey::Rope;

use crate::Span;

/// The largest text that is parsed, in bytes.
pub const MAX_FILE_SIZE: usize = 64 << 20;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnUnit {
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

/// Only LF, CRLF and CR end a line. A copy is cheap, and shares its memory with the original.
#[derive(Clone, Debug, Default)]
pub struct Text {
    /// The text as it was read, until the first edit.
    unedited: Option<Arc<String>>,
    /// Built when an edit or a position needs it, which checking a clean file never does.
    rope: OnceLock<Rope>,
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self { unedited: Some(Arc::new(text)), rope: OnceLock::new() }
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Text {
    fn rope(&self) -> &Rope {
        self.rope.get_or_init(|| Rope::from_str(self.unedited.as_deref().map_or("", String::as_str)))
    }

    pub fn whole(&self) -> Span {
        Span::new(0, self.unedited.as_ref().map_or_else(|| self.rope().len_bytes(), |text| text.len()))
    }

    pub fn is_too_large(&self) -> bool {
        self.whole().range().len() > MAX_FILE_SIZE
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        match &self.unedited {
            Some(text) => text[span.range()].into(),
            None => self.rope().byte_slice(span.range()).into(),
        }
    }

    pub fn contents(&self) -> Cow<'_, str> {
        self.slice(self.whole())
    }

    /// The span must start and end between characters.
    pub fn replace(&mut self, span: Span, new: &str) {
        let [start, end] = [span.start, span.end].map(|offset| self.rope().byte_to_char(offset as usize));
        let mut rope = self.rope.take().unwrap_or_default();
        rope.remove(start..end);
        rope.insert(start, new);
        *self = Self { unedited: None, rope: rope.into() };
    }

    /// The smallest one edit that turns this text into `new`: from `a(x)b` to `a(yz)b`, it is the
    /// span of `x`, and `yz`.
    pub fn difference<'a>(&self, new: &'a str) -> (Span, &'a str) {
        let old = self.contents();
        let start = new.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count());
        let (old_rest, new_rest) = (&old[start..], &new[start..]);
        let common = old_rest.bytes().rev().zip(new_rest.bytes().rev()).take_while(|(a, b)| a == b).count();
        let (changed, same_end) = new_rest.split_at(new_rest.ceil_char_boundary(new_rest.len() - common));
        (Span::new(start, old.len() - same_end.len()), changed)
    }

    /// The characters that end the first line, or LF if there is only one.
    pub fn line_end(&self) -> &'static str {
        let end = self.slice(Span { start: self.line(0).end, end: self.line(1).start });
        ["\r\n", "\r"].into_iter().find(|&known| known == end).unwrap_or("\n")
    }

    /// A line without its end. Past the last line, it is the end of the text.
    pub fn line(&self, line: u32) -> Span {
        let line = (line as usize).min(self.rope().len_lines());
        let (start, mut end) =
            (self.rope().line_to_byte(line), self.rope().line_to_byte(self.rope().len_lines().min(line + 1)));
        while end > start && matches!(self.rope().byte(end - 1), b'\n' | b'\r') {
            end -= 1;
        }
        Span::new(start, end)
    }

    pub fn position(&self, offset: u32, unit: ColumnUnit) -> Position {
        let line = self.rope().byte_to_line(offset as usize);
        let column = self.units(offset as usize, unit) - self.units(self.rope().line_to_byte(line), unit);
        Position { line: line as u32, column: column as u32 }
    }

    /// A position past the end of a line is at its end, and one inside a character is at its start.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> u32 {
        let line = self.line(position.line);
        let [start, end] = [line.start, line.end].map(|offset| self.units(offset as usize, unit));
        let count = end.min(start.saturating_add(position.column as usize));
        let character = match unit {
            ColumnUnit::Utf8 => self.rope().byte_to_char(count),
            ColumnUnit::Utf16 => self.rope().utf16_cu_to_char(count),
            ColumnUnit::Characters => count,
        };
        self.rope().char_to_byte(character) as u32
    }

    /// How long the text before `offset` is.
    fn units(&self, offset: usize, unit: ColumnUnit) -> usize {
        match unit {
            ColumnUnit::Utf8 => offset,
            ColumnUnit::Utf16 => self.rope().char_to_utf16_cu(self.rope().byte_to_char(offset)),
            ColumnUnit::Characters => self.rope().byte_to_char(offset),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ColumnUnit::*;
    use super::*;

    #[test]
    fn only_the_protocols_line_ends_end_a_line() {
        let text = Text::from("a\u{2028}\u{85}\u{c}b\r\nc\rd\ne");
        let lines: Vec<_> = (0..5).map(|line| text.slice(text.line(line))).collect();
        assert_eq!(lines, ["a\u{2028}\u{85}\u{c}b", "c", "d", "e", ""]);
    }

    #[test]
    fn columns_follow_the_encoding() {
        let text = Text::from("😀\né😀x");
        for (unit, column) in [(Utf8, 6), (Utf16, 3), (Characters, 2)] {
            assert_eq!(text.position(11, unit), Position { line: 1, column });
            assert_eq!(text.offset(Position { line: 1, column }, unit), 11);
        }
    }

    #[test]
    fn a_difference_is_small_and_falls_between_characters() {
        for (old, new, span, changed) in [
            ("a(x)b", "a(yz)b", 2..3, "yz"),
            ("aa", "aaa", 2..2, "a"),
            ("éx", "èx", 0..2, "è"),
            ("é", "©", 0..2, "©"),
        ] {
            assert_eq!(Text::from(old).difference(new), (Span::new(span.start, span.end), changed));
        }
    }

    #[test]
    fn impossible_positions_are_clamped() {
        let text = Text::from("a😀\r\nb");
        let offset = |line, column| text.offset(Position { line, column }, Utf16);
        assert_eq!([offset(0, 2), offset(0, 99), offset(7, 0), offset(u32::MAX, u32::MAX)], [1, 5, 8, 8]);
    }
}
