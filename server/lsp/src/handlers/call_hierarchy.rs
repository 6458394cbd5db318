use lam_base::Place;
use lam_ide::features::{self, CallSites, DefinedSymbol};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::view::View;

pub(crate) async fn prepare(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<Vec<CallHierarchyItem>>> {
    let answer = move |view: &View| {
        Ok(features::function_at(&view.snapshot, view.point(at.position))
            .map(|symbol| vec![item(view, symbol)]))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn incoming(
    session: &Session,
    callee: CallHierarchyItem,
) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
    let document = document_of(&callee);
    let answer = move |view: &View| {
        let view = &view.with_relatives();
        let Some(point) = view.point_in(&callee.uri, callee.selection_range.start) else { return Ok(None) };
        let calls = features::incoming_calls(&view.snapshot, &callee.name, point);
        let call = |CallSites { other, sites }| CallHierarchyIncomingCall {
            from: item(view, other),
            from_ranges: ranges(view, sites),
        };
        Ok(Some(calls.into_iter().map(call).collect()))
    };
    session.documents.read(&document, answer).await
}

pub(crate) async fn outgoing(
    session: &Session,
    caller: CallHierarchyItem,
) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
    let document = document_of(&caller);
    let answer = move |view: &View| {
        let view = &view.with_relatives();
        let Some(point) = view.point_in(&caller.uri, caller.selection_range.start) else { return Ok(None) };
        let calls = features::outgoing_calls(&view.snapshot, &caller.name, point);
        let call = |CallSites { other, sites }| CallHierarchyOutgoingCall {
            to: item(view, other),
            from_ranges: ranges(view, sites),
        };
        Ok(Some(calls.into_iter().map(call).collect()))
    };
    session.documents.read(&document, answer).await
}

/// An item in another file, which may be closed, names the document that it was found from.
fn document_of(item: &CallHierarchyItem) -> Url {
    item.data.as_ref().and_then(|data| data.as_str()?.parse().ok()).unwrap_or_else(|| item.uri.clone())
}

fn item(view: &View, symbol: DefinedSymbol) -> CallHierarchyItem {
    CallHierarchyItem {
        name: symbol.full_name(),
        kind: super::symbols::kind(&symbol),
        tags: None,
        detail: Some(symbol.signature),
        uri: view.uri_of(symbol.whole.file),
        range: view.range(symbol.whole),
        selection_range: view.range(symbol.name_place),
        data: (symbol.whole.file != view.file()).then(|| view.uri.as_str().into()),
    }
}

fn ranges(view: &View, sites: Vec<Place>) -> Vec<Range> {
    sites.into_iter().map(|site| view.range(site)).collect()
}
