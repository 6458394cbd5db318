//! Chooses the results to keep when there are too many.

use lam_base::{Code, Diagnostic};

use super::schema::Level;
use crate::report::json_layout::JsonLine;

/// GitHub rejects a run with more results than this.
pub(super) const MAX_RESULTS: usize = 25_000;

pub(crate) struct RankedResult {
    pub(super) rank: Rank,
    pub(super) json: JsonLine,
}

/// Results with a lower rank are kept first. The fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    level: Level,
    /// A flood of syntax errors must not push out a deadlock.
    is_not_about_deadlock: bool,
    /// A few files with many results must not push out the only result of another.
    index_in_file: usize,
}

impl Rank {
    pub(super) fn new(diagnostic: &Diagnostic, index_in_file: usize) -> Self {
        let is_not_about_deadlock = !matches!(diagnostic.code, Code::Circularity | Code::Undecided);
        Self { level: diagnostic.severity.into(), is_not_about_deadlock, index_in_file }
    }
}

/// The worst [`MAX_RESULTS`] of the results, in their original order.
pub(super) fn keep_worst(results: Vec<RankedResult>) -> Vec<JsonLine> {
    let mut numbered: Vec<_> = results.into_iter().enumerate().collect();
    numbered.sort_by_key(|(_, result)| result.rank);
    numbered.truncate(MAX_RESULTS);
    numbered.sort_by_key(|&(position, _)| position);
    numbered.into_iter().map(|(_, result)| result.json).collect()
}
