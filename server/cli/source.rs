//! Reading a file, however it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use lam_ide::{Code, Diagnostic, Document, Language, MAX_FILE_SIZE, Span};

use crate::output::{Failure, cause};

pub(crate) struct Source {
    /// Without a byte-order mark.
    pub text: String,
    pub language: Language,
}

/// How a path is shown. `-` stands for standard input.
pub(crate) fn display_name(path: &Path) -> String {
    if path == "-" { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

impl Source {
    pub(crate) fn read(path: &Path) -> Result<Self, Box<Diagnostic>> {
        let bytes = bytes(path).map_err(|error| unreadable(&error))?.ok_or_else(Diagnostic::too_large)?;
        let text = decode(bytes);
        if text.contains('\0') {
            return Err(Diagnostic::new(
                Code::Unreadable,
                Span::default(),
                "this is a binary file, not text",
            )
            .into());
        }
        let language = Language::of_path(&path.to_string_lossy()).unwrap_or_else(|| Language::of_text(&text));
        Ok(Self { text, language })
    }
}

/// For the commands that work on one file.
pub(crate) fn open(path: &Path) -> Result<Document, Failure> {
    let source = Source::read(path)
        .map_err(|cause| Failure::Message(format!("{}: {}", display_name(path), cause.message)))?;
    Ok(Document::new(&source.text, source.language))
}

pub(crate) fn unreadable(error: &io::Error) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, Span::default(), format!("cannot read the file: {}", cause(error)))
}

/// Nothing if there are too many.
fn bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let (mut bytes, limit) = (Vec::new(), MAX_FILE_SIZE as u64 + 1);
    if path == "-" {
        io::stdin().take(limit).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        if size >= limit {
            return Ok(None);
        }
        bytes.reserve_exact(size as usize + 1);
        file.take(limit).read_to_end(&mut bytes)?;
    }
    Ok((bytes.len() <= MAX_FILE_SIZE).then_some(bytes))
}

fn decode(bytes: Vec<u8>) -> String {
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess_encoding(&bytes), 0));
    if (encoding, mark) == (UTF_8, 0) {
        return String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into());
    }
    encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned()
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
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
