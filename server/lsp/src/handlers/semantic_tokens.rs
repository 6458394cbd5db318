//! Semantic tokens: all of them, those of a range, or what has changed.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use lam_ide::{Role, Span};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use crate::backend::Backend;
use crate::snapshot::Snapshot;

/// In the order of [`kind`].
const TYPES: [&str; 6] = ["function", "method", "class", "parameter", "variable", "property"];
const MODIFIERS: [&str; 2] = ["declaration", "fresh"];

/// An edit counts numbers, and a token has five.
const NUMBERS: usize = 5;

/// The last full answer about a document, with its id. Only the document's snapshots hold it.
#[derive(Default)]
pub(crate) struct SentTokens(Mutex<Option<(String, Vec<SemanticToken>)>>);

impl SentTokens {
    /// Gives the id of the new tokens, and what was there before.
    fn replace(&self, tokens: Vec<SemanticToken>) -> (String, Option<(String, Vec<SemanticToken>)>) {
        // An id from before the document was opened again must match nothing.
        static ANSWERS: AtomicU64 = AtomicU64::new(0);
        let id = ANSWERS.fetch_add(1, Ordering::Relaxed).to_string();
        (id.clone(), self.0.lock().unwrap_or_else(PoisonError::into_inner).replace((id, tokens)))
    }
}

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

pub(crate) async fn full(backend: &Backend, uri: &Url) -> Result<Option<SemanticTokensResult>> {
    let answer = |snapshot: &Snapshot| {
        let data = encoded(snapshot, snapshot.document.text().whole());
        let keeps_them = snapshot.client.has("/textDocument/semanticTokens/requests/full/delta");
        let result_id = keeps_them.then(|| snapshot.sent_tokens.replace(data.clone()).0);
        Ok(Some(SemanticTokens { result_id, data }.into()))
    };
    backend.documents.read(uri, answer).await
}

pub(crate) async fn delta(
    backend: &Backend,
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
    backend.documents.read(&params.text_document.uri, answer).await
}

pub(crate) async fn range(
    backend: &Backend,
    params: SemanticTokensRangeParams,
) -> Result<Option<SemanticTokensRangeResult>> {
    let answer = move |snapshot: &Snapshot| {
        Ok(Some(
            SemanticTokens { result_id: None, data: encoded(snapshot, snapshot.span(params.range)) }.into(),
        ))
    };
    backend.documents.read(&params.text_document.uri, answer).await
}

fn encoded(snapshot: &Snapshot, within: Span) -> Vec<SemanticToken> {
    let tokens: Vec<_> = snapshot.document.semantic_tokens(within).collect();
    let Some((first, last)) = tokens.first().zip(tokens.last()) else { return Vec::new() };
    let mut walk = snapshot.document.text().walk(first.span.to(last.span), snapshot.client.encoding);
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
        start: (NUMBERS * start) as u32,
        delete_count: (NUMBERS * (old.len() - end)) as u32,
        data: Some(new[..new.len() - end].to_vec()),
    };
    if old.is_empty() && new.is_empty() { Vec::new() } else { vec![edit] }
}
