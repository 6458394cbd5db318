//! Opening, editing and closing. None of these waits, so none can be overtaken.

use std::sync::atomic::Ordering::Relaxed;

use lam_ide::{Document, Language};
use tower_lsp::lsp_types::{
    DidChangeTextDocumentParams, TextDocumentContentChangeEvent, TextDocumentItem, Url,
};

use crate::backend::Backend;
use crate::publish::Publisher;
use crate::snapshot::Snapshot;
use crate::transport::decoded;
use crate::worker::{Change, Handle};

pub(crate) fn open(
    backend: &Backend,
    TextDocumentItem { uri, language_id, version, text }: TextDocumentItem,
) {
    let Some(client) = backend.abilities.get().cloned() else { return };
    let document = Document::new("", language(&language_id, &decoded(&uri)));
    let empty = Snapshot::new(uri.clone(), version, document, client);
    let publisher = Publisher::new(&empty, backend.outbox.clone());
    backend
        .documents
        .open(&uri, Handle::spawn(empty, backend.budget.load(Relaxed), publisher, backend.client.clone()));

    let edits = vec![TextDocumentContentChangeEvent { range: None, range_length: None, text }];
    backend.documents.change(&uri, Change::Text { version, edits });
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

pub(crate) fn change(backend: &Backend, params: DidChangeTextDocumentParams) {
    let change = Change::Text { version: params.text_document.version, edits: params.content_changes };
    backend.documents.change(&params.text_document.uri, change);
}

pub(crate) fn close(backend: &Backend, uri: &Url) {
    if let Some(handle) = backend.documents.close(uri) {
        handle.publisher.clear();
    }
}
