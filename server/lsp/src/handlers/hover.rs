use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Hover, HoverContents, HoverParams};

use crate::session::Session;
use crate::view::{View, markup_content};

pub(crate) async fn hover(session: &Session, params: HoverParams) -> Result<Option<Hover>> {
    let at = params.text_document_position_params;
    let answer = move |view: &View| {
        let (analysis, cursor) = (view.analysis(), view.point(at.position));
        Ok(features::hover(&view.snapshot, &analysis, view.evidence(), view.diagnostics(), cursor).map(
            |hover| {
                let content = markup_content(&hover.content, &view.capabilities.hover_format);
                Hover { contents: HoverContents::Markup(content), range: Some(view.range(hover.place)) }
            },
        ))
    };
    session.documents.read_analysed(&at.text_document.uri, answer).await
}
