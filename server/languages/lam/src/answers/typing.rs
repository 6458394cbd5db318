//! What the grammar allows at the cursor.

use lam_base::Span;
use lam_front::parsing::TokenKind::{Ampersand, Comma, Equals, Name, OpenParen, Plus, Semicolon};
use lam_front::{Cursor, Typing};

use super::templates::{DEFINITIONS, TERMS};
use crate::syntax::{Head, LamTree, definition_of};

/// A `(` that only names and commas follow.
pub(super) struct OpenList {
    /// The name before the bracket.
    pub function: Option<Span>,
    pub commas: usize,
}

/// The arguments or the pair that the cursor is in. A list of parameters does not count.
pub(super) fn open_list(cursor: &Cursor<LamTree>) -> Option<OpenList> {
    let before = &cursor.before;
    let open = before.iter().rposition(|token| !matches!(token.kind, Name | Comma))?;
    let function = before[..open].last().filter(|token| token.kind == Name).map(|token| token.span);
    let is_bare_term = definition_of(cursor.item).is_some_and(|own| own.head == Head::ImpliedMain);
    let is_header = open == 1 && function.is_some() && !is_bare_term;
    let commas = before[open..].iter().filter(|token| token.kind == Comma).count();
    (before[open].kind == OpenParen && !is_header).then_some(OpenList { function, commas })
}

pub(super) fn typing<'a>(cursor: &Cursor<'a, LamTree>) -> Option<Typing<'a>> {
    in_body(cursor).or_else(|| cursor.new_definition(DEFINITIONS))
}

fn in_body<'a>(cursor: &Cursor<'a, LamTree>) -> Option<Typing<'a>> {
    let previous = cursor.before.last()?.kind;
    let (allows_name, allows_call) = match open_list(cursor) {
        Some(_) if previous == Name => return None,
        // This `(` starts a pair or a group.
        Some(OpenList { function: None, commas: 0 }) => (true, !cursor.is_before_comma()),
        Some(_) => (true, false),
        // A tuple's main lam starts with its comma.
        None if previous == Comma && cursor.before.len() == 1 => (false, true),
        None if matches!(previous, Equals | Ampersand | Plus | Semicolon) => (false, true),
        None => return None,
    };
    let Cursor { id: item, word, typed, rest, .. } = *cursor;
    let function_prefix = (allows_call && !typed.starts_with('\'')).then(|| typed.to_owned());
    let has_arguments = rest.starts_with('(');
    let templates = if allows_name || has_arguments { &[] } else { TERMS };
    Some(Typing { item, word, typed, allows_name, function_prefix, has_arguments, templates })
}
