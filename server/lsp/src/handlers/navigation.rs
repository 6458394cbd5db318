//! Definition, implementations, references and highlights.

use lam_ide::features::{self, DefinitionLink, Reference};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::view::View;

pub(crate) async fn definition(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<GotoDefinitionResponse>> {
    let answer = move |view: &View| {
        let cursor = view.point(at.position);
        let wider = features::is_unknown_name(&view.snapshot, cursor).then(|| view.with_relatives());
        let view = wider.as_ref().unwrap_or(view);
        Ok(features::definition(&view.snapshot, cursor).map(|DefinitionLink { origin, name, whole }| {
            if !view.capabilities.definition_links {
                return GotoDefinitionResponse::Scalar(view.location(name));
            }
            GotoDefinitionResponse::Link(vec![LocationLink {
                origin_selection_range: Some(view.range(origin)),
                target_uri: view.uri_of(name.file),
                target_range: view.range(whole),
                target_selection_range: view.range(name),
            }])
        }))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn implementations(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<GotoDefinitionResponse>> {
    let answer = move |view: &View| {
        let view = view.with_relatives();
        let places = features::implementations(&view.snapshot, view.point(at.position));
        Ok(Some(GotoDefinitionResponse::Array(
            places.into_iter().map(|place| view.location(place)).collect(),
        )))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn references(session: &Session, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
    let (at, context) = (params.text_document_position, params.context);
    let answer = move |view: &View| {
        let view = view.with_relatives();
        let references = features::references(&view.snapshot, view.point(at.position)).into_iter();
        let wanted = references.filter(|reference| context.include_declaration || !reference.is_declaration);
        Ok(Some(wanted.map(|reference| view.location(reference.place)).collect()))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn highlights(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let answer = move |view: &View| {
        let highlight = |Reference { place, is_declaration }| DocumentHighlight {
            range: view.range(place),
            kind: Some(if is_declaration {
                DocumentHighlightKind::WRITE
            } else {
                DocumentHighlightKind::READ
            }),
        };
        Ok(Some(
            features::references(&view.snapshot, view.point(at.position))
                .into_iter()
                .filter(|found| found.place.file == view.file())
                .map(highlight)
                .collect(),
        ))
    };
    session.documents.read(&at.text_document.uri, answer).await
}
