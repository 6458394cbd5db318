//! What each name means, in a language whose names are declared, and have scopes that span files.

use std::rc::Rc;

use lam_base::{Place, Point, Span};

use super::WordKind;

/// Nothing is kept between questions, so a program that is only checked pays for none of this.
pub trait Scoping {
    /// Those of the items that a place touches, in the order of the text.
    fn mentions_in(&self, place: Place) -> Vec<Mention<'_>>;

    /// Those of a name in the whole program, and in its relatives if it has met them. A file that
    /// several of them share gives its mentions once for each.
    fn mentions_of(&self, name: &str) -> Vec<Mention<'_>>;

    /// The comment above a declaration, without its markers.
    fn documentation_of(&self, declared: &Declared) -> Option<String>;

    /// What could be written at a cursor. Nothing in a comment or a string.
    fn suggestions(&self, cursor: Point) -> Option<Suggestions<'_>>;

    /// What the call around a cursor calls, and which of its arguments the cursor is in.
    fn call_around(&self, cursor: Point) -> Option<(Rc<Declared<'_>>, usize)>;

    /// The rule that a new name breaks, if it breaks one.
    fn fault_of_name(&self, kind: WordKind, new: &str) -> Option<&'static str>;
}

/// Something that a program or its library declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declared<'a> {
    pub name: &'a str,
    pub kind: WordKind,
    /// The class, interface or type that it is a member of.
    pub owner: Option<&'a str>,
    /// Its name, and all that declares it. Nothing in the library.
    pub places: Option<(Place, Place)>,
    /// Its text without its body. It may take several lines.
    pub header: &'a str,
    /// Spans of the header, if it is written with arguments.
    pub parameters: Option<Vec<Span>>,
    /// Whether it is a method without a body.
    pub is_abstract: bool,
}

impl Declared<'_> {
    pub fn name_place(&self) -> Option<Place> {
        self.places.map(|(name, _)| name)
    }
}

/// One name in the text. A list of exports has one for each thing of that name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mention<'a> {
    pub name: &'a str,
    pub place: Place,
    pub kind: WordKind,
    pub usage: Usage<'a>,
    /// All that it may mean, the nearest first. They must keep one name. A declaration means itself,
    /// and then what it implements, replaces or repeats.
    pub meanings: Vec<Rc<Declared<'a>>>,
    /// The method, function, class or block that it stands in.
    pub within: Option<Rc<Declared<'a>>>,
    /// Why the name itself matters, as it would follow "because".
    pub pinned: Option<&'static str>,
}

impl Mention<'_> {
    pub fn means(&self, name: Place) -> bool {
        self.meanings.iter().any(|meaning| meaning.name_place() == Some(name))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage<'a> {
    Declaration,
    Call,
    /// What the class or interface around it implements or extends.
    Supertype,
    /// An entry of a list of imports or exports, whose commas part entries that start with this text.
    Listed {
        qualifier: &'a str,
    },
    /// It stands in a syntax error, so its meaning is a guess.
    Unparsed,
    Other,
}

pub struct Suggestions<'a> {
    /// The word under the cursor. It is empty if none has been started.
    pub word: Place,
    /// The part of the word before the cursor.
    pub typed: &'a str,
    /// Whether arguments follow the word already.
    pub has_arguments: bool,
    /// The likelier ones first.
    pub names: Vec<Rc<Declared<'a>>>,
}
