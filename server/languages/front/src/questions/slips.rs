//! What is needed to guess at typos, in a language where an undeclared name is silently fresh.

use lam_base::{Diagnostic, Span};

use crate::ItemId;

pub trait Slips {
    /// Whether a person may have mistyped a name of this item. If not, nothing else here is asked of it.
    fn may_have_typos(&self, _item: ItemId) -> bool {
        false
    }

    /// Whether one wait or call has both names, which shows that its author knew them to be two.
    fn are_told_apart(&self, _item: ItemId, _names: [&str; 2]) -> bool {
        false
    }

    /// Whether a fresh name that can be on no cycle has no other purpose either.
    fn is_stray(&self, _item: ItemId, _name: &str) -> bool {
        true
    }

    /// Whether it would be odd to leave the parameter at this span unused.
    fn expects_use(&self, _item: ItemId, _parameter: Span) -> bool {
        true
    }

    /// The parameters of an item and the arguments of its calls, in the order of the text.
    fn name_lists(&self, _item: ItemId) -> Vec<NameList<'_>> {
        Vec::new()
    }

    /// Warnings of the language's own, each to be shown only if its fix makes the program deadlock.
    fn guesses(&self) -> Vec<Diagnostic> {
        Vec::new()
    }
}

pub struct NameList<'a> {
    /// Nothing for the item's own parameters.
    pub callee: Option<&'a str>,
    /// The offset in the item where one more name would go.
    pub end: u32,
    pub is_empty: bool,
}

impl<'a> NameList<'a> {
    /// `start` is the offset just after its opening bracket.
    pub fn new(callee: Option<&'a str>, start: u32, last: Option<Span>) -> Self {
        Self { callee, end: last.map_or(start, |last| last.end), is_empty: last.is_none() }
    }
}
