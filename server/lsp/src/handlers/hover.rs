use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use crate::backend::Backend;
use crate::snapshot::Snapshot;

pub(crate) async fn hover(backend: &Backend, params: HoverParams) -> Result<Option<Hover>> {
    let at = params.text_document_position_params;
    let answer = move |snapshot: &Snapshot| {
        Ok(snapshot.document.hover(&snapshot.analysis(), snapshot.offset(at.position)).map(|hover| {
            let content = if snapshot.client.lists("/textDocument/hover/contentFormat", "markdown") {
                MarkupContent { kind: MarkupKind::Markdown, value: hover.content.markdown() }
            } else {
                MarkupContent { kind: MarkupKind::PlainText, value: hover.content.plain() }
            };
            Hover { contents: HoverContents::Markup(content), range: Some(snapshot.range(hover.span)) }
        }))
    };
    backend.documents.read_analysed(&at.text_document.uri, answer).await
}
