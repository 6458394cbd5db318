//! The names that a program defines and uses.

use lam_base::Span;

use super::Items;
use crate::ItemId;

pub trait Definitions {
    fn items(&self) -> &dyn Items;

    /// The definition that a call of `name` reaches.
    fn lookup(&self, name: &str) -> Option<ItemId>;

    /// The header of a definition, on one line.
    fn signature(&self, item: ItemId) -> String;

    /// What an outline shows an item as, in a language whose items are of several kinds.
    fn outline_kind(&self, _item: ItemId) -> Option<OutlineKind> {
        None
    }

    /// What an outline shows inside an item.
    fn members(&self, _item: ItemId) -> Vec<OutlineMember<'_>> {
        Vec::new()
    }

    /// Every name that an item spells, in the order of the text, even where it has a syntax error.
    fn occurrences(&self, item: ItemId) -> Vec<Occurrence<'_>>;

    /// How to write a call of `other` in the way that the call `spelt` is written.
    fn respelt_call(&self, _spelt: &str, other: &str) -> String {
        other.to_owned()
    }

    /// A part of a function's name that every mention of it has, so that a search can skip other items.
    fn search_word<'a>(&self, function: &'a str) -> &'a str {
        function
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineKind {
    Module,
    Class,
    Interface,
    Type,
    Function,
    Method,
    Field,
    Constructor,
}

/// Its spans count from the start of the item.
pub struct OutlineMember<'a> {
    pub kind: OutlineKind,
    pub name: &'a str,
    pub name_span: Span,
    pub span: Span,
    pub signature: String,
}

/// Functions and names have separate namespaces, and a name belongs to its item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol<'a> {
    /// A function, or a method as `Class.method`.
    Function(&'a str),
    /// The header of a main block, which nothing can call.
    MainBlock,
    Name(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence<'a> {
    pub symbol: Symbol<'a>,
    /// Counted from the start of the item.
    pub span: Span,
    /// Whether it stands in the header, as the name that is defined or as a parameter.
    pub in_header: bool,
}

impl Occurrence<'_> {
    /// Puts what the tree knows of a header together with what the tokens show of a broken item.
    pub fn merged(mut from_tokens: Vec<Self>, from_tree: Vec<Self>) -> Vec<Self> {
        from_tokens.extend(from_tree.into_iter().filter(|occurrence| occurrence.in_header));
        // Of two at one place, that of the header stays.
        from_tokens.sort_by_key(|occurrence| (occurrence.span, !occurrence.in_header));
        from_tokens.dedup_by_key(|occurrence| occurrence.span);
        from_tokens
    }
}
