//! What every format is given.

use lam_analysis::Analysis;
use lam_ide::Report;

use crate::opened::Opened;

/// One program and the results of checking it.
pub(crate) struct CheckedProgram<'a> {
    pub program: &'a Opened,
    pub analysis: &'a Analysis,
    pub report: &'a Report,
}
