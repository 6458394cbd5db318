//! Semantic tokens: all of them, those of a range, or what has changed.

use lam_ide::{Role, Span};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::session::Session;
use crate::snapshot::Snapshot;

/// In the order of [`kind`].
const TYPES: [&str; 6] = ["function", "method", "class", "parameter", "variable", "property"];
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
    let answer = |snapshot: &Snapshot| {
        let data = encoded(snapshot, snapshot.document.text().whole());
        let wants_deltas = snapshot.capabilities.token_deltas;
        let result_id = wants_deltas.then(|| snapshot.sent_tokens.replace(data.clone()).0);
        Ok(Some(SemanticTokens { result_id, data }.into()))
    };
    session.documents.read(uri, answer).await
}

pub(crate) async fn delta(
    session: &Session,
    params: SemanticTokensDeltaParams,
) -> Result<Option<SemanticTokensFullDeltaResult>> {
    let answer = move |snapshot: &Snapshot| {
        let data = encoded(snapshot, snapshot.document.text().whole());
        let (id, before) = snapshot.sent_tokens.replace(data.clone());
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
    let answer = move |snapshot: &Snapshot| {
        Ok(Some(
            SemanticTokens { result_id: None, data: encoded(snapshot, snapshot.span(params.range)) }.into(),
        ))
    };
    session.documents.read(&params.text_document.uri, answer).await
}

fn encoded(snapshot: &Snapshot, within: Span) -> Vec<SemanticToken> {
    let tokens: Vec<_> = snapshot.document.semantic_tokens(within).collect();
    let Some((first, last)) = tokens.first().zip(tokens.last()) else { return Vec::new() };
    let mut walk = snapshot.document.text().walk(first.span.to(last.span), snapshot.capabilities.encoding);
    let mut previous = lam_ide::Position::default();
    let encode = |token: &lam_ide::SemanticToken| {
        let (start, end) = (walk.to(token.span.start), walk.to(token.span.end));
        let previous = std::mem::replace(&mut previous, start);
        SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.column - if start.line == previous.line { previous.column } else { 0 },
            length: end.column - start.column,
            token_type: kind(token.role),
            token_modifiers_bitset: u32::from(token.is_declaration)
                | u32::from(token.role == Role::Fresh) << 1,
        }
    };
    tokens.iter().map(encode).collect()
}

fn kind(role: Role) -> u32 {
    match role {
        Role::Function => 0,
        Role::Method => 1,
        Role::Class => 2,
        Role::Parameter => 3,
        Role::Fresh => 4,
        Role::Field => 5,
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
