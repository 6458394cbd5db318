//! The call hierarchy of declared names. A call through an interface counts for each method that implements it.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lam_base::{Place, Point};
use lam_front::{Declared, Mention, OutlineKind, Scoping, Usage, WordKind};

use super::mentions::{bodies, identity, mention_under, one_line};
use super::symbols::DefinedSymbol;

type SitesBySymbol<'a> = Vec<(DefinedSymbol<'a>, Vec<Place>)>;

/// What is named under the cursor if that can be called, or else what the cursor is in.
pub(super) fn callable_at(scoping: &dyn Scoping, cursor: Point) -> Option<DefinedSymbol<'_>> {
    let named = mention_under(scoping, cursor).and_then(|mention| symbol(mention.meanings.first()?));
    named.or_else(|| {
        let here = cursor.empty_place();
        let around =
            scoping.mentions_in(here).into_iter().filter_map(|mention| symbol(mention.within.as_ref()?));
        around.filter(|symbol| symbol.whole.touches(here)).max_by_key(|symbol| symbol.whole)
    })
}

pub(super) fn incoming<'a>(
    scoping: &'a dyn Scoping,
    name: &str,
    file: Place,
    last_seen: Point,
) -> SitesBySymbol<'a> {
    let Some(callee) = find_again(&scoping.mentions_in(file), name, last_seen) else { return Vec::new() };
    let mentions = scoping.mentions_of(callee.name);
    let declarations =
        mentions.iter().filter(|it| it.usage == Usage::Declaration && Some(it.place) == callee.name_place());
    let meant: BTreeSet<_> = declarations.flat_map(|it| &it.meanings).map(|it| identity(it)).collect();
    // A call on `this` means the interface's method too, but runs only its own class's.
    let is_call = |mention: &&Mention| {
        let has_body = !callee.is_abstract && mention.meanings.first().is_some_and(|it| !it.is_abstract);
        let mut own = mention.meanings.iter().filter(|it| !(has_body && it.is_abstract));
        mention.usage == Usage::Call && own.any(|it| meant.contains(&identity(it)))
    };
    grouped(mentions.iter().filter(is_call).filter_map(|call| Some((call.within.clone()?, call.place))))
}

pub(super) fn outgoing<'a>(
    scoping: &'a dyn Scoping,
    name: &str,
    file: Place,
    last_seen: Point,
) -> SitesBySymbol<'a> {
    let (mentions, mut known, mut calls) = (scoping.mentions_in(file), BTreeMap::new(), Vec::new());
    let Some(caller) = find_again(&mentions, name, last_seen) else { return Vec::new() };
    let is_inside =
        |mention: &&Mention| mention.within.as_ref().is_some_and(|it| identity(it) == identity(&caller));
    for call in mentions.iter().filter(is_inside).filter(|mention| mention.usage == Usage::Call) {
        let Some(callee) = call.meanings.first() else { continue };
        let found = known.entry((identity(callee), callee.name)).or_insert_with(|| bodies(scoping, callee));
        let callees = if found.is_empty() { std::slice::from_ref(callee) } else { found };
        calls.extend(callees.iter().map(|callee| (callee.clone(), call.place)));
    }
    grouped(calls.into_iter())
}

/// An editor keeps its tree of calls through edits, so the nearest of that name is taken.
fn find_again<'a>(mentions: &[Mention<'a>], name: &str, last_seen: Point) -> Option<Rc<Declared<'a>>> {
    let declared =
        mentions.iter().filter(|it| it.usage == Usage::Declaration).filter_map(|it| it.meanings.first());
    let all = declared.chain(mentions.iter().filter_map(|mention| mention.within.as_ref()));
    let named = all
        .filter(|it| name.ends_with(it.name) && symbol(it).is_some_and(|symbol| symbol.full_name() == name));
    let in_file =
        named.filter_map(|it| Some((it.name_place().filter(|place| place.file == last_seen.file)?, it)));
    in_file.min_by_key(|(place, _)| place.span.start.abs_diff(last_seen.offset)).map(|(_, it)| it.clone())
}

fn grouped<'a>(calls: impl Iterator<Item = (Rc<Declared<'a>>, Place)>) -> SitesBySymbol<'a> {
    let mut groups = BTreeMap::new();
    for (symbol, site) in calls.filter_map(|(other, site)| Some((symbol(&other)?, site))) {
        groups.entry(symbol.name_place).or_insert((symbol, BTreeSet::new())).1.insert(site);
    }
    groups.into_values().map(|(symbol, sites)| (symbol, sites.into_iter().collect())).collect()
}

/// Nothing for what cannot be called, or is of the library. A class stands for its `new` and its init block.
fn symbol<'a>(declared: &Rc<Declared<'a>>) -> Option<DefinedSymbol<'a>> {
    let kind = match declared.kind {
        WordKind::Function => OutlineKind::Function,
        WordKind::Method => OutlineKind::Method,
        WordKind::Class => OutlineKind::Class,
        WordKind::Constructor => OutlineKind::Constructor,
        _ => return None,
    };
    let ((name_place, whole), signature) = (declared.places?, one_line(declared.header));
    let (name, container) = (declared.name, declared.owner);
    Some(DefinedSymbol { name, container, signature, kind, name_place, whole, members: Vec::new() })
}
