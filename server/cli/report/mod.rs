//! The formats of `lam check`.

mod excerpt;
mod human;
mod json;
mod labels;
mod sarif;
pub(crate) mod short;
mod uri;

use std::path::Path;

use lam_ide::{Analysis, Document, Encoding, FileVerdict, Report};

use crate::output::{Failure, print, print_coloured};

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Format {
    /// With the source, and the chain of each cycle drawn on it
    Human,
    /// One line for each diagnostic
    Short,
    /// For programs: verdicts, cycles, mutations and orders
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

/// One file, and all that is known of it.
pub(crate) struct Checked<'a> {
    pub path: &'a Path,
    pub name: &'a str,
    pub document: &'a Document,
    pub analysis: &'a Analysis,
    pub report: &'a Report,
}

impl Format {
    /// One file's part of the output.
    pub(crate) fn render(self, file: &Checked) -> String {
        match self {
            Self::Human => human::file(file),
            Self::Short => short::file(file),
            Self::Json => json::file(file),
            Self::Sarif => sarif::file(file),
        }
    }

    pub(crate) fn print(self, files: Vec<&str>, verdicts: &[FileVerdict]) -> Result<(), Failure> {
        match self {
            Self::Human => print_coloured(&(files.concat() + &human::summary(verdicts))),
            Self::Short => print(files.concat()),
            Self::Json => print(json::whole(&files)),
            Self::Sarif => print(sarif::whole(&files)),
        }
    }
}

/// Counted from 1, with columns in characters.
fn line_and_column(document: &Document, offset: u32) -> (u32, u32) {
    let position = document.text().position(offset, Encoding::Characters);
    (position.line + 1, position.column + 1)
}
