use lam_ide::features;
use serde_json::json;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{CodeLens, Command, Url};

use crate::session::Session;
use crate::transport::original_uri;
use crate::view::View;

pub(crate) async fn code_lenses(session: &Session, uri: &Url) -> Result<Option<Vec<CodeLens>>> {
    let answer = |view: &View| {
        let lens = |features::CodeLens { place, title, cycle }| {
            let command = match cycle.filter(|_| view.capabilities.show_graph) {
                Some(point) => {
                    let arguments = vec![json!(original_uri(view.uri.as_str())), json!(view.position(point))];
                    Command::new(
                        format!("{title} · show the cycle"),
                        "lam.showGraph".to_owned(),
                        Some(arguments),
                    )
                }
                // Editors show a command without a name as plain text.
                None => Command::new(title, String::new(), None),
            };
            CodeLens { range: view.range(place), command: Some(command), data: None }
        };
        Ok(Some(
            features::code_lenses(
                &view.snapshot,
                &view.analysis(),
                view.evidence(),
                view.diagnostics(),
                view.file(),
            )
            .into_iter()
            .map(lens)
            .collect(),
        ))
    };
    session.documents.read_analysed(uri, answer).await
}
