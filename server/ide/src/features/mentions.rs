//! The declared names of a program, as several features need them.

use std::collections::BTreeSet;
use std::rc::Rc;

use lam_base::{Line, Markup, Place, Point};
use lam_front::{Declared, Mention, Scoping, Usage, WordKind};

/// What tells one declaration from another. Those of the library have no place.
pub(super) type Identity<'a> = (Option<Place>, WordKind, Option<&'a str>);

pub(super) fn identity<'a>(declared: &Declared<'a>) -> Identity<'a> {
    let place = declared.name_place();
    (place, declared.kind, declared.owner.filter(|_| place.is_none()))
}

/// The one under a cursor, or just before it.
pub(super) fn mention_under(scoping: &dyn Scoping, cursor: Point) -> Option<Mention<'_>> {
    let touched = scoping
        .mentions_in(cursor.empty_place())
        .into_iter()
        .filter(|it| it.place.touches(cursor.empty_place()));
    touched.min_by_key(|mention| mention.place.end() == cursor)
}

/// Whether only its own definition can name it.
pub(super) fn is_local(mention: &Mention) -> bool {
    !mention.meanings.is_empty()
        && matches!(mention.kind, WordKind::Variable | WordKind::Parameter | WordKind::TypeParameter)
}

/// The mentions that must be spelt like one, in order, and each place once.
///
/// `bank!pay()` means the interface's `pay`, and so does the `pay` of each class that implements it.
/// `this.pay()` means a class's. So all of these are one family.
pub(super) fn family<'a>(scoping: &'a dyn Scoping, origin: &Mention<'a>) -> Vec<Mention<'a>> {
    let mut rest =
        if is_local(origin) { scoping.mentions_in(origin.place) } else { scoping.mentions_of(origin.name) };
    let (mut meant, mut family) =
        (origin.meanings.iter().map(|it| identity(it)).collect::<BTreeSet<_>>(), Vec::new());
    loop {
        let known = meant.len();
        family.extend(rest.extract_if(.., |mention| {
            let identities = mention.meanings.iter().map(|it| identity(it));
            let belongs = mention.name == origin.name && identities.clone().any(|it| meant.contains(&it));
            meant.extend(identities.filter(|_| belongs));
            belongs
        }));
        if meant.len() == known {
            break;
        }
    }
    // The same text can mean more in a program that has more files.
    family.sort_by_key(|mention| mention.place);
    family.dedup_by(|later, first| {
        let is_same = later.place == first.place;
        if is_same {
            let others = later.meanings.iter().filter(|other| !first.meanings.contains(other));
            first.meanings.extend(others.cloned().collect::<Vec<_>>());
        }
        is_same
    });
    family
}

/// The methods with a body that a call of a method may run: itself, or those that implement it.
pub(super) fn bodies<'a>(scoping: &'a dyn Scoping, method: &Rc<Declared<'a>>) -> Vec<Rc<Declared<'a>>> {
    if !method.is_abstract {
        return vec![method.clone()];
    }
    let implements = |mention: &Mention| {
        mention.usage == Usage::Declaration
            && mention.meanings.iter().any(|it| identity(it) == identity(method))
    };
    let declarations = scoping.mentions_of(method.name).into_iter().filter(implements);
    distinct(
        declarations.filter_map(|mention| mention.meanings.into_iter().next()).filter(|it| !it.is_abstract),
    )
}

/// In the order of their places.
pub(super) fn distinct<'a>(all: impl Iterator<Item = Rc<Declared<'a>>>) -> Vec<Rc<Declared<'a>>> {
    let mut all: Vec<_> = all.collect();
    all.sort_by_key(|declared| identity(declared));
    all.dedup_by_key(|declared| identity(declared));
    all
}

pub(super) fn comment(scoping: &dyn Scoping, declared: &Declared) -> Option<Markup> {
    Some(Markup::of(Line::new(scoping.documentation_of(declared)?)))
}

/// Each run of white space becomes one space.
pub(super) fn one_line(text: &str) -> String {
    let mut line: Vec<_> = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
    line.dedup_by(|next, first| (*first, *next) == (' ', ' '));
    line.into_iter().collect()
}
