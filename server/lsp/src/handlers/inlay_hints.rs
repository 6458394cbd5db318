use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{InlayHint, InlayHintParams};

use crate::session::Session;
use crate::snapshot::Snapshot;

pub(crate) async fn inlay_hints(
    session: &Session,
    params: InlayHintParams,
) -> Result<Option<Vec<InlayHint>>> {
    let answer = move |snapshot: &Snapshot| {
        let hint = |offset| InlayHint {
            position: snapshot.position(offset),
            label: "new".to_owned().into(),
            kind: None,
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: Some(true),
            data: None,
        };
        Ok(Some(snapshot.document.new_names(snapshot.span(params.range)).map(hint).collect()))
    };
    session.documents.read(&params.text_document.uri, answer).await
}
