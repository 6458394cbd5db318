//! What some tokens start with, judged by looking ahead.

use super::kind::AbsToken::{self, *};
use super::kind_set::KindSet;

/// How many tokens a look ahead or back may pass, so that many of them still take linear time.
pub(crate) const LONGEST_LOOK: usize = 400;

fn near(kinds: &[AbsToken]) -> &[AbsToken] {
    &kinds[..kinds.len().min(LONGEST_LOOK)]
}

/// What follows the bracket that closes the first token.
fn after_brackets(kinds: &[AbsToken]) -> Option<&[AbsToken]> {
    let mut depth = 0;
    let close = kinds.iter().take_while(|&&kind| kind != Semicolon).position(|kind| {
        depth += kind.nesting();
        depth == 0
    })?;
    Some(&kinds[close + 1..])
}

/// Whether no item can start among these tokens. Brackets around such a start are no annotation.
pub(crate) fn fits_annotation(kinds: &[AbsToken]) -> bool {
    !kinds.windows(2).any(|pair| {
        matches!(
            pair,
            [
                Semicolon
                    | Module
                    | Import
                    | Export
                    | Class
                    | Interface
                    | Data
                    | Def
                    | Type
                    | Delta
                    | ProductLine,
                _
            ] | [Exception | Trait | Product | Root | Extension | StateUpdate, Upper]
                | [OpenBrace | CloseBrace, OpenBrace]
        )
    })
}

pub(crate) fn after_annotations(kinds: &[AbsToken]) -> &[AbsToken] {
    let mut rest = near(kinds);
    while let [OpenBracket, ..] = rest
        && let Some(after) = after_brackets(rest)
        && fits_annotation(&rest[..rest.len() - after.len()])
    {
        rest = after;
    }
    rest
}

/// What follows `A` or `A.B.C`.
fn after_type_name(kinds: &[AbsToken]) -> Option<&[AbsToken]> {
    let mut rest = near(kinds).strip_prefix(&[Upper])?;
    while let [Dot, Upper, after @ ..] = rest {
        rest = after;
    }
    Some(rest)
}

fn after_type(kinds: &[AbsToken]) -> Option<&[AbsToken]> {
    let rest = after_type_name(kinds)?;
    let mut depth = 0;
    for (index, kind) in rest.iter().enumerate() {
        match kind {
            Less => depth += 1,
            _ if depth == 0 => return Some(&rest[index..]),
            Greater => depth -= 1,
            Semicolon | OpenBrace | CloseBrace | Equals => return None,
            _ => {}
        }
    }
    None
}

/// `Int x` or `List<Int> xs`
pub(crate) fn starts_typed_name(kinds: &[AbsToken]) -> bool {
    after_type(kinds).is_some_and(|rest| KindSet::NAMES.starts(rest))
}

/// `[Atomic] Unit m(Int x) {`, which no statement can start with.
pub(crate) fn starts_method(kinds: &[AbsToken]) -> bool {
    match after_type(after_annotations(kinds)) {
        Some([name, rest @ ..]) if KindSet::NAMES.contains(*name) && rest.starts_with(&[OpenParen]) => {
            matches!(after_brackets(rest), Some([OpenBrace, ..]))
        }
        _ => false,
    }
}

/// Whether a list of statements ends here, even if its `}` is missing.
pub(crate) fn ends_statements(kinds: &[AbsToken]) -> bool {
    match kinds {
        [] | [CloseBrace, ..] => true,
        [Upper | OpenBracket, ..] => starts_method(kinds),
        [Adds | Modifies | Removes | Uses, Upper | Class | Interface | Def | Data, ..] => true,
        _ => false,
    }
}

/// Whether this is more likely the start of a statement than the rest of the line above.
pub(crate) fn starts_statement(kinds: &[AbsToken]) -> bool {
    match kinds {
        [Return | Await | While | Suspend | Skip | Assert | Throw | Try, ..]
        | [If | Foreach | Switch, OpenParen, ..]
        | [Lower, Equals | Bang, ..]
        | [This, Bang, ..]
        | [This, Dot, _, Equals | OpenParen, ..]
        | [Lower, Dot, Lower, OpenParen, ..] => true,
        _ => starts_typed_name(after_annotations(kinds)),
    }
}
