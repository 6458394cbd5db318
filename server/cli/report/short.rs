//! `path:line:column: severity[code]: message`, which editors and CI logs turn into links.

use lam_base::{Diagnostic, Severity};
use lam_ide::early_report;

use super::checked::CheckedProgram;
use crate::opened::Opened;
use crate::output::{Failure, print, print_to_stderr, printable};
use crate::source::message_with_cure;

pub(crate) fn print_all(files: Vec<String>) -> Result<(), Failure> {
    print(files.concat())
}

pub(crate) fn render(checked: &CheckedProgram) -> String {
    checked.report.shown().map(|diagnostic| line(checked.program, diagnostic) + "\n").collect()
}

/// Prints the errors that make a program invalid on standard error, and returns whether there are any.
pub(crate) fn show_errors(program: &Opened) -> bool {
    let mut errors = early_report(&program.snapshot).diagnostics;
    errors.retain(|found| found.severity == Severity::Error);
    errors.iter().for_each(|error| print_to_stderr(&line(program, error)));
    !errors.is_empty()
}

pub(crate) fn line(program: &Opened, diagnostic: &Diagnostic) -> String {
    let (address, severity, code) =
        (program.address(diagnostic.place.start()), diagnostic.severity.as_str(), diagnostic.code.as_str());
    printable(&format!("{address}: {severity}[{code}]: {}", message_with_cure(diagnostic))).into_owned()
}
