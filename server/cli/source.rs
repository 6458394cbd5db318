//! Reads one file, or standard input, and decides its language.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lam_base::{Code, Decoded, Diagnostic, FileId, MAX_FILE_SIZE, SavedAs, decode};
use lam_front::Language;
use lam_ide::LANGUAGES;

use crate::output::error_text;

pub(crate) struct Source {
    pub text: String,
    pub language: &'static Language,
    pub saved_as: SavedAs,
}

pub(crate) fn file_help() -> String {
    format!("A {} file, or - for standard input", LANGUAGES.extensions())
}

/// How a path is shown. `-` stands for standard input.
pub(crate) fn display_name(path: &Path) -> String {
    if path == "-" { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

/// One line, for where no report follows that has the help.
pub(crate) fn message_with_cure(error: &Diagnostic) -> String {
    match (error.code, &error.own_help) {
        (Code::Syntax | Code::Unreadable, Some(cure)) => format!("{}: {cure}", error.message),
        _ => error.message.clone(),
    }
}

impl Source {
    pub(crate) fn read(path: &Path) -> Result<Self, Box<Diagnostic>> {
        Self::decode(path, read_bytes(path)?)
    }

    pub(crate) fn decode(path: &Path, bytes: Vec<u8>) -> Result<Self, Box<Diagnostic>> {
        let Decoded { text, saved_as } = decode(bytes)
            .map_err(|error| not_text(error.to_string()).with_help("save it as text, in UTF-8"))?;
        let language = LANGUAGES.of_path(&path.to_string_lossy()).unwrap_or_else(|| LANGUAGES.of_text(&text));
        Ok(Self { text, language, saved_as })
    }
}

/// It stands in the one file of a program that has no workspace.
fn not_text(message: String) -> Diagnostic {
    Diagnostic::new(Code::Unreadable, FileId::default().point(0).empty_place(), message)
}

pub(crate) fn unreadable(error: &io::Error) -> Diagnostic {
    not_text(format!("cannot read the file: {}", error_text(error)))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Box<Diagnostic>> {
    Ok(read_within_limit(path)
        .map_err(|error| unreadable(&error))?
        .ok_or_else(|| Diagnostic::too_large(FileId::default()))?)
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
