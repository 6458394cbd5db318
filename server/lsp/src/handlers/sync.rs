//! Opening and editing. Neither handler awaits anything, so no later message can overtake them.

use lam_ide::{Document, Language};
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentContentChangeEvent, TextDocumentItem};

use crate::job::Change;
use crate::session::Session;
use crate::snapshot::Snapshot;
use crate::transport::decoded_uri;

pub(crate) fn open(
    session: &Session,
    TextDocumentItem { uri, language_id, version, text }: TextDocumentItem,
) {
    let Some(capabilities) = session.capabilities.get().cloned() else { return };
    let document = Document::new("", language(&language_id, &decoded_uri(&uri)));
    let empty = Snapshot::new(uri.clone(), version, document, capabilities);
    session.documents.open(empty, session.settings.budget(), session.client.clone(), session.outbox.clone());

    let edits = vec![TextDocumentContentChangeEvent { range: None, range_length: None, text }];
    session.documents.change(&uri, Change::Text { version, edits });
}

fn language(id: &str, uri: &str) -> Language {
    match id {
        "lam" => Language::Lam,
        "abs-contracts" => Language::Contracts,
        _ => [uri]
            .into_iter()
            .chain(uri.split(['?', '#']))
            .find_map(Language::of_path)
            .unwrap_or(Language::Lam),
    }
}

pub(crate) fn change(session: &Session, params: DidChangeTextDocumentParams) {
    let change = Change::Text { version: params.text_document.version, edits: params.content_changes };
    session.documents.change(&params.text_document.uri, change);
}
