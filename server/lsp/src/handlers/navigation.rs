//! Definition, references and highlights.

use lam_ide::{Link, Reference};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::snapshot::Snapshot;

pub(crate) async fn definition(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<GotoDefinitionResponse>> {
    let answer = move |snapshot: &Snapshot| {
        Ok(snapshot.document.definition(snapshot.offset(at.position)).map(|Link { origin, name, whole }| {
            if !snapshot.capabilities.definition_links {
                return GotoDefinitionResponse::Scalar(snapshot.location(name));
            }
            GotoDefinitionResponse::Link(vec![LocationLink {
                origin_selection_range: Some(snapshot.range(origin)),
                target_uri: snapshot.uri.clone(),
                target_range: snapshot.range(whole),
                target_selection_range: snapshot.range(name),
            }])
        }))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn references(session: &Session, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
    let (at, context) = (params.text_document_position, params.context);
    let answer = move |snapshot: &Snapshot| {
        let references = snapshot.document.references(snapshot.offset(at.position)).into_iter();
        let wanted = references.filter(|reference| context.include_declaration || !reference.is_declaration);
        Ok(Some(wanted.map(|reference| snapshot.location(reference.span)).collect()))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

pub(crate) async fn highlights(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let answer = move |snapshot: &Snapshot| {
        let highlight = |Reference { span, is_declaration }| DocumentHighlight {
            range: snapshot.range(span),
            kind: Some(if is_declaration {
                DocumentHighlightKind::WRITE
            } else {
                DocumentHighlightKind::READ
            }),
        };
        Ok(Some(
            snapshot.document.references(snapshot.offset(at.position)).into_iter().map(highlight).collect(),
        ))
    };
    session.documents.read(&at.text_document.uri, answer).await
}
