//! Where parsing stopped, before that is put into words.

use lam_front::parsing::TokenRun;

use super::tokens::shapes::starts_statement;
use super::tokens::{AbsToken, KindSet};

/// The tokens of one item.
pub(super) type AbsRun<'a> = TokenRun<'a, AbsToken>;

/// A token that did not fit, and the kinds that would have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mismatch {
    pub at: usize,
    pub expected: KindSet,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Stumble {
    /// The first token of the statement, member or other part that was being read.
    pub start: usize,
    pub mismatch: Mismatch,
    pub cause: StumbleCause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum StumbleCause {
    Mismatch,
    /// The part starts with a `{` that nothing closes.
    UnclosedBrace,
    /// The item has more `}` than `{`, and one of them ended a method or a class too early.
    SurplusBrace,
    TooDeep,
    /// The tokens from `start` to the mismatch fit the grammar, but break this rule.
    Rule(&'static str),
}

/// Whether the token at `index` is the first on its line. The end of the item counts as one.
pub(super) fn starts_line(run: &AbsRun, index: usize) -> bool {
    index == 0
        || index >= run.kinds.len()
        || run.text[run.span(index - 1).end as usize..run.span(index).start as usize].contains(['\n', '\r'])
}

/// How many tokens of a line can be mistaken for the rest of the line above.
const MISTAKEN_TOKENS: usize = 12;

/// The statement that a part ran into, because the line above it is unfinished.
///
/// `x = ⏎ Int y = 1;` stops at `y`, since `Int` can be a constructor. The answer is the place of `Int`.
pub(super) fn next_line_statement(run: &AbsRun, start: usize, at: usize) -> Option<usize> {
    let line = (start + 1..=at).rev().take(MISTAKEN_TOKENS).find(|&index| starts_line(run, index))?;
    let is_in_list = matches!(run.kinds[line - 1], AbsToken::Comma | AbsToken::OpenParen | AbsToken::Let)
        && !run.kinds[line..].iter().take(MISTAKEN_TOKENS).any(|&kind| kind == AbsToken::Semicolon);
    (!is_in_list && starts_statement(&run.kinds[line..])).then_some(line)
}
