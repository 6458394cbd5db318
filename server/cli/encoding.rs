//! From bytes to text, however it was saved, and back the same way.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a text was saved.
#[derive(Clone, Copy)]
pub(crate) struct Saved {
    encoding: &'static Encoding,
    has_mark: bool,
    /// Some bytes did not fit the encoding, so the text may not be what its author wrote.
    is_lossy: bool,
}

/// The text is without its byte-order mark.
pub(crate) fn decode(bytes: Vec<u8>) -> (String, Saved) {
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess(&bytes), 0));
    let saved = |is_lossy| Saved { encoding, has_mark: mark > 0, is_lossy };
    if (encoding, mark) == (UTF_8, 0) {
        return String::from_utf8(bytes).map_or_else(
            |error| (String::from_utf8_lossy(error.as_bytes()).into(), saved(true)),
            |text| (text, saved(false)),
        );
    }
    let (text, had_errors) = encoding.decode_without_bom_handling(&bytes[mark..]);
    (text.into_owned(), saved(had_errors || encoding == WINDOWS_1252 && is_something_else(&bytes)))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, every other byte of mostly ASCII text is zero.
    let start = &bytes[..bytes.len().min(256)];
    let zeros = |first| start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, high) if 4 * high > start.len() => UTF_16LE,
        (high, 0) if 4 * high > start.len() => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// Any bytes decode as Windows-1252. But it leaves five of them undefined, and a file that is
/// partly UTF-8 is more likely damaged: half of its `à` would pass for a space, and be trimmed.
fn is_something_else(bytes: &[u8]) -> bool {
    bytes.iter().any(|byte| [0x81, 0x8d, 0x8f, 0x90, 0x9d].contains(byte))
        || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}

impl Saved {
    /// Why the text cannot be written back without loss, if it cannot.
    pub(crate) fn loss(self) -> Option<String> {
        self.is_lossy.then(|| match self.encoding == WINDOWS_1252 {
            true => "it is neither valid UTF-8 nor Windows-1252".to_owned(),
            false => format!("it is not valid {}", self.encoding.name()),
        })
    }

    /// Nothing if the bytes would read back as another text.
    pub(crate) fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marked = if self.has_mark { format!("\u{feff}{text}") } else { text.to_owned() };
        // encoding_rs does not write UTF-16.
        let bytes: Vec<_> = match self.encoding {
            it if it == UTF_16LE => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            it if it == UTF_16BE => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            it => it.encode(&marked).0.into_owned(),
        };
        (decode(bytes.clone()).0 == text).then_some(bytes)
    }
}
