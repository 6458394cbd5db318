use lam_ide::features::{self, Fold};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{FoldingRange, FoldingRangeKind, Url};

use crate::session::Session;
use crate::view::View;

/// Folds are of whole lines, which every client can show.
pub(crate) async fn folding_ranges(session: &Session, uri: &Url) -> Result<Option<Vec<FoldingRange>>> {
    let answer = |view: &View| {
        let range = |fold: Fold| FoldingRange {
            start_line: fold.first_line,
            end_line: fold.last_line,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..FoldingRange::default()
        };
        let most = view.capabilities.folding_limit.unwrap_or(usize::MAX);
        Ok(Some(features::folds(&view.snapshot, view.file()).into_iter().take(most).map(range).collect()))
    };
    session.documents.read(uri, answer).await
}
