//! What the grammar allows at the cursor.

use lam_syntax::TokenKind::*;

use crate::cursor::{Cursor, OpenList};
use crate::spelling::body_start;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Call,
    Name,
    /// After a `(`, which starts a pair or a group.
    Either,
}

pub(super) fn in_lam(cursor: &Cursor) -> Option<Place> {
    let previous = cursor.before.last()?.kind;
    match cursor.open_list() {
        Some(_) if previous == Name => None,
        Some(OpenList { function: None, commas: 0 }) => Some(Place::Either),
        Some(_) => Some(Place::Name),
        // A tuple's main lam starts with its comma.
        None if previous == Comma => (cursor.before.len() == 1).then_some(Place::Call),
        None => matches!(previous, Equals | Ampersand | Plus | Semicolon).then_some(Place::Call),
    }
}

pub(super) fn in_contracts(cursor: &Cursor) -> Option<Place> {
    let body = cursor.before.get(body_start(cursor.item, &cursor.before)..)?;
    let mut open = Vec::new();
    for token in body {
        match token.kind {
            OpenParen | OpenBracket | OpenBrace | OpenAngle => open.push(token.kind),
            CloseParen | CloseBracket | CloseBrace | CloseAngle => drop(open.pop()),
            _ => {}
        }
    }
    let mut last = body.iter().rev().map(|token| token.kind);
    match (last.next()?, last.next()) {
        (Semicolon, _) if open.last() == Some(&OpenBracket) => None,
        (Comma, _) if open.last() == Some(&OpenAngle) => Some(Place::Call),
        (OpenBrace | OpenAngle | Semicolon | Plus | Bars, _) | (Colon, None) => Some(Place::Call),
        (Colon | Comma | Arrow | FutureArrow, _) | (OpenParen, Some(Variable | CloseBracket | Dot)) => {
            Some(Place::Name)
        }
        (OpenParen, _) => Some(Place::Either),
        _ => None,
    }
}
