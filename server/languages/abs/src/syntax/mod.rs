//! The text of ABS files, read into trees.
//!
//! A file is cut into items, one for each declaration, and each is parsed on its own. The parser
//! notes where it stumbles and goes on. `wording` turns those notes into messages.

mod boundaries;
mod fault;
mod outline;
mod parser;
#[cfg(test)]
mod tests;
mod tokens;
pub mod tree;
mod wording;

use lam_front::ParsedFile;
use lam_front::parsing::{Item, SourceFile, Syntax};

pub use outline::{FileOutline, has_header, outline};
use parser::ItemParser;
pub use tokens::{AbsLexicon, AbsToken};
use tree::Declaration;

pub type AbsFile = ParsedFile<Declaration, AbsLexicon>;
pub type AbsSource = SourceFile<Declaration, AbsLexicon>;
pub type AbsItem = Item<Declaration, AbsLexicon>;

pub static SYNTAX: Syntax<Declaration, AbsLexicon> = Syntax {
    lexicon: &AbsLexicon,
    item_starts: boundaries::item_starts,
    parse: |cut, items, _| {
        let parser = ItemParser::new();
        cut.parse_each(items, |run, errors| {
            let (tree, stumbles) = parser.parse(run);
            errors.extend(wording::errors(run, stumbles));
            tree
        })
    },
    errors_among: |_, _| Vec::new(),
};
