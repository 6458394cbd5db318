//! The `.contracts` language: behavioural types as the ABS deadlock analyser prints them.

mod mistakes;
mod parser;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use mistakes::explain;
pub(crate) use parser::item_parser;
pub use tree::{Call, Contract, ContractKind, Field, Header, Interface, Method, Record, Shape, Wait};

use crate::TokenKind;
use crate::token::Tokens;

/// The first token of every entry but the first. A quoted name stands nowhere else.
pub(crate) fn item_starts(tokens: &Tokens) -> Vec<usize> {
    let strings = (0..tokens.kinds.len()).filter(|&index| tokens.kinds[index] == TokenKind::String);
    let start = |index: usize| {
        // A lone quote is the second of a name that lacks its first.
        let is_lone = tokens.spans[index].range().len() == 1;
        if is_lone { tokens.line_start(index, TokenKind::String).unwrap_or(index) } else { index }
    };
    strings.map(start).filter(|&index| index > 0).collect()
}
