//! Turns the bytes of a source file into text, and text back into bytes in the same encoding.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Decoded {
    /// Has no byte-order mark, which editors do not count as a column.
    pub text: String,
    pub saved_as: SavedAs,
}

/// The encoding in which a file was read.
#[derive(Clone, Copy)]
pub struct SavedAs {
    encoding: &'static Encoding,
    has_byte_order_mark: bool,
    /// Some bytes did not fit the encoding, so the text may not be what its author wrote.
    is_lossy: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("this is a binary file, not text: it has a zero byte on line {line}")]
    Binary { line: usize },
    #[error("this file is in UTF-32, which lam does not read")]
    Utf32,
}

/// Reads UTF-8 and UTF-16, with or without a byte-order mark, and any other text as Windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<Decoded, DecodeError> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(DecodeError::Utf32);
    }
    let (encoding, mark_length) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess_encoding(&bytes), 0));
    let (text, is_lossy) = if (encoding, mark_length) == (UTF_8, 0) {
        // The usual case needs no copy.
        (String::from_utf8(bytes).expect("UTF-8 is guessed only for bytes that are valid in it"), false)
    } else {
        let (text, had_errors) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
        (text.into_owned(), had_errors)
    };
    if let Some((before, _)) = text.split_once('\0') {
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        return Err(DecodeError::Binary { line: line_ends + 1 });
    }
    Ok(Decoded { text, saved_as: SavedAs { encoding, has_byte_order_mark: mark_length > 0, is_lossy } })
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // Every program has an ASCII character, and in UTF-16 one of its two bytes is zero.
    let utf16 = if bytes.contains(&0) { guess_utf16(bytes) } else { None };
    utf16.unwrap_or_else(|| if std::str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 })
}

/// Picks the byte order that shows more of a program's punctuation, if the result looks like text.
///
/// Counting zero bytes or ASCII letters would not do: `一` in one order is `N` in the other.
fn guess_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let readings = [UTF_16BE, UTF_16LE].into_iter().map(|encoding| {
        let text = encoding.decode_without_bom_handling(bytes).0;
        (encoding, EncodingClues::of(&text), has_few_stray_characters(&text))
    });
    let (encoding, evidence, is_clean) = readings.max_by_key(|&(_, evidence, _)| evidence)?;
    // UTF-8 with a stray zero byte also decodes cleanly, but as ideographs with next to no ASCII.
    (is_clean && (evidence.starts_with_ascii || evidence.kinds_of_punctuation >= 3)).then_some(encoding)
}

/// Signs that a text was decoded in the right byte order, with the strongest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct EncodingClues {
    has_line_feed: bool,
    kinds_of_punctuation: usize,
    starts_with_ascii: bool,
}

impl EncodingClues {
    fn of(text: &str) -> Self {
        Self {
            has_line_feed: text.contains('\n'),
            kinds_of_punctuation: "\r /*=(),:'".chars().filter(|&mark| text.contains(mark)).count(),
            starts_with_ascii: text.starts_with(|c: char| c.is_ascii()),
        }
    }
}

/// Random bytes read as UTF-16 have about 3% control or undecodable characters, and next to no ASCII.
/// So 1% is allowed, one more for a file that was cut short, and more in text that is largely ASCII.
fn has_few_stray_characters(text: &str) -> bool {
    let is_stray = |c: &char| *c == char::REPLACEMENT_CHARACTER || c.is_control() && !c.is_whitespace();
    let printable_ascii = text.bytes().filter(u8::is_ascii_graphic).count();
    text.chars().filter(is_stray).count() <= text.chars().count() / 100 + 1 + printable_ascii / 4
}

impl SavedAs {
    /// Whether the file was read as Windows-1252, which is only a guess among the legacy encodings.
    /// It has a character for every byte, so text in any of them is encoded back unchanged.
    pub fn is_legacy(self) -> bool {
        self.encoding == WINDOWS_1252
    }

