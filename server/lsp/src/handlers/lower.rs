//! `lam/lower`: the lam of a document's program.

use lam_ide::features;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::TextDocumentIdentifier;

use crate::errors::request_failed;
use crate::session::Session;
use crate::view::View;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct LowerParams {
    text_document: TextDocumentIdentifier,
}

#[derive(Serialize)]
pub(crate) struct LowerResponse {
    text: String,
}

pub(crate) async fn lower(session: &Session, params: LowerParams) -> Result<LowerResponse> {
    let answer = |view: &View| {
        Ok(Some(LowerResponse { text: features::inferred_lam(&view.snapshot).map_err(failure)? }))
    };
    session
        .documents
        .read(&params.text_document.uri, answer)
        .await?
        .ok_or_else(|| failure("the document is not open"))
}

fn failure(reason: impl std::fmt::Display) -> Error {
    request_failed(format!("cannot show the lam: {reason}"))
}
