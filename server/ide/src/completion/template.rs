//! The arguments that follow a completed function, with blanks to fill in.

use lam_syntax::contracts::Interface;
use lam_syntax::{Item, Span};

/// Nobody fills in more blanks than this.
const MOST_BLANKS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    Text(&'a str),
    /// Blanks that read the same stand for the same name.
    Blank(&'a str),
}

pub(super) fn arguments(callee: &Item) -> Vec<Piece<'_>> {
    if let Some(definition) = callee.definition() {
        return list(callee, definition.parameters().iter().copied());
    }
    callee.method().and_then(|method| method.interface()).map_or(Vec::new(), |header| records(callee, header))
}

fn list(callee: &Item, names: impl ExactSizeIterator<Item = Span>) -> Vec<Piece<'_>> {
    let mut pieces = vec![Piece::Text("(")];
    if names.len() > MOST_BLANKS {
        pieces.push(Piece::Blank(""));
    } else {
        pieces.extend(names.flat_map(|name| [Piece::Text(", "), Piece::Blank(&callee.text[name])]).skip(1));
    }
    pieces.push(Piece::Text(")"));
    pieces
}

/// The header as it is written, or if that is long, only its outer names.
fn records<'a>(callee: &'a Item, header: &Interface) -> Vec<Piece<'a>> {
    let blank = |name| Piece::Blank(&callee.text[name]);
    let mut pieces = vec![Piece::Text(": ")];
    if header.records().nth(MOST_BLANKS).is_some() {
        pieces.push(blank(header.receiver.name));
        pieces.extend(list(callee, header.arguments.iter().map(|argument| argument.name)));
        pieces.extend([Piece::Text(" -> "), blank(header.result.name)]);
        return pieces;
    }
    let mut start = header.span.start;
    for record in header.records() {
        pieces
            .extend([Piece::Text(&callee.text[Span { start, end: record.name.start }]), blank(record.name)]);
        start = record.name.end;
    }
    pieces.push(Piece::Text(&callee.text[Span { start, ..header.span }]));
    pieces
}
