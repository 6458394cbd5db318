//! The [`Workspace`], a [`Snapshot`] of each of its programs, their diagnostics, and the editor's [`features`].
//!
//! What tells a verdict takes the `Analysis` too, which its owner may run on another thread.

mod diagnostics;
pub mod features;
#[cfg(test)]
mod fixture;
mod guesses;
mod importing;
mod languages;
mod runs;
#[cfg(test)]
mod tests;
mod workspace;

pub use diagnostics::{
    Evidence, MAX_DIAGNOSTICS, ProgramVerdict, Report, early_report, report, report_for_editor,
    report_of_other_engine,
};
pub use importing::ImportingPrograms;
pub use languages::{LANGUAGES, print_as_lam};
pub use runs::{Recollection, explored, steps};
pub use workspace::{Disk, Parsed, Snapshot, Workspace};
