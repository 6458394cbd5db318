//! Reading a file, however it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lam_ide::{Code, Diagnostic, Document, Language, MAX_FILE_SIZE, Span};

use crate::encoding::{self, Saved};
use crate::output::{Failure, cause};

pub(crate) struct Source {
    /// Without a byte-order mark.
    pub text: String,
    pub language: Language,
    pub saved: Saved,
}

/// How a path is shown. `-` stands for standard input.
pub(crate) fn display_name(path: &Path) -> String {
    if path == "-" { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

impl Source {
    fn read(path: &Path) -> Result<Self, Box<Diagnostic>> {
        Self::decode(path, bytes(path)?)
    }

    pub(crate) fn decode(path: &Path, bytes: Vec<u8>) -> Result<Self, Box<Diagnostic>> {
        let (text, saved) = encoding::decode(bytes);
        if let Some((before, _)) = text.split_once('\0') {
            let line = before.matches('\n').count() + 1;
            let message = format!("this is a binary file, not text: it has a zero byte on line {line}");
            return Err(Diagnostic::new(Code::Unreadable, Span::default(), message).into());
        }
        let language = Language::of_path(&path.to_string_lossy()).unwrap_or_else(|| Language::of_text(&text));
        Ok(Self { text, language, saved })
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

pub(crate) fn bytes(path: &Path) -> Result<Vec<u8>, Box<Diagnostic>> {
    Ok(bytes_within_limit(path).map_err(|error| unreadable(&error))?.ok_or_else(Diagnostic::too_large)?)
}

fn bytes_within_limit(path: &Path) -> io::Result<Option<Vec<u8>>> {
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
