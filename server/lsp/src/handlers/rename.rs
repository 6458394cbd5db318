use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;

use crate::backend::Backend;
use crate::snapshot::Snapshot;

/// The protocol's code for a request that was understood, but cannot be carried out.
const REQUEST_FAILED: i64 = -32803;

pub(crate) async fn prepare(
    backend: &Backend,
    at: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let answer = move |snapshot: &Snapshot| {
        let span = snapshot.document.prepare_rename(snapshot.offset(at.position)).map_err(refusal)?;
        let placeholder = snapshot.document.text().slice(span).into_owned();
        Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range: snapshot.range(span), placeholder }))
    };
    backend.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn rename(backend: &Backend, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let (at, new_name) = (params.text_document_position, params.new_name);
    let answer = move |snapshot: &Snapshot| {
        let edits = snapshot.document.rename(snapshot.offset(at.position), &new_name).map_err(refusal)?;
        Ok(Some(snapshot.workspace_edit(edits)))
    };
    backend.documents.read(&at.text_document.uri, answer).await
}

fn refusal(reason: String) -> Error {
    Error { code: ErrorCode::ServerError(REQUEST_FAILED), message: reason.into(), data: None }
}
