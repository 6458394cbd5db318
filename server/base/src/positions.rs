//! The positions of many offsets in one pass, where a search of the rope for each would cost more.

use std::borrow::Cow;

use crate::{ColumnUnit, Position, Span, Text};

pub struct PositionScanner<'a> {
    text: Cow<'a, str>,
    origin: u32,
    scanned: usize,
    position: Position,
    unit: ColumnUnit,
}

impl<'a> PositionScanner<'a> {
    pub fn new(text: &'a Text, span: Span, unit: ColumnUnit) -> Self {
        let position = text.position(span.start, unit);
        Self { text: text.slice(span), origin: span.start, scanned: 0, position, unit }
    }

    /// The offset is in the scanned span, and not before the last one that was asked for.
    pub fn to(&mut self, offset: u32) -> Position {
        let (bytes, end) = (self.text.as_bytes(), (offset - self.origin) as usize);
        for at in self.scanned..end {
            if bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                self.position = Position { line: self.position.line + 1, column: 0 };
                continue;
            }
            self.position.column += match (self.unit, bytes[at]) {
                (ColumnUnit::Utf8, _) => 1,
                (_, 0x80..0xC0) => 0,
                (ColumnUnit::Utf16, 0xF0..) => 2,
                _ => 1,
            };
        }
        self.scanned = end;
        self.position
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_agrees_with_the_rope() {
        let source = "aé\r\n😀b\r\r\n\u{2028}′\nc";
        let text = Text::from(source);
        for unit in [ColumnUnit::Utf8, ColumnUnit::Utf16, ColumnUnit::Characters] {
            let mut scanner = PositionScanner::new(&text, Span::new(1, source.len()), unit);
            for (offset, _) in source.char_indices().skip(1) {
                assert_eq!(scanner.to(offset as u32), text.position(offset as u32, unit));
            }
        }
    }
}
