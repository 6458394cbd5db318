//! The lam that a program is lowered to, as text to show beside it.

use lam_front::Refusal;

use super::programs::programs_of;
use crate::{Snapshot, print_as_lam};

/// A file that is no program itself has that of the nearest one that imports it.
pub fn inferred_lam(snapshot: &Snapshot) -> Result<String, Refusal> {
    let program = programs_of(snapshot).next().ok_or(Refusal::Invalid)?;
    let mut printable = program.front.lowered()?;
    if program.root != snapshot.root {
        let name = program.workspace().name(program.root);
        printable.heading =
            format!("This is the lam of {name}, which imports the file.\n{}", printable.heading);
    }
    print_as_lam(&printable)
}
