//! `lam/unfold`: the states of the operational semantics, from the definition under the cursor.

use std::sync::Arc;

use lam_analysis::DEFAULT_BUDGET;
use lam_base::Control;
use lam_paper::{TraceOptions, UnfoldFrom, unfolding};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Position, Range, TextDocumentIdentifier};

use crate::errors::request_failed;
use crate::session::Session;
use crate::view::View;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct UnfoldParams {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
    histories: Option<bool>,
}

#[derive(Serialize)]
pub(crate) struct UnfoldResponse {
    text: String,
    /// The whole lines of the text that give the first circularity.
    #[serde(skip_serializing_if = "Option::is_none")]
    circularity: Option<Range>,
}

/// Cancelling a request only drops its future, which would leave the blocking thread at work.
struct CancelOnDrop(Arc<Control>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

pub(crate) async fn unfold(session: &Session, params: UnfoldParams) -> Result<UnfoldResponse> {
    let UnfoldParams { text_document, position, histories } = params;
    let control = Arc::new(Control::default());
    let _guard = CancelOnDrop(control.clone());
    let answer = move |view: &View| {
        let start = position.map_or(UnfoldFrom::Main, |position| UnfoldFrom::At(view.point(position)));
        let options = TraceOptions { steps: None, histories: histories.unwrap_or(false), is_brief: true };
        // The user's budget is for verdicts. A small one would not pay for the text.
        let unfolding =
            unfolding(view.snapshot.lowering(), start, options, DEFAULT_BUDGET, &control).map_err(failure)?;
        let ending = unfolding.stopped.map(|reason| format!("\n… {reason}\n")).unwrap_or_default();
        let line = |number: usize| Position::new(number as u32, 0);
        let circularity = unfolding.circularity.map(|lines| Range::new(line(lines.start), line(lines.end)));
        Ok(Some(UnfoldResponse { text: unfolding.text + &ending, circularity }))
    };
    session
        .documents
        .read(&text_document.uri, answer)
        .await?
        .ok_or_else(|| failure("the document is not open"))
}

fn failure(reason: impl std::fmt::Display) -> Error {
    request_failed(format!("cannot unfold: {reason}"))
}
