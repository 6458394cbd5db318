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
    let answer = move |view: &View| {
        let calls =
            features::incoming_calls(&view.snapshot, &callee.name, view.point(callee.selection_range.start));
        let call = |CallSites { other, sites }| CallHierarchyIncomingCall {
            from: item(view, other),
            from_ranges: ranges(view, sites),
        };
        Ok(Some(calls.into_iter().map(call).collect()))
    };
    session.documents.read(&callee.uri, answer).await
}

pub(crate) async fn outgoing(
    session: &Session,
    caller: CallHierarchyItem,
) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
    let answer = move |view: &View| {
        let calls =
            features::outgoing_calls(&view.snapshot, &caller.name, view.point(caller.selection_range.start));
        let call = |CallSites { other, sites }| CallHierarchyOutgoingCall {
            to: item(view, other),
            from_ranges: ranges(view, sites),
        };
        Ok(Some(calls.into_iter().map(call).collect()))
    };
    session.documents.read(&caller.uri, answer).await
}

fn item(view: &View, symbol: DefinedSymbol) -> CallHierarchyItem {
    CallHierarchyItem {
        name: symbol.name.to_owned(),
        kind: super::symbols::kind(&symbol),
        tags: None,
        detail: Some(symbol.signature),
        uri: view.uri_of(symbol.whole.file),
        range: view.range(symbol.whole),
        selection_range: view.range(symbol.name_place),
        data: None,
    }
}

fn ranges(view: &View, sites: Vec<Place>) -> Vec<Range> {
    sites.into_iter().map(|site| view.range(site)).collect()
}
