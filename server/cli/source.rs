//! Reads one file, or standard input, and decides its language.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lam_ide::decoding::{self, Decoded, SavedAs};
use lam_ide::{Code, Diagnostic, Document, Language, MAX_FILE_SIZE, Span};

use crate::output::{Failure, error_text};

pub(crate) struct Source {
    pub text: String,
    pub language: Language,
    pub saved_as: SavedAs,
}

/// How a path is shown. `-` stands for standard input.
pub(crate) fn display_name(path: &Path) -> String {
    if path == "-" { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

impl Source {
    fn read(path: &Path) -> Result<Self, Box<Diagnostic>> {
        Self::decode(path, read_bytes(path)?)
    }

    pub(crate) fn decode(path: &Path, bytes: Vec<u8>) -> Result<Self, Box<Diagnostic>> {
        let Decoded { text, saved_as } = decoding::decode(bytes)
            .map_err(|error| Diagnostic::new(Code::Unreadable, Span::default(), error.to_string()))?;
        let language = Language::of_path(&path.to_string_lossy()).unwrap_or_else(|| Language::of_text(&text));
        Ok(Self { text, language, saved_as })
    }
}

/// Reads and parses a file, for the commands that take only one.
pub(crate) fn open(path: &Path) -> Result<Document, Failure> {
    let source = Source::read(path)
        .map_err(|error| Failure::Message(format!("{}: {}", display_name(path), error.message)))?;
    Ok(Document::new(&source.text, source.language))
}

pub(crate) fn unreadable(error: &io::Error) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, Span::default(), format!("cannot read the file: {}", error_text(error)))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Box<Diagnostic>> {
    Ok(read_within_limit(path).map_err(|error| unreadable(&error))?.ok_or_else(Diagnostic::too_large)?)
}

/// Returns `None` if the file is larger than the limit.
fn read_within_limit(path: &Path) -> io::Result<Option<Vec<u8>>> {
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
