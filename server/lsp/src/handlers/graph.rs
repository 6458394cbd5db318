//! `lam/graph`: a picture of a circularity, of a schedule, or of the call graph.

use lam_ide::features::{call_graph, cycle_graph, schedule_graph};
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Position, Range, TextDocumentIdentifier, Url};

use crate::session::Session;
use crate::view::View;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct GraphParams {
    text_document: TextDocumentIdentifier,
    position: Option<Position>,
    calls: Option<bool>,
    schedule: Option<bool>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct GraphResponse {
    title: String,
    svg: String,
    /// An element with `data-link="K"` stands for `links[K]`.
    links: Vec<Range>,
    /// The file of each link.
    link_uris: Vec<Url>,
}

pub(crate) async fn graph(session: &Session, params: GraphParams) -> Result<Option<GraphResponse>> {
    let answer = move |view: &View| {
        let (snapshot, cursor) = (&view.snapshot, params.position.map(|at| view.point(at)));
        let drawn = if params.calls == Some(true) {
            call_graph(snapshot, &view.analysis()).map(|graph| (graph.svg_without_title(), graph.title))
        } else if params.schedule == Some(true) {
            let graph = view.report.as_ref().and_then(|report| schedule_graph(snapshot, report, cursor));
            graph.map(|graph| (graph.svg_without_title(), graph.title))
        } else {
            let graph = view.report.as_ref().and_then(|report| cycle_graph(snapshot, report, cursor));
            graph.map(|graph| (graph.svg_without_title(), graph.title))
        };
        Ok(drawn.map(|(svg, title)| {
            let (links, link_uris) =
                svg.links.into_iter().map(|place| (view.range(place), view.uri_of(place.file))).unzip();
            GraphResponse { title, svg: svg.text, links, link_uris }
        }))
    };
    session.documents.read_analysed(&params.text_document.uri, answer).await
}
