//! The symbols of a document, and of the workspace.
#![expect(deprecated, reason = "a symbol cannot be built without its field `deprecated`")]

use std::sync::Arc;

use lam_ide::{DefinedSymbol, Language};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::backend::Backend;
use crate::documents::off_the_main_task;
use crate::snapshot::Snapshot;
use crate::workspace;

/// The most results of one search.
const MOST_RESULTS: usize = 256;

pub(crate) async fn of_document(backend: &Backend, uri: &Url) -> Result<Option<DocumentSymbolResponse>> {
    let answer = |snapshot: &Snapshot| {
        let symbols = snapshot.document.symbols();
        if !snapshot.client.has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") {
            let flat = symbols.map(|symbol| information(snapshot, symbol.name, symbol.whole));
            return Ok(Some(DocumentSymbolResponse::Flat(flat.collect())));
        }
        let nested = symbols.map(|DefinedSymbol { name, signature, name_span, whole }| DocumentSymbol {
            name: name.to_owned(),
            detail: Some(signature),
            kind: kind(snapshot),
            tags: None,
            deprecated: None,
            range: snapshot.range(whole),
            selection_range: snapshot.range(name_span),
            children: None,
        });
        Ok(Some(DocumentSymbolResponse::Nested(nested.collect())))
    };
    backend.documents.read(uri, answer).await
}

pub(crate) async fn of_workspace(backend: &Backend, query: String) -> Result<Option<Vec<SymbolInformation>>> {
    let Some(client) = backend.abilities.get().cloned() else { return Ok(None) };
    let (folders, mut open) = (backend.folders.paths(), backend.documents.snapshots(false).await);
    let search = move || {
        open.sort_by(|a, b| a.uri.cmp(&b.uri));
        let saved =
            workspace::saved_documents(&folders, open.iter().map(|snapshot| snapshot.uri.clone()).collect())
                .map(|(uri, document)| Snapshot::new(uri, 0, document, Arc::clone(&client)));
        let mut found = Vec::new();
        for snapshot in open.into_iter().chain(saved) {
            let fits = snapshot.document.search_symbols(&query, MOST_RESULTS).into_iter();
            found.extend(
                fits.map(|(fit, symbol)| (fit, information(&snapshot, symbol.name, symbol.name_span))),
            );
            found.sort_by_key(|&(fit, _)| fit);
            found.truncate(MOST_RESULTS);
        }
        Ok(Some(found.into_iter().map(|(_, symbol)| symbol).collect()))
    };
    off_the_main_task(search).await
}

pub(super) fn kind(snapshot: &Snapshot) -> SymbolKind {
    if snapshot.document.language() == Language::Lam { SymbolKind::FUNCTION } else { SymbolKind::METHOD }
}

fn information(snapshot: &Snapshot, name: &str, span: lam_ide::Span) -> SymbolInformation {
    SymbolInformation {
        name: name.to_owned(),
        kind: kind(snapshot),
        tags: None,
        deprecated: None,
        location: snapshot.location(span),
        container_name: None,
    }
}
