//! What the grammar allows at the cursor.

use lam_front::parsing::TokenKind::*;
use lam_front::{Cursor, Definitions, OpenCall, Typing};

use super::templates::{CALLS, ENTRIES};
use crate::recovery::{body_start, call_targets, entry_name};
use crate::resolved::ResolvedContracts;
use crate::syntax::Method;

/// What belongs to the word under a cursor, besides the characters of a name.
pub(super) const WORD_MARKS: [char; 4] = ['!', '.', '\'', '′'];

pub(super) fn typing<'a>(cursor: &Cursor<'a, Method>) -> Option<Typing<'a>> {
    in_body(cursor).or_else(|| cursor.new_definition(ENTRIES))
}

fn in_body<'a>(cursor: &Cursor<'a, Method>) -> Option<Typing<'a>> {
    let body = cursor.before.get(body_start(cursor.item, &cursor.before)..)?;
    let mut open = Vec::new();
    for token in body {
        match token.kind.nesting() {
            1 => open.push(token.kind),
            -1 => drop(open.pop()),
            _ => {}
        }
    }
    let mut last = body.iter().rev().map(|token| token.kind);
    let (allows_name, allows_call) = match (last.next()?, last.next()) {
        (Semicolon, _) if open.last() == Some(&OpenBracket) => return None,
        (Comma, _) if open.last() == Some(&OpenAngle) => (false, true),
        (OpenBrace | OpenAngle | Semicolon | Plus | Bars, _) | (Colon, None) => (false, true),
        (Colon | Comma | Arrow | FutureArrow, _) | (OpenParen, Some(Variable | CloseBracket | Dot)) => {
            (true, false)
        }
        // This `(` starts a wait or a group.
        (OpenParen, _) => (true, !cursor.is_before_comma()),
        _ => return None,
    };
    let Cursor { id: item, word, typed, rest, .. } = *cursor;
    let function_prefix = (allows_call && !typed.starts_with('\'')).then(|| entry_name(typed));
    let has_arguments = rest.starts_with(':');
    let templates = if allows_name || has_arguments { &[] } else { CALLS };
    Some(Typing { item, word, typed, allows_name, function_prefix, has_arguments, templates })
}

/// Calls do not nest, so only the last one can be open. Its parameters are the receiver, the
/// arguments and the result.
pub(super) fn open_call(cursor: &Cursor<Method>, contracts: &ResolvedContracts) -> Option<OpenCall> {
    let target = call_targets(&cursor.before).last()?;
    let name = entry_name(&cursor.item.text[target]);
    let callee = contracts.lookup(&name)?;
    let (header, text) = (contracts.header(callee)?, &contracts.file[callee].text);

    let mut after = cursor.before.iter().skip_while(|token| token.span.start < target.end);
    after.next().filter(|token| token.kind == Colon)?;
    let (mut depth, mut active) = (0, 0);
    for token in after {
        match (token.kind, depth) {
            (OpenParen, 0) => (depth, active) = (1, 1),
            (OpenParen | OpenBracket, _) => depth += 1,
            (CloseParen | CloseBracket, 1..) => depth -= 1,
            // One argument too many is not the result.
            (Comma, 1) => active += if active == header.arguments.len() { 2 } else { 1 },
            (Arrow, 0) => active = header.arguments.len() + 1,
            (Variable | FutureArrow, _) | (Name | Colon | Semicolon, 1..) => {}
            _ => return None,
        }
    }
    let mut call = OpenCall::new(callee, format!("{name}: "), active);
    call.push(&text[header.receiver.name]);
    call.push_list(header.arguments.iter().map(|argument| &text[argument.name]));
    call.label += " -> ";
    call.push(&text[header.result.name]);
    Some(call)
}
