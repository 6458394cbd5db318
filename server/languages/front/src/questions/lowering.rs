//! The model that a program is lowered to, the ways back to the source, and what is wrong with it.

use std::fmt;

use lam_base::{Diagnostic, Place};
use lam_model::{AtomId, Changes, FunctionId, Listing, NameId, Program};
use smallvec::SmallVec;

use super::Definitions;
use crate::ItemId;

pub trait Lowering: Definitions {
    fn program(&self) -> &Program;

    /// What changed in the program since the last call of this.
    fn take_changes(&mut self) -> Changes;

    /// The functions that an item is lowered to. A duplicate definition has none.
    fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]>;

    /// The item that a defined function comes from.
    fn item_of(&self, function: FunctionId) -> ItemId;

    /// The name of the method that a function comes from, where one item has several.
    fn member_of(&self, _function: FunctionId) -> Option<&str> {
        None
    }

    /// It can cost as much as reading the definition, so keep it while it is needed.
    fn origins(&self, function: FunctionId) -> Box<dyn Origins<'_> + '_>;

    /// What makes the program invalid. A function that such an error may change must be broken.
    fn errors(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_>;

    /// The warnings that need no analysis.
    fn warnings(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        Box::new(std::iter::empty())
    }

    /// Those of them that the text of one item shows.
    fn warnings_of(&self, _item: ItemId) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// The `undecided` warning that says why a function is incomplete, if it is.
    fn doubt(&self, _function: FunctionId) -> Option<Diagnostic> {
        None
    }

    /// Which half of a method a function is, if it is one.
    fn phase(&self, _function: FunctionId) -> Option<Phase> {
        None
    }

    /// Makes a listing fit for people to read. It may drop functions that do nothing, but not `kept`.
    fn readable(&self, listing: Listing, _kept: Option<FunctionId>) -> Listing {
        listing
    }

    /// What `lam lower` prints.
    fn lowered(&self) -> Result<Printable, Refusal>;
}

impl dyn Lowering + '_ {
    /// The name of a function as the source has it. Both halves of a method have the method's.
    pub fn name_of(&self, function: FunctionId) -> &str {
        self.member_of(function).unwrap_or_else(|| self.items().get(self.item_of(function)).name)
    }

    /// The doubts about some functions, once for each method.
    pub fn doubts(&self, functions: impl IntoIterator<Item = FunctionId>) -> Vec<Diagnostic> {
        let mut doubts: Vec<_> = functions.into_iter().filter_map(|function| self.doubt(function)).collect();
        doubts.dedup();
        doubts
    }
}

/// Where the atoms and names of one function come from.
pub trait Origins<'a> {
    fn atom(&self, atom: AtomId) -> Place;

    /// What to call a name.
    fn name(&self, name: NameId) -> String;

    /// The name as it is written, and the first place that has it. Nothing if the text only implies it.
    fn written_name(&self, name: NameId) -> Option<(&'a str, Place)>;
}

/// A method is lowered to two functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The states while the method runs.
    Now,
    /// What is still running after it has returned.
    Later,
}

/// A program to print as a lam, below a comment.
pub struct Printable {
    pub listing: Listing,
    pub heading: String,
}

/// Why there is nothing to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The program's diagnostics say what is wrong with it.
    Invalid,
    /// The request does not fit the program.
    Unfit(String),
    /// The work or its result would be too large.
    Limit(String),
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Invalid => out.write_str("a definition that it needs has an error"),
            Self::Unfit(message) | Self::Limit(message) => out.write_str(message),
        }
    }
}
