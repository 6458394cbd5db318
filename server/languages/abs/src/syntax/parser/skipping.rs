//! Where parsing goes on after an error.

use super::state::ParserState;
use crate::syntax::fault::{StumbleCause, next_line_statement, starts_line};
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::KindSet;
use crate::syntax::tokens::shapes::{ends_statements, starts_method, starts_statement};

/// Is given the first token of a broken part and the one that did not fit. Gives the token after the part.
pub(super) type SkipRule = fn(&ParserState, usize, usize) -> (usize, StumbleCause);

/// Passes a statement or a member, which is at least one token.
///
/// In `if (a b) { c; } else { d; } e;` that is everything before `e`.
pub(super) fn statement(state: &ParserState, start: usize, at: usize) -> (usize, StumbleCause) {
    let (run, kinds) = (&state.run, state.run.kinds);
    let at = next_line_statement(run, start, at).unwrap_or(at);
    let (mut braces, mut parens) = (0, 0);
    let ends_before = |&index: &usize| {
        let (last, rest) = (kinds[index - 1], &kinds[index..]);
        braces += last.brace_nesting();
        parens += last.nesting() - last.brace_nesting();
        if index < at {
            return false;
        }
        let new_line = starts_line(run, index);
        let is_over = match last {
            // The `;` in `for (a; b; c)` ends nothing.
            Semicolon => index > at && (parens <= 0 || new_line) && rest[0] != Else,
            CloseBrace => {
                index > at && !matches!(rest[0], Else | Catch | Finally | Semicolon | CloseParen | Comma)
            }
            _ => new_line && starts_statement(rest),
        };
        match rest[0] {
            CloseBrace => braces <= 0,
            _ => braces <= 0 && is_over || (new_line || last == Semicolon) && ends_statements(rest),
        }
    };
    ((start + 1..kinds.len()).find(ends_before).unwrap_or(kinds.len()), StumbleCause::Mismatch)
}

/// Passes a member of a class. After a method that was closed too early, that is the rest of the method.
pub(super) fn member(state: &ParserState, start: usize, at: usize) -> (usize, StumbleCause) {
    if !state.has_surplus_brace {
        return statement(state, start, at);
    }
    let kinds = state.run.kinds;
    let is_next = |&index: &usize| kinds[index..] == [CloseBrace] || starts_method(&kinds[index..]);
    ((start + 1..kinds.len()).find(is_next).unwrap_or(kinds.len()), StumbleCause::SurplusBrace)
}

/// Passes the rest of a header, up to its body or its `;`.
pub(super) fn header(state: &ParserState, start: usize, _: usize) -> (usize, StumbleCause) {
    let kinds = state.run.kinds;
    let ends = |&index: &usize| match kinds[index] {
        OpenBrace | CloseBrace => true,
        Semicolon => kinds[index - 1] == CloseParen || starts_line(&state.run, index + 1),
        _ => index > start && starts_method(&kinds[index..]),
    };
    ((start..kinds.len()).find(ends).unwrap_or(kinds.len()), StumbleCause::Mismatch)
}

/// Passes one change of a delta, which is at least one token.
pub(super) fn change(state: &ParserState, start: usize, at: usize) -> (usize, StumbleCause) {
    let (kinds, mut braces) = (state.run.kinds, 0);
    let ends_before = |&index: &usize| {
        braces += kinds[index - 1].brace_nesting();
        index >= at && braces <= 0 && (KindSet::CHANGES.contains(kinds[index]) || kinds[index] == CloseBrace)
    };
    ((start + 1..kinds.len()).find(ends_before).unwrap_or(kinds.len()), StumbleCause::Mismatch)
}

/// Passes the rest of a declaration that has no members. In a delta, others may follow it.
pub(super) fn declaration(state: &ParserState, start: usize, at: usize) -> (usize, StumbleCause) {
    let (kinds, mut braces) = (state.run.kinds, 0);
    let ends_before = |&index: &usize| {
        braces += kinds[index].brace_nesting();
        index >= at && (KindSet::CHANGES.contains(kinds[index]) || braces < 0)
    };
    ((start..kinds.len()).find(ends_before).unwrap_or(kinds.len()), StumbleCause::Mismatch)
}

pub(super) fn item(state: &ParserState, _: usize, _: usize) -> (usize, StumbleCause) {
    (state.run.kinds.len(), StumbleCause::Mismatch)
}
