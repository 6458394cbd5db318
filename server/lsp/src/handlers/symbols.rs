//! The symbols of a document, and of the workspace.
#![expect(deprecated, reason = "a symbol cannot be built without its field `deprecated`")]

use lam_base::Place;
use lam_front::WordKind;
use lam_ide::Snapshot;
use lam_ide::features::{self, DefinedSymbol};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::blocking::run_blocking;
use crate::folders::saved_documents;
use crate::session::Session;
use crate::view::View;

/// The most results of one search.
const MOST_RESULTS: usize = 256;

pub(crate) async fn of_document(session: &Session, uri: &Url) -> Result<Option<DocumentSymbolResponse>> {
    let answer = |view: &View| {
        let symbols = features::symbols(&view.snapshot, view.file());
        if !view.capabilities.nested_symbols {
            let flat = symbols.map(|symbol| information(view, symbol.name, symbol.whole));
            return Ok(Some(DocumentSymbolResponse::Flat(flat.collect())));
        }
        let nested = symbols.map(|DefinedSymbol { name, signature, name_place, whole }| DocumentSymbol {
            name: name.to_owned(),
            detail: Some(signature),
            kind: kind(view),
            tags: None,
            deprecated: None,
            range: view.range(whole),
            selection_range: view.range(name_place),
            children: None,
        });
        Ok(Some(DocumentSymbolResponse::Nested(nested.collect())))
    };
    session.documents.read(uri, answer).await
}

pub(crate) async fn of_workspace(session: &Session, query: String) -> Result<Option<Vec<SymbolInformation>>> {
    let Some(capabilities) = session.capabilities.get().cloned() else { return Ok(None) };
    let (folders, mut open) = (session.folders.paths(), session.documents.views(false).await);
    let (languages, files) = (session.languages, session.files.clone());
    let search = move || {
        open.sort_by(|a, b| a.uri.cmp(&b.uri));
        let saved = saved_documents(&folders, open.iter().map(|view| view.uri.clone()).collect(), languages);
        // Only a file's own symbols are wanted, so what it imports is not read.
        let saved = saved.map(|(uri, text, language)| {
            View::new(uri, Snapshot::of_text(&text, language), capabilities.clone(), files.clone())
        });
        let mut found = Vec::new();
        for view in open.into_iter().chain(saved) {
            let fits =
                features::search_symbols(&view.snapshot, view.file(), &query, MOST_RESULTS).into_iter();
            found.extend(fits.map(|(fit, symbol)| (fit, information(&view, symbol.name, symbol.name_place))));
            found.sort_by_key(|&(fit, _)| fit);
            found.truncate(MOST_RESULTS);
        }
        Ok(Some(found.into_iter().map(|(_, symbol)| symbol).collect()))
    };
    run_blocking(search).await
}

pub(super) fn kind(view: &View) -> SymbolKind {
    if view.snapshot.language.definitions == WordKind::Method {
        SymbolKind::METHOD
    } else {
        SymbolKind::FUNCTION
    }
}

fn information(view: &View, name: &str, place: Place) -> SymbolInformation {
    SymbolInformation {
        name: name.to_owned(),
        kind: kind(view),
        tags: None,
        deprecated: None,
        location: view.location(place),
        container_name: None,
    }
}
