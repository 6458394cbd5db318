//! `path:line:column: severity[code]: message`, which editors and CI logs turn into links.

use lam_ide::{Diagnostic, Document, Severity};

use super::checked::{CheckedFile, line_and_column};
use crate::output::{Failure, print, print_to_stderr, printable};

pub(crate) fn print_all(files: Vec<String>) -> Result<(), Failure> {
    print(files.concat())
}

pub(crate) fn render(file: &CheckedFile) -> String {
    file.report
        .diagnostics
        .iter()
        .map(|diagnostic| line(file.name, file.document, diagnostic) + "\n")
        .collect()
}

/// Prints the errors that make a document invalid on standard error, and returns whether there are any.
pub(crate) fn show_errors(name: &str, document: &Document) -> bool {
    let mut errors = document.early_report().diagnostics;
    errors.retain(|found| found.severity == Severity::Error);
    errors.iter().for_each(|error| print_to_stderr(&line(name, document, error)));
    !errors.is_empty()
}

pub(crate) fn line(name: &str, document: &Document, diagnostic: &Diagnostic) -> String {
    let (line, column) = line_and_column(document, diagnostic.span.start);
    let (severity, code) = (diagnostic.severity.as_str(), diagnostic.code.as_str());
    printable(&format!("{name}:{line}:{column}: {severity}[{code}]: {}", diagnostic.message)).into_owned()
}
