//! `path:line:column: severity[code]: message`, which editors and CI logs turn into links.

use lam_ide::{Diagnostic, Document, Severity};

use super::{Checked, line_and_column};
use crate::output::{printable, remark};

pub(super) fn file(file: &Checked) -> String {
    file.report
        .diagnostics
        .iter()
        .map(|diagnostic| line(file.name, file.document, diagnostic) + "\n")
        .collect()
}

/// Shows what makes a document invalid, for the commands that are not about diagnostics. Tells whether anything does.
pub(crate) fn show_errors(name: &str, document: &Document) -> bool {
    let mut errors = document.early_report().diagnostics;
    errors.retain(|found| found.severity == Severity::Error);
    errors.iter().for_each(|error| remark(&line(name, document, error)));
    !errors.is_empty()
}

pub(crate) fn line(name: &str, document: &Document, diagnostic: &Diagnostic) -> String {
    let (line, column) = line_and_column(document, diagnostic.span.start);
    let (severity, code) = (diagnostic.severity.as_str(), diagnostic.code.as_str());
    printable(&format!("{name}:{line}:{column}: {severity}[{code}]: {}", diagnostic.message)).into_owned()
}
