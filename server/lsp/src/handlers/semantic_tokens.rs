//! Semantic tokens: all of them, those of a range, or what has changed.

use lam_base::{Place, PositionScanner};
use lam_front::{Word, WordKind};
use lam_ide::features;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::view::View;

/// In the order of [`token_type`].
const TYPES: [&str; 11] = [
    "function",
    "method",
    "class",
    "parameter",
    "variable",
    "property",
    "namespace",
    "interface",
    "type",
    "typeParameter",
    "enumMember",
];
const MODIFIERS: [&str; 2] = ["declaration", "fresh"];

/// A token is sent as five integers, and the offsets of an edit count integers.
const INTEGERS_PER_TOKEN: usize = 5;

pub(crate) fn options() -> SemanticTokensOptions {
    SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: TYPES.map(SemanticTokenType::new).into(),
            token_modifiers: MODIFIERS.map(SemanticTokenModifier::new).into(),
        },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
        ..Default::default()
    }
}

pub(crate) async fn full(session: &Session, uri: &Url) -> Result<Option<SemanticTokensResult>> {
    let answer = |view: &View| {
        let data = encoded(view, view.whole());
        let wants_deltas = view.capabilities.token_deltas;
        let result_id = wants_deltas.then(|| view.sent_tokens.replace(data.clone()).0);
        Ok(Some(SemanticTokens { result_id, data }.into()))
    };
    session.documents.read(uri, answer).await
}

pub(crate) async fn delta(
    session: &Session,
    params: SemanticTokensDeltaParams,
) -> Result<Option<SemanticTokensFullDeltaResult>> {
    let answer = move |view: &View| {
        let data = encoded(view, view.whole());
        let (id, before) = view.sent_tokens.replace(data.clone());
        Ok(Some(match before.filter(|(known, _)| *known == params.previous_result_id) {
            Some((_, old)) => SemanticTokensDelta { result_id: Some(id), edits: edits(&old, &data) }.into(),
            None => SemanticTokens { result_id: Some(id), data }.into(),
        }))
    };
    session.documents.read(&params.text_document.uri, answer).await
}

pub(crate) async fn range(
    session: &Session,
    params: SemanticTokensRangeParams,
) -> Result<Option<SemanticTokensRangeResult>> {
    let answer = move |view: &View| {
        Ok(Some(SemanticTokens { result_id: None, data: encoded(view, view.place(params.range)) }.into()))
    };
    session.documents.read(&params.text_document.uri, answer).await
}

fn encoded(view: &View, within: Place) -> Vec<SemanticToken> {
    let tokens: Vec<_> = features::semantic_tokens(&view.snapshot, within).collect();
    let Some((first, last)) = tokens.first().zip(tokens.last()) else { return Vec::new() };
    let mut scanner = PositionScanner::new(
        view.snapshot.text(within.file),
        first.span.to(last.span),
        view.capabilities.encoding,
    );
    let mut previous = lam_base::Position::default();
    let encode = |token: &Word| {
        let (start, end) = (scanner.to(token.span.start), scanner.to(token.span.end));
        let previous = std::mem::replace(&mut previous, start);
        SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.column - if start.line == previous.line { previous.column } else { 0 },
            length: end.column - start.column,
            token_type: token_type(token.kind),
            token_modifiers_bitset: u32::from(token.is_declaration)
                | u32::from(token.kind == WordKind::Fresh) << 1,
        }
    };
    tokens.iter().map(encode).collect()
}

fn token_type(kind: WordKind) -> u32 {
    match kind {
        WordKind::Function => 0,
        WordKind::Method => 1,
        WordKind::Class => 2,
        WordKind::Parameter => 3,
        WordKind::Fresh | WordKind::Variable => 4,
        WordKind::Field => 5,
        WordKind::Module => 6,
        WordKind::Interface => 7,
        WordKind::Type => 8,
        WordKind::TypeParameter => 9,
        WordKind::Constructor => 10,
    }
}

/// One edit, of all that lies between the common start and the common end.
fn edits(old: &[SemanticToken], new: &[SemanticToken]) -> Vec<SemanticTokensEdit> {
    let start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[start..], &new[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let edit = SemanticTokensEdit {
        start: (INTEGERS_PER_TOKEN * start) as u32,
        delete_count: (INTEGERS_PER_TOKEN * (old.len() - end)) as u32,
        data: Some(new[..new.len() - end].to_vec()),
    };
    if old.is_empty() && new.is_empty() { Vec::new() } else { vec![edit] }
}
