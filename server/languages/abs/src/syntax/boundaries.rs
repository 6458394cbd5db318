//! Where one declaration ends and the next starts, judged from tokens alone.
//!
//! A keyword such as `class` starts an item even inside an unclosed brace, so that a slip costs one
//! declaration. Text that starts nothing stays with the item above it.

use lam_front::parsing::Tokens;

use super::tokens::AbsToken::{self, *};
use super::tokens::KindSet;
use super::tokens::shapes::{LONGEST_LOOK, after_annotations, fits_annotation, starts_typed_name};

/// The first token of every item but the first.
pub(super) fn item_starts(tokens: &Tokens<AbsToken>) -> Vec<usize> {
    let (mut starts, mut first) = (Vec::new(), 0);
    while first < tokens.kinds.len() {
        let (end, is_closed) = item_end(tokens, first);
        if !is_closed {
            starts.extend(swallowed_main_block(tokens, first, end));
        }
        starts.extend((end < tokens.kinds.len()).then_some(end));
        first = end;
    }
    starts
}

/// The end of the item that starts at `first`, and whether its braces are closed.
fn item_end(tokens: &Tokens<AbsToken>, first: usize) -> (usize, bool) {
    let kinds = &tokens.kinds[..];
    let keyword = after_annotations(&kinds[first..]).first().copied();
    let (mut depth, mut has_braces) = (0, false);
    for index in first..kinds.len() {
        let kind = kinds[index];
        if STARTERS.contains(kind) {
            let start = annotations_start(kinds, first, index);
            let holds_clauses = match keyword {
                Some(ProductLine) => depth > 0 || !has_braces,
                Some(Product) => depth > 0,
                _ => false,
            };
            let is_clause = kind == Delta && holds_clauses && !is_delta_header(&kinds[index..]);
            if start > first && !is_clause && starts_item(tokens, keyword, depth, start, index) {
                return (start, depth <= 0);
            }
        }
        depth += kind.brace_nesting();
        has_braces |= kind == OpenBrace;
    }
    (kinds.len(), depth <= 0)
}

const STARTERS: KindSet = KindSet::of(&[
    Module,
    Import,
    Export,
    Class,
    Interface,
    Data,
    Def,
    Type,
    Delta,
    ProductLine,
    Exception,
    Trait,
    Product,
    Root,
    Extension,
    StateUpdate,
    OpenBrace,
]);

/// Judges the token at `index`, whose annotations begin at `start`, in an item that began with `keyword`.
fn starts_item(
    tokens: &Tokens<AbsToken>,
    keyword: Option<AbsToken>,
    depth: isize,
    start: usize,
    index: usize,
) -> bool {
    let previous = tokens.kinds[start - 1];
    let follows_end = depth <= 0 && matches!(previous, Semicolon | CloseBrace);
    let may_interrupt = || tokens.starts_line(start) || depth <= 0 && previous != Upper;
    match tokens.kinds[index..] {
        _ if KindSet::CHANGES.contains(previous) || previous == Def => false,
        [OpenBrace, ..] if follows_end => keyword != Some(Def) || previous == Semicolon,
        [OpenBrace, ..] => match keyword {
            Some(Module | Import | Export | Data | Type | Exception) => {
                depth <= 0 && tokens.starts_line(start)
            }
            Some(Trait) => depth <= 0 && previous == Upper && tokens.kinds[start - 2] != Trait,
            _ => false,
        },
        [kind, ..] if follows_end && KindSet::KEYWORDS.contains(kind) => true,
        [_, Upper, ..] | [Import | Export, Star | Lower, ..] | [Def, OpenBracket, ..] => may_interrupt(),
        _ => false,
    }
}

/// Where the annotations before a token start, within the item that starts at `first`.
fn annotations_start(kinds: &[AbsToken], first: usize, index: usize) -> usize {
    let (mut start, floor) = (index, first.max(index.saturating_sub(LONGEST_LOOK)));
    while let [before @ .., CloseBracket] = &kinds[floor..start] {
        let mut depth = -1;
        let open = before.iter().rposition(|kind| {
            depth += kind.nesting();
            depth == 0
        });
        match open {
            Some(open) if before[open] == OpenBracket && fits_annotation(&kinds[floor + open..start]) => {
                start = floor + open
            }
            _ => break,
        }
    }
    start
}

/// Tells the declaration of a delta from a clause of a product line, as both start with `delta D`.
fn is_delta_header(kinds: &[AbsToken]) -> bool {
    match kinds {
        [_, Upper, OpenBrace, ..] | [_, Upper, Semicolon, Uses | Adds | Modifies | Removes, ..] => true,
        [_, Upper, OpenParen, parameters @ ..] => starts_typed_name(parameters),
        _ => false,
    }
}

/// In a declaration that is never closed, a last block that starts in the first column.
fn swallowed_main_block(tokens: &Tokens<AbsToken>, first: usize, end: usize) -> Option<usize> {
    let kinds = &tokens.kinds[first..end];
    let mut depth = 0;
    let open = kinds.iter().rposition(|kind| {
        depth += kind.brace_nesting();
        depth >= 0
    })?;
    let is_block =
        matches!(kinds[..=open], [.., Semicolon | CloseBrace | OpenBrace, OpenBrace]) && depth == 0;
    let is_main = after_annotations(kinds).starts_with(&[OpenBrace]);
    (is_block && !is_main && tokens.in_first_column(first + open)).then_some(first + open)
}
