//! The symbols of a document, and of the workspace.
#![expect(deprecated, reason = "a symbol cannot be built without its field `deprecated`")]

use std::sync::Arc;

use lam_ide::{DefinedSymbol, Language};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::blocking::run_blocking;
use crate::session::Session;
use crate::snapshot::Snapshot;
use crate::workspace;

/// The most results of one search.
const MOST_RESULTS: usize = 256;

pub(crate) async fn of_document(session: &Session, uri: &Url) -> Result<Option<DocumentSymbolResponse>> {
    let answer = |snapshot: &Snapshot| {
        let symbols = snapshot.document.symbols();
        if !snapshot.capabilities.nested_symbols {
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
    session.documents.read(uri, answer).await
}

pub(crate) async fn of_workspace(session: &Session, query: String) -> Result<Option<Vec<SymbolInformation>>> {
    let Some(capabilities) = session.capabilities.get().cloned() else { return Ok(None) };
    let (folders, mut open) = (session.folders.paths(), session.documents.snapshots(false).await);
    let search = move || {
        open.sort_by(|a, b| a.uri.cmp(&b.uri));
        let saved =
            workspace::saved_documents(&folders, open.iter().map(|snapshot| snapshot.uri.clone()).collect())
                .map(|(uri, document)| Snapshot::new(uri, 0, document, Arc::clone(&capabilities)));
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
    run_blocking(search).await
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
