use lam_ide::Fold;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{FoldingRange, FoldingRangeKind, Url};

use crate::session::Session;
use crate::snapshot::Snapshot;

/// Folds are of whole lines, which every client can show.
pub(crate) async fn folding_ranges(session: &Session, uri: &Url) -> Result<Option<Vec<FoldingRange>>> {
    let answer = |snapshot: &Snapshot| {
        let range = |fold: Fold| FoldingRange {
            start_line: fold.first_line,
            end_line: fold.last_line,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..FoldingRange::default()
        };
        let most = snapshot.capabilities.folding_limit.unwrap_or(usize::MAX);
        Ok(Some(snapshot.document.folds().into_iter().take(most).map(range).collect()))
    };
    session.documents.read(uri, answer).await
}
