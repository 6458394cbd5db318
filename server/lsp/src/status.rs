//! The notification `lam/status`.

use lam_ide::{Evidence, Report, Snapshot};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::Url;
use tower_lsp::lsp_types::notification::Notification;

const RUNNING: &str = "running";

#[derive(Serialize, Deserialize)]
pub(crate) struct StatusParams {
    pub uri: Url,
    pub version: i32,
    #[serde(flatten)]
    pub status: Status,
}

impl Notification for StatusParams {
    type Params = Self;
    const METHOD: &'static str = "lam/status";
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Status {
    state: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    searching: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    confirmed: Option<bool>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    suppressed: bool,
}

impl Status {
    pub(crate) fn running() -> Self {
        Self { state: RUNNING.to_owned(), ..Self::default() }
    }

    /// While the search may still change the verdict, there is none.
    pub(crate) fn of(snapshot: &Snapshot, report: &Report) -> Self {
        if report.evidence == Evidence::Searching {
            return Self { searching: true, ..Self::running() };
        }
        Self {
            state: report.verdict.as_str().to_owned(),
            searching: false,
            proof: report.proof(snapshot).map(str::to_owned),
            confirmed: report.confirmation(snapshot),
            suppressed: report.is_allowed(),
        }
    }
}
