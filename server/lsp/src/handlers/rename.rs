use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::errors::request_failed;
use crate::session::Session;
use crate::snapshot::Snapshot;

pub(crate) async fn prepare(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let answer = move |snapshot: &Snapshot| {
        let span = snapshot.document.prepare_rename(snapshot.offset(at.position)).map_err(request_failed)?;
        let placeholder = snapshot.document.text().slice(span).into_owned();
        Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range: snapshot.range(span), placeholder }))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn rename(session: &Session, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let (at, new_name) = (params.text_document_position, params.new_name);
    let answer = move |snapshot: &Snapshot| {
        let edits =
            snapshot.document.rename(snapshot.offset(at.position), &new_name).map_err(request_failed)?;
        Ok(Some(snapshot.workspace_edit(edits)))
    };
    session.documents.read(&at.text_document.uri, answer).await
}
