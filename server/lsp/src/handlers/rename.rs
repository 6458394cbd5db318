use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::errors::request_failed;
use crate::session::Session;
use crate::view::View;

pub(crate) async fn prepare(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let answer = move |view: &View| {
        let view = view.with_relatives();
        let place =
            features::prepare_rename(&view.snapshot, view.point(at.position)).map_err(request_failed)?;
        let placeholder = view.snapshot.slice(place).into_owned();
        Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range: view.range(place), placeholder }))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn rename(session: &Session, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let (at, new_name) = (params.text_document_position, params.new_name);
    let answer = move |view: &View| {
        let view = view.with_relatives();
        let edits =
            features::rename(&view.snapshot, view.point(at.position), &new_name).map_err(request_failed)?;
        Ok(Some(view.workspace_edit(&edits)))
    };
    session.documents.read(&at.text_document.uri, answer).await
}
