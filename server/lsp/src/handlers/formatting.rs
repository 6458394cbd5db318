use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, TextEdit, Url};

use crate::session::Session;
use crate::view::View;

/// A syntax error gives no edits and no failure, since editors ask at every save.
pub(crate) async fn formatting(session: &Session, uri: &Url) -> Result<Option<Vec<TextEdit>>> {
    let answer = |view: &View| {
        let Some(edits) = features::formatting(&view.snapshot, view.file()) else { return Ok(None) };
        let mut edits = view.text_edits(&edits);
        if let Some(last) = edits.last_mut() {
            extend_past_the_last_line(last, view.position(view.whole().end()));
        }
        Ok(Some(edits))
    };
    session.documents.read(uri, answer).await
}

/// Neovim takes a line end that is added to the last line for a new blank line, unless the edit reaches
/// the start of the next line. To other clients, that position means the end of the text.
fn extend_past_the_last_line(edit: &mut TextEdit, end_of_text: Position) {
    if edit.range.end == end_of_text && end_of_text.character > 0 {
        edit.range.end = Position::new(end_of_text.line + 1, 0);
    }
}
