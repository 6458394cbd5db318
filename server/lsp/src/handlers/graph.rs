//! `lam/graph`: a picture of a circularity, or of the call graph.

use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, Range, TextDocumentIdentifier};

use crate::session::Session;
use crate::snapshot::Snapshot;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct GraphParams {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
    calls: Option<bool>,
}

#[derive(Serialize)]
pub(crate) struct GraphResponse {
    title: String,
    svg: String,
    /// An element with `data-link="K"` stands for `links[K]`.
    links: Vec<Range>,
}

pub(crate) async fn graph(session: &Session, params: GraphParams) -> Result<Option<GraphResponse>> {
    let answer = move |snapshot: &Snapshot| {
        let (document, analysis) = (&snapshot.document, snapshot.analysis());
        let graph = if params.calls == Some(true) {
            document.call_graph(&analysis)
        } else {
            document.cycle_graph(&document.report(&analysis), params.position.map(|at| snapshot.offset(at)))
        };
        Ok(graph.map(|graph| {
            let svg = graph.svg_without_title();
            let links = svg.links.into_iter().map(|span| snapshot.range(span)).collect();
            GraphResponse { title: graph.title, svg: svg.text, links }
        }))
    };
    session.documents.read_analysed(&params.text_document.uri, answer).await
}
