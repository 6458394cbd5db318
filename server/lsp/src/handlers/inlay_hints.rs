use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{InlayHint, InlayHintParams};

use crate::session::Session;
use crate::view::View;

pub(crate) async fn inlay_hints(
    session: &Session,
    params: InlayHintParams,
) -> Result<Option<Vec<InlayHint>>> {
    let answer = move |view: &View| {
        let hint = |point| InlayHint {
            position: view.position(point),
            label: "new".to_owned().into(),
            kind: None,
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: Some(true),
            data: None,
        };
        Ok(Some(features::new_names(&view.snapshot, view.place(params.range)).map(hint).collect()))
    };
    session.documents.read(&params.text_document.uri, answer).await
}
