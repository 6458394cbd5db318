//! The frame of the commands that print a program or its states, and may have to refuse.

use std::path::Path;
use std::process::ExitCode;

use lam_ide::{Document, Refusal};

use crate::output::{Failure, print, printable_lines, remark};
use crate::report::short;
use crate::source;

pub(crate) const EXIT_CODES: &str = "Exit code: 2 if the file is invalid or unreadable, 3 if the budget or another limit was reached, else 0.";

/// Prints what `write` has written about a valid file, even if it then refuses to go on.
pub(crate) fn print_unless_refused(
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
    remark(&format!("error: {name}: {refusal}"));
    Ok(ExitCode::from(if matches!(refusal, Refusal::Limit(_)) { 3 } else { 2 }))
}
