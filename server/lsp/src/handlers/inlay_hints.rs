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
        let after = |point, label: String, tooltip: String| InlayHint {
            label: label.into(),
            tooltip: Some(tooltip.into()),
            padding_left: Some(true),
            padding_right: None,
            ..hint(point)
        };
        let within = view.place(params.range);
        let calls = features::blocking_calls(&view.snapshot, within).into_iter();
        let calls = calls.map(|call| after(call.point, call.label.to_owned(), call.explanation.plain()));
        let waits = features::wait_marks(view.diagnostics(), within).into_iter();
        let waits = waits.map(|wait| after(wait.point, wait.label, wait.explanation));
        Ok(Some(features::new_names(&view.snapshot, within).map(hint).chain(calls).chain(waits).collect()))
    };
    session.documents.read_analysed(&params.text_document.uri, answer).await
}
