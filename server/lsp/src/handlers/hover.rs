use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Hover, HoverContents, HoverParams};

use crate::session::Session;
use crate::view::{View, markup_content};

pub(crate) async fn hover(session: &Session, params: HoverParams) -> Result<Option<Hover>> {
    let at = params.text_document_position_params;
    let answer = move |view: &View| {
        Ok(features::hover(&view.snapshot, &view.analysis(), view.evidence(), view.point(at.position)).map(
            |hover| {
                let content = markup_content(&hover.content, &view.capabilities.hover_format);
                Hover { contents: HoverContents::Markup(content), range: Some(view.range(hover.place)) }
            },
        ))
    };
    session.documents.read_analysed(&at.text_document.uri, answer).await
}
