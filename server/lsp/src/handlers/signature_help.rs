use lam_base::Span;
use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::view::{View, documentation};

pub(crate) async fn signature_help(
    session: &Session,
    at: TextDocumentPositionParams,
) -> Result<Option<SignatureHelp>> {
    let answer = move |view: &View| {
        Ok(features::signature_help(&view.snapshot, view.point(at.position)).map(|help| {
            let client = &view.capabilities;
            let labels = if client.parameter_offsets {
                offsets(&help.label, &help.parameters)
            } else {
                help.parameters
                    .iter()
                    .map(|&span| ParameterLabel::Simple(help.label.as_str()[span].into()))
                    .collect()
            };
            let parameters =
                labels.into_iter().map(|label| ParameterInformation { label, documentation: None });
            let signature = SignatureInformation {
                label: help.label,
                documentation: help
                    .documentation
                    .map(|markup| documentation(&markup, &client.signature_format)),
                parameters: Some(parameters.collect()),
                active_parameter: None,
            };
            let active_parameter = Some(help.active as u32);
            SignatureHelp { signatures: vec![signature], active_signature: Some(0), active_parameter }
        }))
    };
    session.documents.read(&at.text_document.uri, answer).await
}

/// Offsets in a label count UTF-16 units, whatever the encoding of positions is.
fn offsets(label: &str, parameters: &[Span]) -> Vec<ParameterLabel> {
    let (mut start, mut units) = (0, 0);
    let mut count_to = |end| {
        units += label[Span { start, end }].encode_utf16().count() as u32;
        start = end;
        units
    };
    parameters
        .iter()
        .map(|span| ParameterLabel::LabelOffsets([span.start, span.end].map(&mut count_to)))
        .collect()
}
