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
        let blocking = |call: features::BlockingCall| InlayHint {
            label: call.label.to_owned().into(),
            tooltip: Some(call.explanation.plain().into()),
            padding_left: Some(true),
            padding_right: None,
            ..hint(call.point)
        };
        let within = view.place(params.range);
        let calls = features::blocking_calls(&view.snapshot, within).into_iter().map(blocking);
        Ok(Some(features::new_names(&view.snapshot, within).map(hint).chain(calls).collect()))
    };
    session.documents.read(&params.text_document.uri, answer).await
}
