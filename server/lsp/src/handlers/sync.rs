//! Opening, editing and closing. No handler here awaits anything, so no later message can overtake it.

use lam_front::{Language, Languages};
use lam_ide::Snapshot;
use tower_lsp::lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent, TextDocumentItem, Url,
};

use crate::change::Change;
use crate::session::Session;
use crate::transport::decoded_uri;
use crate::view::View;

pub(crate) fn open(
    session: &Session,
    TextDocumentItem { uri, language_id, version, text }: TextDocumentItem,
) {
    let Some(capabilities) = session.capabilities.get().cloned() else { return };
    let (files, language) =
        (session.files.clone(), language(session.languages, &language_id, &decoded_uri(&uri)));
    let empty = Snapshot::open(files.workspace.clone(), files.file(&uri), "".into(), language);
    session.documents.open(
        View::new(uri.clone(), empty, capabilities, files),
        session.settings.budget(),
        session.client.clone(),
    );

    let edits = vec![TextDocumentContentChangeEvent { range: None, range_length: None, text }];
    session.documents.change(&uri, Change::Text { version, edits });
}

fn language(languages: Languages, id: &str, uri: &str) -> &'static Language {
    let by_extension =
        || [uri].into_iter().chain(uri.split(['?', '#'])).find_map(|path| languages.of_path(path));
    languages.with_id(id).or_else(by_extension).unwrap_or(languages.fallback())
}

pub(crate) fn change(session: &Session, params: DidChangeTextDocumentParams) {
    let change = Change::Text { version: params.text_document.version, edits: params.content_changes };
    session.documents.change(&params.text_document.uri, change);
}

pub(crate) fn close(session: &Session, uri: &Url) {
    if let Some(file) = session.documents.close(uri) {
        session.files.close(file);
    }
    if session.documents.is_empty() {
        session.files.forget_saved_texts();
    }
}
