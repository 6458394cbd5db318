use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{CodeLens, Command, Url};

use crate::session::Session;
use crate::view::View;

pub(crate) async fn code_lenses(session: &Session, uri: &Url) -> Result<Option<Vec<CodeLens>>> {
    let answer = |view: &View| {
        // Editors show a command without a name as plain text.
        let lens = |features::CodeLens { place, title }| CodeLens {
            range: view.range(place),
            command: Some(Command::new(title, String::new(), None)),
            data: None,
        };
        Ok(Some(
            features::code_lenses(&view.snapshot, &view.analysis(), view.evidence(), view.file())
                .into_iter()
                .map(lens)
                .collect(),
        ))
    };
    session.documents.read_analysed(uri, answer).await
}
