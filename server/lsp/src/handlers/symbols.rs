//! The symbols of a document, and of the workspace.
#![expect(deprecated, reason = "a symbol cannot be built without its field `deprecated`")]

use lam_base::Place;
use lam_front::OutlineKind;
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
            let with_members = |symbol: DefinedSymbol| {
                let all = [&symbol].into_iter().chain(&symbol.members);
                all.map(|symbol| information(view, symbol, symbol.whole)).collect::<Vec<_>>()
            };
            return Ok(Some(DocumentSymbolResponse::Flat(symbols.flat_map(with_members).collect())));
        }
        Ok(Some(DocumentSymbolResponse::Nested(symbols.map(|symbol| nested(view, symbol)).collect())))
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
            found.extend(fits.map(|(fit, symbol)| (fit, information(&view, &symbol, symbol.name_place))));
            found.sort_by_key(|&(fit, _)| fit);
            found.truncate(MOST_RESULTS);
        }
        Ok(Some(found.into_iter().map(|(_, symbol)| symbol).collect()))
    };
    run_blocking(search).await
}

pub(super) fn kind(symbol: &DefinedSymbol) -> SymbolKind {
    match symbol.kind {
        OutlineKind::Module => SymbolKind::MODULE,
        OutlineKind::Class => SymbolKind::CLASS,
        OutlineKind::Interface => SymbolKind::INTERFACE,
        OutlineKind::Type => SymbolKind::ENUM,
        OutlineKind::Function => SymbolKind::FUNCTION,
        OutlineKind::Method => SymbolKind::METHOD,
        OutlineKind::Field => SymbolKind::FIELD,
        OutlineKind::Constructor => SymbolKind::ENUM_MEMBER,
    }
}

/// Members have no members, so this recurses once.
fn nested(view: &View, symbol: DefinedSymbol) -> DocumentSymbol {
    let kind = kind(&symbol);
    let children: Vec<_> = symbol.members.into_iter().map(|member| nested(view, member)).collect();
    DocumentSymbol {
        name: symbol.name.to_owned(),
        detail: Some(symbol.signature),
        kind,
        tags: None,
        deprecated: None,
        range: view.range(symbol.whole),
        selection_range: view.range(symbol.name_place),
        children: (!children.is_empty()).then_some(children),
    }
}

fn information(view: &View, symbol: &DefinedSymbol, place: Place) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.to_owned(),
        kind: kind(symbol),
        tags: None,
        deprecated: None,
        location: view.location(place),
        container_name: symbol.container.map(str::to_owned),
    }
}
