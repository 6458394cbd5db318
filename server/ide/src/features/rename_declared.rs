//! Renaming a declared name. The edits are tried on a copy, in which every name must mean what it did.

use std::collections::{BTreeMap, BTreeSet};

use lam_base::wording::shortened;
use lam_base::{Edit, Place, Point};
use lam_front::{Mention, Scoping, Usage, WordKind};

use super::mentions::{family, identity, is_local};
use super::shifts::Shifts;
use crate::Snapshot;

/// For each name in the text, where what it means is declared. The library has no places.
type Bindings<'a> = BTreeMap<Point, BTreeSet<(Option<Point>, WordKind, Option<&'a str>)>>;

/// The word to replace, or why it must stay.
pub(super) fn renamable(
    snapshot: &Snapshot,
    scoping: &dyn Scoping,
    origin: &Mention,
) -> Result<Place, String> {
    check_family(snapshot, origin, &family(scoping, origin)).map(|()| origin.place)
}

fn check_family(snapshot: &Snapshot, origin: &Mention, family: &[Mention]) -> Result<(), String> {
    let name = shortened(origin.name);
    let of_library = family.iter().flat_map(|it| &it.meanings).find(|it| it.places.is_none());
    let reason = match (of_library, family.iter().find_map(|it| it.pinned)) {
        _ if origin.meanings.is_empty() => "nothing declares it".to_owned(),
        (Some(declared), _) => match declared.owner {
            Some(owner) => format!("the library's `{owner}` declares it"),
            None => "the library declares it".to_owned(),
        },
        (_, Some(pinned)) => pinned.to_owned(),
        _ => return check_parsed(snapshot, family),
    };
    Err(format!("`{name}` cannot be renamed, because {reason}"))
}

fn check_parsed(snapshot: &Snapshot, mentions: &[Mention]) -> Result<(), String> {
    let Some(guess) = mentions.iter().find(|it| it.usage == Usage::Unparsed) else { return Ok(()) };
    let line = snapshot.line_in_words(guess.place.start(), snapshot.root);
    Err(format!(
        "fix the syntax error at {line} first: it hides what `{}` means there",
        shortened(guess.name)
    ))
}

pub(super) fn rename_declared(
    snapshot: &Snapshot,
    scoping: &dyn Scoping,
    origin: &Mention,
    new: &str,
) -> Result<Vec<Edit>, String> {
    let family = family(scoping, origin);
    check_family(snapshot, origin, &family)?;
    if origin.name == new {
        return Ok(Vec::new());
    }
    if let Some(rule) = scoping.fault_of_name(origin.kind, new) {
        return Err(format!("`{}` is not a valid name: {rule}", shortened(new)));
    }
    if !is_local(origin) && !snapshot.has_all_relatives {
        return Err("not every file that may use this name could be read".to_owned());
    }
    let mut before = concerned(scoping, origin.place, is_local(origin), [origin.name, new]);
    // An error in another method hides no local name of this one.
    before.retain(|it| {
        !is_local(origin)
            || it.usage != Usage::Unparsed
            || it.meanings.is_empty()
            || it.within == origin.within
    });
    check_parsed(snapshot, &before)?;
    let edits: Vec<_> = family.iter().map(|mention| edit(mention, &before, new)).collect();

    let (edited, shifts) = (snapshot.after(&edits), Shifts::new(&edits));
    let edited = edited.with_relatives().unwrap_or(edited);
    let place = shifts.moved(origin.place.start()).empty_place();
    let after = edited.front.scoping().map(|it| concerned(it, place, is_local(origin), [origin.name, new]));
    let is_renamed = |it: &&Mention| {
        it.name == new && family.iter().any(|own| shifts.moved(own.place.start()) == it.place.start())
    };
    let after = after.unwrap_or_default();
    if let Some(pinned) =
        after.iter().filter(|it| it.pinned.is_some()).find(is_renamed).and_then(|it| it.pinned)
    {
        return Err(format!("`{}` would change the meaning, because {pinned}", shortened(new)));
    }
    let (expected, found) = (bindings(&before, |point| shifts.moved(point)), bindings(&after, |point| point));
    let differs = |it: &&Mention| {
        let point = shifts.moved(it.place.start());
        expected.get(&point) != found.get(&point)
    };
    // A clash of declarations is the cause of whatever else differs.
    match before.iter().filter(differs).min_by_key(|it| (it.usage != Usage::Declaration, it.name != new)) {
        Some(changed) => Err(conflict(snapshot, changed, new)),
        None if edited.errors().count() > snapshot.errors().count() => {
            Err("the rename would leave the program with an error".to_owned())
        }
        None => Ok(edits),
    }
}

/// All whose meaning a rename could change.
fn concerned<'a>(
    scoping: &'a dyn Scoping,
    origin: Place,
    is_local: bool,
    names: [&str; 2],
) -> Vec<Mention<'a>> {
    let Some(mut near) = is_local.then(|| scoping.mentions_in(origin)) else {
        return names.iter().flat_map(|name| scoping.mentions_of(name)).collect();
    };
    near.retain(|mention| names.contains(&mention.name));
    near
}

/// `export Account;` may export both a class and an interface. To rename one, it becomes `export Account, New;`.
fn edit(mention: &Mention, others: &[Mention], new: &str) -> Edit {
    let is_shared = || others.iter().any(|other| other.place == mention.place && other.kind != mention.kind);
    match mention.usage {
        Usage::Listed { qualifier } if is_shared() => {
            Edit { place: mention.place.end().empty_place(), text: format!(", {qualifier}{new}") }
        }
        _ => Edit { place: mention.place, text: new.to_owned() },
    }
}

/// What a list of imports or exports means shows in the names that rely on it.
fn bindings<'a>(mentions: &[Mention<'a>], moved: impl Fn(Point) -> Point) -> Bindings<'a> {
    let mut bindings = Bindings::new();
    for mention in mentions.iter().filter(|it| !matches!(it.usage, Usage::Listed { .. })) {
        let meanings = mention.meanings.iter().map(|it| {
            let (place, kind, owner) = identity(it);
            (place.map(|place| moved(place.start())), kind, owner)
        });
        bindings.entry(moved(mention.place.start())).or_default().extend(meanings);
    }
    bindings
}

fn conflict(snapshot: &Snapshot, changed: &Mention, new: &str) -> String {
    let (line, name) =
        (snapshot.line_in_words(changed.place.start(), snapshot.root), shortened(changed.name));
    match changed.usage {
        Usage::Declaration if changed.name == new => format!("`{name}` is already declared at {line}"),
        Usage::Declaration => format!("the `{name}` at {line} would clash with another `{}`", shortened(new)),
        _ => format!("the rename would change what `{name}` means at {line}"),
    }
}
