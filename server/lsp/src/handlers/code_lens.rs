use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{CodeLens, Command, Url};

use crate::session::Session;
use crate::snapshot::Snapshot;

pub(crate) async fn code_lenses(session: &Session, uri: &Url) -> Result<Option<Vec<CodeLens>>> {
    let answer = |snapshot: &Snapshot| {
        // Editors show a command without a name as plain text.
        let lens = |lam_ide::CodeLens { span, title }| CodeLens {
            range: snapshot.range(span),
            command: Some(Command::new(title, String::new(), None)),
            data: None,
        };
        Ok(Some(snapshot.document.code_lenses(&snapshot.analysis()).into_iter().map(lens).collect()))
    };
    session.documents.read_analysed(uri, answer).await
}