    /// Says how the bytes failed to fit the encoding, if they did.
    pub fn mismatch(self) -> Option<String> {
        self.is_lossy.then(|| format!("it is not valid {}", self.encoding.name()))
    }

    /// Returns `None` if the bytes would decode to a different text.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marked = if self.has_byte_order_mark { format!("\u{feff}{text}") } else { text.to_owned() };
        // encoding_rs does not write UTF-16.
        let bytes: Vec<_> = match self.encoding {
            it if it == UTF_16LE => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            it if it == UTF_16BE => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            it => it.encode(&marked).0.into_owned(),
        };
        decode(bytes.clone()).is_ok_and(|decoded| decoded.text == text).then_some(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::{DecodeError, decode};

    fn in_both_byte_orders(text: &str) -> [Vec<u8>; 2] {
        [u16::to_le_bytes, u16::to_be_bytes].map(|order| text.encode_utf16().flat_map(order).collect())
    }

    #[track_caller]
    fn assert_read_as_utf16(text: &str) {
        for bytes in in_both_byte_orders(text) {
            let decoded = decode(bytes.clone()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
            assert_eq!(decoded.text, text);
            assert_eq!(decoded.saved_as.encode(text), Some(bytes));
        }
    }

    #[test]
    fn utf16_needs_no_byte_order_mark() {
        for text in ["// 一", "一(x)=0", "名前(一, 二) = (一, 二)\r", "\n", "main", "/*😀*/"] {
            assert_read_as_utf16(text);
        }
        assert_read_as_utf16("// \x1b[1mPasted\x1b[0m\x07\nmain = (a, a)");
        assert_read_as_utf16(&format!("// {}\nmain = 0", "Взаимная блокировка。".repeat(200)));
    }

    #[test]
    fn no_character_with_a_zero_byte_decides_the_byte_order() {
        // U+0A00, a line feed in the other order, is not assigned.
        for c in (1..=0xff).filter(|&high| high != 0x0a).filter_map(|high| char::from_u32(high << 8)) {
            let comment = format!("// {}", c.to_string().repeat(300));
            assert_read_as_utf16(&comment);
            assert_read_as_utf16(&format!("{comment}\nmain=0"));
        }
    }

    #[test]
    fn utf16_that_was_cut_short_is_read_but_reported() {
        for (mut bytes, name) in in_both_byte_orders("main = 0 // a").into_iter().zip(["LE", "BE"]) {
            bytes.pop();
            let decoded = decode(bytes).unwrap();
            assert_eq!(decoded.text, "main = 0 // \u{fffd}");
            assert_eq!(decoded.saved_as.mismatch(), Some(format!("it is not valid UTF-16{name}")));
        }
    }

    #[test]
    fn a_zero_byte_anywhere_in_utf8_is_refused() {
        for text in ["// Two locks.\nmain = (a, b) & (b, a)\n", "// Two locks\nmain = (a, b) & (b, a)\n"] {
            // A zero among the first two bytes looks like the start of UTF-16, and gives a syntax error.
            for at in 2..=text.len() {
                let error = decode([&text[..at], "\0", &text[at..]].concat().into()).err();
                assert_eq!(error, Some(DecodeError::Binary { line: text[..at].split('\n').count() }));
            }
        }
    }

    #[test]
    fn binary_data_is_refused() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut samples: Vec<Vec<u8>> = vec![vec![0; 64], (1..200).flat_map(u16::to_le_bytes).collect()];
        samples
            .extend((0..200).map(|_| b"A\0".iter().copied().chain((0..4000).map(|_| rng.u8(..))).collect()));
        samples.extend(in_both_byte_orders("main = 0\0"));
        for bytes in samples {
            assert!(matches!(decode(bytes), Err(DecodeError::Binary { .. })));
        }
    }

    #[test]
    fn utf32_is_named() {
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let bytes = "\u{feff}main = 0".chars().map(u32::from).flat_map(order).collect();
            assert_eq!(decode(bytes).err(), Some(DecodeError::Utf32));
        }
    }
}
