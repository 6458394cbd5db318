use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Hover, HoverContents, HoverParams};

use crate::session::Session;
use crate::snapshot::{Snapshot, markup_content};

pub(crate) async fn hover(session: &Session, params: HoverParams) -> Result<Option<Hover>> {
    let at = params.text_document_position_params;
    let answer = move |snapshot: &Snapshot| {
        Ok(snapshot.document.hover(&snapshot.analysis(), snapshot.offset(at.position)).map(|hover| {
            let content = markup_content(&hover.content, &snapshot.capabilities.hover_format);
            Hover { contents: HoverContents::Markup(content), range: Some(snapshot.range(hover.span)) }
        }))
    };
    session.documents.read_analysed(&at.text_document.uri, answer).await
}
