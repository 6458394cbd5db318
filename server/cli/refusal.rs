//! What `lower`, `unfold` and `linearize` share: each prints text about one file, or refuses with a reason.

use std::path::Path;
use std::process::ExitCode;

use lam_front::{Lowering, Refusal};

use crate::language_options::LanguageFlags;
use crate::opened::Opened;
use crate::output::{Failure, print, print_to_stderr, printable_lines};
use crate::report::short;

pub(crate) const EXIT_CODES: &str = "Exit code: 2 if the file is invalid or unreadable, 3 if the budget or another limit was reached, else 0.";

/// Opens the file and, if it is valid, prints the text that `write` produces. If `write` refuses
/// partway, its text so far is printed, and then the reason.
pub(crate) fn print_or_refuse(
    path: &Path,
    options: &LanguageFlags,
    write: impl FnOnce(&dyn Lowering, &mut String) -> Result<(), Refusal>,
) -> Result<ExitCode, Failure> {
    let program = Opened::read(path, options)?;
    if short::show_errors(&program) {
        return Ok(ExitCode::from(2));
    }
    let mut text = String::new();
    let outcome = write(program.snapshot.lowering(), &mut text);
    print(printable_lines(&text))?;
    let Err(refusal) = outcome else { return Ok(ExitCode::SUCCESS) };
    print_to_stderr(&format!("error: {}: {refusal}", program.name()));
    Ok(ExitCode::from(if matches!(refusal, Refusal::Limit(_)) { 3 } else { 2 }))
}
