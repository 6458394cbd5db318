//! Where one definition ends and the next starts, judged from tokens alone.
//!
//! A decision never looks back past the start of the current item. That is what lets an edit
//! be followed by cutting only a window of the file.

use lam_front::parsing::TokenKind::*;
use lam_front::parsing::Tokens;

use super::tree::MAIN;

/// The first token of every item but the first.
pub(crate) fn item_starts(tokens: &Tokens) -> Vec<usize> {
    let mut starts = Vec::new();
    let mut headers = headers(tokens).into_iter().peekable();
    let mut depth = 0;
    let mut index = 0;
    while let Some(kind) = tokens.kind(index) {
        let header = headers.next_if(|header| header.0 == index);
        let next_header = headers.peek().map(|header| header.0);
        let starts_item = index > 0
            && (header.is_some()
                || kind == Name && lacks_operator(tokens, index) && tokens.in_first_column(index)
                || depth <= 0 && next_header != Some(index + 1) && introduces_bare_term(tokens, index));
        if starts_item {
            starts.push(index);
            depth = 0;
        }
        match header {
            Some((_, equals)) => index = equals + 1,
            None => {
                depth += kind.nesting();
                index += 1;
            }
        }
    }
    starts
}

/// The first token and the `=` of every header.
fn headers(tokens: &Tokens) -> Vec<(usize, usize)> {
    let equals = tokens.kinds.iter().enumerate().filter(|(_, kind)| **kind == Equals).map(|(index, _)| index);
    let malformed = |equals| tokens.line_start(equals, Equals).filter(|&first| tokens.kinds[first] == Name);
    equals.filter_map(|at| Some((well_formed_header(tokens, at).or_else(|| malformed(at))?, at))).collect()
}

fn well_formed_header(tokens: &Tokens, equals: usize) -> Option<usize> {
    match tokens.kinds[..equals] {
        [.., Name] => (&tokens.text[tokens.spans[equals - 1]] == MAIN).then(|| equals - 1),
        [ref before @ .., CloseParen] => {
            let open = before.iter().rposition(|kind| !matches!(kind, Name | Comma))?;
            before[..=open].ends_with(&[Name, OpenParen]).then(|| open - 1)
        }
        _ => None,
    }
}

fn lacks_operator(tokens: &Tokens, index: usize) -> bool {
    matches!(tokens.kinds[index - 1], CloseParen | Zero | At)
}

/// Whether this is the `,` before a tuple's main lam, or a `;` after which a line starts with a term.
fn introduces_bare_term(tokens: &Tokens, index: usize) -> bool {
    match tokens.kinds[index..] {
        [Comma, OpenParen | Zero, ..] | [Comma, Name, OpenParen, ..] => lacks_operator(tokens, index),
        [Semicolon, OpenParen | Zero | Name, ..] => tokens.starts_line(index + 1),
        _ => false,
    }
}
