use lam_ide::QuickFix;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::capabilities::Capabilities;
use crate::session::Session;
use crate::snapshot::Snapshot;

/// `None` for a client that only knows commands, because a quick fix must carry its edit.
pub(crate) fn options(client: &Capabilities) -> Option<CodeActionOptions> {
    let kinds = Some(vec![CodeActionKind::QUICKFIX]);
    client.code_action_literals.then(|| CodeActionOptions { code_action_kinds: kinds, ..Default::default() })
}

pub(crate) async fn code_actions(
    session: &Session,
    CodeActionParams { text_document, range, context, .. }: CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    let answer = move |snapshot: &Snapshot| {
        let covers_fixes =
            |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
        let is_wanted = context.only.as_ref().is_none_or(|kinds| kinds.iter().any(covers_fixes));
        if !is_wanted || options(&snapshot.capabilities).is_none() {
            return Ok(None);
        }
        let action = |QuickFix { title, edits, problem: (code, span), is_preferred }| {
            let problem = (Some(NumberOrString::String(code.as_str().to_owned())), snapshot.range(span));
            let answered = context
                .diagnostics
                .iter()
                .filter(|shown| shown.code == problem.0 && shown.range == problem.1);
            CodeActionOrCommand::CodeAction(CodeAction {
                title,
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(answered.cloned().collect()),
                edit: Some(snapshot.workspace_edit(edits)),
                is_preferred: snapshot.capabilities.preferred_actions.then_some(is_preferred),
                ..CodeAction::default()
            })
        };
        Ok(Some(
            snapshot
                .document
                .quick_fixes(&snapshot.analysis(), snapshot.span(range))
                .into_iter()
                .map(action)
                .collect(),
        ))
    };
    session.documents.read_analysed(&text_document.uri, answer).await
}
