//! Text to trees and errors.

mod lexicon;
#[cfg(test)]
mod mistake_tests;
mod mistakes;
mod parser;
#[cfg(test)]
mod tests;
mod tree;

use lam_front::parsing::{Syntax, TokenKind, Tokens};

pub(crate) use self::lexicon::LEXICON;
pub(crate) use self::tree::{
    Call, Contract, ContractKind, ContractsFile, Field, Header, Interface, Method, MethodItem, Record,
    RecordKind, Wait,
};

pub(crate) static SYNTAX: Syntax<Method> = Syntax {
    lexicon: &LEXICON,
    item_starts,
    parse: |cut, items, _| cut.parse_each(items, parser::item_parser()),
    errors_among: |_, _| Vec::new(),
};

/// The first token of every entry but the first. A quoted name stands nowhere else.
fn item_starts(tokens: &Tokens) -> Vec<usize> {
    let strings = (0..tokens.kinds.len()).filter(|&index| tokens.kinds[index] == TokenKind::String);
    let start = |index: usize| {
        // A lone quote is the second of a name that lacks its first.
        let is_lone = tokens.spans[index].range().len() == 1;
        if is_lone { tokens.line_start(index, TokenKind::String).unwrap_or(index) } else { index }
    };
    strings.map(start).filter(|&index| index > 0).collect()
}
