//! Where something starts, in the JSON report.

use lam_base::Place;
use serde::Serialize;

use crate::opened::Opened;

#[derive(Serialize)]
pub(super) struct Start {
    /// Only in a file other than the one that the program starts at.
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    line: u32,
    column: u32,
}

/// A place with words about it.
#[derive(Serialize)]
pub(super) struct Remark<'a> {
    #[serde(flatten)]
    pub start: Start,
    pub message: &'a str,
}

pub(super) fn start(program: &Opened, place: Place) -> Start {
    let (line, column) = program.line_and_column(place.start());
    Start { path: (place.file != program.snapshot.root).then(|| program.name_of(place.file)), line, column }
}
