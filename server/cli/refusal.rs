//! What `lower`, `unfold` and `linearize` share: each prints text about one file, or refuses with a reason.

use std::path::Path;
use std::process::ExitCode;

use lam_ide::{Document, Refusal};

use crate::output::{Failure, print, print_to_stderr, printable_lines};
use crate::report::short;
use crate::source;

pub(crate) const EXIT_CODES: &str = "Exit code: 2 if the file is invalid or unreadable, 3 if the budget or another limit was reached, else 0.";

/// Opens the file and, if it is valid, prints the text that `write` produces. If `write` refuses
/// partway, its text so far is printed, and then the reason.
pub(crate) fn print_or_refuse(
    path: &Path,
    write: impl FnOnce(&Document, &mut String) -> Result<(), Refusal>,
) -> Result<ExitCode, Failure> {
    let (document, name) = (source::open(path)?, source::display_name(path));
    if short::show_errors(&name, &document) {
        return Ok(ExitCode::from(2));
    }
    let mut text = String::new();
    let outcome = write(&document, &mut text);
    print(printable_lines(&text))?;
    let Err(refusal) = outcome else { return Ok(ExitCode::SUCCESS) };
    print_to_stderr(&format!("error: {name}: {refusal}"));
    Ok(ExitCode::from(if matches!(refusal, Refusal::Limit(_)) { 3 } else { 2 }))
}
