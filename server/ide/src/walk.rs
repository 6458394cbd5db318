//! The positions of many offsets in one pass, where a search of the rope for each would cost more.

use std::borrow::Cow;

use lam_syntax::Span;

use crate::{Encoding, Position, Text};

pub struct Walk<'a> {
    text: Cow<'a, str>,
    origin: u32,
    walked: usize,
    position: Position,
    encoding: Encoding,
}

impl Text {
    pub fn walk(&self, span: Span, encoding: Encoding) -> Walk<'_> {
        let position = self.position(span.start, encoding);
        Walk { text: self.slice(span), origin: span.start, walked: 0, position, encoding }
    }
}

impl Walk<'_> {
    /// The offset is in the walk's span, and not before the last one.
    pub fn to(&mut self, offset: u32) -> Position {
        let (bytes, end) = (self.text.as_bytes(), (offset - self.origin) as usize);
        for at in self.walked..end {
            if bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                self.position = Position { line: self.position.line + 1, column: 0 };
                continue;
            }
            self.position.column += match (self.encoding, bytes[at]) {
                (Encoding::Utf8, _) => 1,
                (_, 0x80..0xC0) => 0,
                (Encoding::Utf16, 0xF0..) => 2,
                _ => 1,
            };
        }
        self.walked = end;
        self.position
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_agrees_with_the_rope() {
        let source = "aé\r\n😀b\r\r\n\u{2028}′\nc";
        let text = Text::new([source]);
        for encoding in [Encoding::Utf8, Encoding::Utf16, Encoding::Characters] {
            let mut walk = text.walk(Span::new(1, source.len()), encoding);
            for (offset, _) in source.char_indices().skip(1) {
                assert_eq!(walk.to(offset as u32), text.position(offset as u32, encoding));
            }
        }
    }
}
