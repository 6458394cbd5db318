//! How the files of a program fall into items.

use lam_base::{Place, Point, Span};

use crate::ItemId;

/// An item is a definition with the comments around it, or text that defines nothing. Every file
/// has at least one, and their texts add up to the file's.
pub trait Items {
    /// The ids are the numbers below this, in the order of the files and of their text.
    fn count(&self) -> usize;

    fn at(&self, point: Point) -> ItemId;

    fn get(&self, item: ItemId) -> ItemView<'_>;

    /// The comment above a definition, without its markers.
    fn documentation(&self, _item: ItemId) -> Option<String> {
        None
    }

    /// Every token and comment of an item in order, for folding.
    fn delimiters(&self, _item: ItemId) -> Vec<(Delimiter, Span)> {
        Vec::new()
    }

    /// The defined names that start with a prefix in lower case, whatever their own case, in order.
    fn names_starting_with(&self, _prefix: String) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(std::iter::empty())
    }
}

impl dyn Items + '_ {
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ItemId> + ExactSizeIterator + use<> {
        (0..self.count()).map(ItemId::new)
    }

    /// The items that a place touches.
    pub fn within(&self, place: Place) -> impl Iterator<Item = ItemId> + use<> {
        (self.at(place.start()).index()..=self.at(place.end()).index()).map(ItemId::new)
    }
}

/// The spans of an item count from its start, so that typing above it changes none of them.
#[derive(Clone, Copy)]
pub struct ItemView<'a> {
    pub start: Point,
    pub text: &'a str,
    /// Empty if it defines nothing.
    pub name: &'a str,
    pub name_span: Span,
    /// The definition, without the comments and space around it.
    pub span: Span,
}

impl ItemView<'_> {
    pub fn locate(&self, span: Span) -> Place {
        self.start.locate(span)
    }

    /// Where to point at it.
    pub fn name_place(&self) -> Place {
        self.locate(self.name_span)
    }

    pub fn place(&self) -> Place {
        self.locate(self.span)
    }
}

/// What a token means for folding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Open,
    Close,
    Comment,
    /// It may stand before a definition without being a part of it.
    Separator,
    Other,
}
