//! Text to trees and errors.

mod boundaries;
mod lexicon;
#[cfg(test)]
mod mistake_tests;
mod mistakes;
mod parser;
#[cfg(test)]
mod tests;
mod tree;
mod tuple;

use lam_front::parsing::Syntax;

pub(crate) use self::lexicon::LEXICON;
pub(crate) use self::tree::{
    Definition, Head, LamFile, LamItem, LamTree, MAIN, Names, Term, TermKind, definition_of,
};
pub(crate) use self::tuple::is_bracketed;

pub(crate) static SYNTAX: Syntax<LamTree> = Syntax {
    lexicon: &LEXICON,
    item_starts: boundaries::item_starts,
    parse: |cut, items, alone| cut.parse_each(items, parser::item_parser(alone)),
    errors_among: tuple::tuple_errors,
};
