//! `lam/schedule`: the steps of a run that deadlocks or gets stuck.

use lam_base::Related;
use lam_ide::features::{ScheduleList, schedule_list};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{DiagnosticRelatedInformation, Position, TextDocumentIdentifier};

use crate::session::Session;
use crate::view::View;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ScheduleParams {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
}

#[derive(Serialize)]
pub(crate) struct ScheduleResponse {
    title: String,
    steps: Vec<DiagnosticRelatedInformation>,
}

pub(crate) async fn schedule(session: &Session, params: ScheduleParams) -> Result<Option<ScheduleResponse>> {
    let answer = move |view: &View| {
        let cursor = params.position.map(|at| view.point(at));
        let list = view.report.as_ref().and_then(|report| schedule_list(&view.snapshot, report, cursor));
        let step = |Related { place, message }| DiagnosticRelatedInformation {
            location: view.location(place),
            message,
        };
        Ok(list.map(|ScheduleList { title, entries }| ScheduleResponse {
            title,
            steps: entries.into_iter().map(step).collect(),
        }))
    };
    session.documents.read_analysed(&params.text_document.uri, answer).await
}
