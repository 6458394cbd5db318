use lam_ide::{Calls, DefinedSymbol, Span};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::snapshot::Snapshot;

pub(crate) async fn prepare(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<Vec<CallHierarchyItem>>> {
    let answer = move |snapshot: &Snapshot| {
        Ok(snapshot
            .document
            .function_at(snapshot.offset(at.position))
            .map(|symbol| vec![item(snapshot, symbol)]))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn incoming(
    session: &Session,
    callee: CallHierarchyItem,
) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
    let answer = move |snapshot: &Snapshot| {
        let calls =
            snapshot.document.incoming_calls(&callee.name, snapshot.offset(callee.selection_range.start));
        let call = |Calls { other, sites }| CallHierarchyIncomingCall {
            from: item(snapshot, other),
            from_ranges: ranges(snapshot, sites),
        };
        Ok(Some(calls.into_iter().map(call).collect()))
    };
    session.documents.read(&callee.uri, answer).await
}

pub(crate) async fn outgoing(
    session: &Session,
    caller: CallHierarchyItem,
) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
    let answer = move |snapshot: &Snapshot| {
        let calls =
            snapshot.document.outgoing_calls(&caller.name, snapshot.offset(caller.selection_range.start));
        let call = |Calls { other, sites }| CallHierarchyOutgoingCall {
            to: item(snapshot, other),
            from_ranges: ranges(snapshot, sites),
        };
        Ok(Some(calls.into_iter().map(call).collect()))
    };
    session.documents.read(&caller.uri, answer).await
}

fn item(snapshot: &Snapshot, symbol: DefinedSymbol) -> CallHierarchyItem {
    CallHierarchyItem {
        name: symbol.name.to_owned(),
        kind: super::symbols::kind(snapshot),
        tags: None,
        detail: Some(symbol.signature),
        uri: snapshot.uri.clone(),
        range: snapshot.range(symbol.whole),
        selection_range: snapshot.range(symbol.name_span),
        data: None,
    }
}

fn ranges(snapshot: &Snapshot, sites: Vec<Span>) -> Vec<Range> {
    sites.into_iter().map(|site| snapshot.range(site)).collect()
}
