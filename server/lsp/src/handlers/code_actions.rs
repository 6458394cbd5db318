use lam_ide::features::{self, QuickFix};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::capabilities::Capabilities;
use crate::session::Session;
use crate::view::View;

/// `None` for a client that only knows commands, because a quick fix must carry its edit.
pub(crate) fn options(client: &Capabilities) -> Option<CodeActionOptions> {
    let kinds = Some(vec![CodeActionKind::QUICKFIX]);
    client.code_action_literals.then(|| CodeActionOptions { code_action_kinds: kinds, ..Default::default() })
}

pub(crate) async fn code_actions(
    session: &Session,
    CodeActionParams { text_document, range, context, .. }: CodeActionParams,
) -> Result<Option<CodeActionResponse>> {
    let answer = move |view: &View| {
        let covers_fixes =
            |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
        let is_wanted = context.only.as_ref().is_none_or(|kinds| kinds.iter().any(covers_fixes));
        if !is_wanted || options(&view.capabilities).is_none() {
            return Ok(None);
        }
        let action = |QuickFix { title, edits, problem: (code, place), is_preferred }| {
            let problem = (Some(NumberOrString::String(code.as_str().to_owned())), view.range(place));
            let answered = context
                .diagnostics
                .iter()
                .filter(|shown| shown.code == problem.0 && shown.range == problem.1);
            CodeActionOrCommand::CodeAction(CodeAction {
                title,
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(answered.cloned().collect()),
                edit: Some(view.workspace_edit(&edits)),
                is_preferred: view.capabilities.preferred_actions.then_some(is_preferred),
                ..CodeAction::default()
            })
        };
        let (analysis, within) = (view.analysis(), view.place(range));
        let mut fixes = features::quick_fixes(&view.snapshot, &analysis, within);
        // Editors ask by themselves at each move of the cursor, and these fixes analyse the program again.
        if context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC) {
            let (snapshot, shown) = (&view.snapshot, view.diagnostics());
            fixes.extend(features::remedies(snapshot, &analysis, shown, within));
            fixes.extend(features::releasing_fixes(snapshot, analysis.budget(), shown, within));
        }
        Ok(Some(fixes.into_iter().map(action).collect()))
    };
    session.documents.read_analysed(&text_document.uri, answer).await
}
