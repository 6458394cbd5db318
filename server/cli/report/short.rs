//! `path:line:column: severity[code]: message`, which editors and CI logs turn into links.

use lam_ide::{Diagnostic, Document, Severity};

use super::{Checked, line_and_column};
use crate::output::printable;

pub(super) fn file(file: &Checked) -> String {
    file.report
        .diagnostics
        .iter()
        .map(|diagnostic| line(file.name, file.document, diagnostic) + "\n")
        .collect()
}

/// What makes a document invalid, for the commands that are not about diagnostics.
pub(crate) fn errors(name: &str, document: &Document) -> Vec<String> {
    let errors =
        document.early_report().diagnostics.into_iter().filter(|found| found.severity == Severity::Error);
    errors.map(|error| line(name, document, &error)).collect()
}

pub(crate) fn line(name: &str, document: &Document, diagnostic: &Diagnostic) -> String {
    let (line, column) = line_and_column(document, diagnostic.span.start);
    let (severity, code) = (diagnostic.severity.as_str(), diagnostic.code.as_str());
    printable(&format!("{name}:{line}:{column}: {severity}[{code}]: {}", diagnostic.message)).into_owned()
}
