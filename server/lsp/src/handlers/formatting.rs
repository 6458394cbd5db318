use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{TextEdit, Url};

use crate::backend::Backend;
use crate::snapshot::Snapshot;

/// A syntax error gives no edits and no failure, since editors ask at every save.
pub(crate) async fn formatting(backend: &Backend, uri: &Url) -> Result<Option<Vec<TextEdit>>> {
    let answer =
        |snapshot: &Snapshot| Ok(snapshot.document.formatting().map(|edits| snapshot.text_edits(edits)));
    backend.documents.read(uri, answer).await
}
