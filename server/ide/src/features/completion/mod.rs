//! Completion of functions, of the names in scope, and of the forms of the language.

#[cfg(test)]
mod tests;

use lam_base::{Markup, Place, Point};
use lam_front::{CallTemplate, Declared, Scoping, SnippetPart, Suggestions, Template, Typing, WordKind};

use super::mentions::{comment, one_line};
use super::occurrences::name_uses;
use super::symbols::documentation;
use crate::Snapshot;

/// The most functions in a list, and the most names. Where there are no more than this in all, they
/// are not filtered, so that the editor can match them loosely.
const MOST: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions<'a> {
    /// What each of them replaces.
    pub place: Place,
    /// The likelier ones first.
    pub items: Vec<Completion<'a>>,
    /// They come after the items, in editors that have snippets.
    pub templates: &'static [Template],
    /// Whether the list depends on what has been typed, and so must be asked for again.
    pub is_incomplete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<'a> {
    pub label: String,
    pub kind: WordKind,
    pub detail: String,
    pub documentation: Option<Markup>,
    /// What follows the label, for editors that have snippets.
    pub arguments: Vec<SnippetPart<'a>>,
}

pub fn completions(snapshot: &Snapshot, cursor: Point) -> Option<Completions<'_>> {
    if let Some(scoping) = snapshot.front.scoping() {
        return scoping.suggestions(cursor).map(|found| of_declared(scoping, found));
    }
    let typing = snapshot.front.typing_at(cursor)?;
    let mut list = Completions {
        place: typing.word,
        items: Vec::new(),
        templates: typing.templates,
        is_incomplete: false,
    };
    if typing.allows_name {
        add_names(snapshot, &typing, &mut list);
    }
    if let Some(prefix) = &typing.function_prefix {
        add_functions(snapshot, &typing, prefix, &mut list);
    }
    Some(list)
}

fn of_declared<'a>(scoping: &dyn Scoping, mut found: Suggestions<'a>) -> Completions<'a> {
    let (is_incomplete, typed) = (found.names.len() > MOST, found.typed.to_lowercase());
    if is_incomplete {
        found.names.retain(|declared| declared.name.to_lowercase().starts_with(&typed));
    }
    let completion = |declared: &Declared<'a>| Completion {
        label: declared.name.to_owned(),
        kind: declared.kind,
        detail: one_line(declared.header),
        documentation: comment(scoping, declared),
        arguments: if found.has_arguments { Vec::new() } else { blanks(declared) },
    };
    Completions {
        place: found.word,
        items: found.names.iter().take(MOST).map(|it| completion(it)).collect(),
        templates: &[],
        is_incomplete,
    }
}

/// One for each parameter, named by its last word.
fn blanks<'a>(&Declared { header, ref parameters, .. }: &Declared<'a>) -> Vec<SnippetPart<'a>> {
    let Some(parameters) = parameters else { return Vec::new() };
    let names: Vec<_> = parameters
        .iter()
        .filter_map(|&span| header[span].split([' ', '>']).rfind(|word| !word.is_empty()))
        .collect();
    // Blanks of one name would be filled in together.
    if names.len() > SnippetPart::MOST_BLANKS
        || (1..names.len()).any(|index| names[..index].contains(&names[index]))
    {
        return SnippetPart::list([""].into_iter());
    }
    let mut parts = SnippetPart::list(names.into_iter());
    for (pair, comma) in parameters.windows(2).zip(parts.iter_mut().skip(2).step_by(2)) {
        if header[pair[0].end as usize..pair[1].start as usize].contains(')') {
            *comma = SnippetPart::Text(")(");
        }
    }
    parts
}

fn add_names(snapshot: &Snapshot, typing: &Typing, list: &mut Completions) {
    let (item, mut occurrences) = (snapshot.item(typing.item), snapshot.front.occurrences(typing.item));
    occurrences.retain(|occurrence| item.locate(occurrence.span) != typing.word);
    let mut names: Vec<_> = name_uses(&occurrences).filter(|name| name.is_first).collect();
    if names.len() > MOST {
        let bare = |name: &str| name.trim_start_matches('\'').to_lowercase();
        let typed = bare(typing.typed);
        names.retain(|name| bare(name.name).starts_with(&typed));
        list.is_incomplete = true;
    }
    list.items.extend(names.iter().take(MOST).map(|name| Completion {
        label: name.name.to_owned(),
        kind: if name.is_fresh { WordKind::Fresh } else { WordKind::Parameter },
        detail: if name.is_fresh { "fresh" } else { "parameter" }.to_owned(),
        documentation: None,
        arguments: Vec::new(),
    }));
}

fn add_functions<'a>(snapshot: &'a Snapshot, typing: &Typing, prefix: &str, list: &mut Completions<'a>) {
    let (front, is_filtered) = (&snapshot.front, snapshot.items().count() > MOST);
    list.is_incomplete |= is_filtered;
    let completion = |name: &str| {
        let callee = front.lookup(name)?;
        let CallTemplate { label, arguments } = front.call_template(callee, typing.typed)?;
        Some(Completion {
            label,
            kind: snapshot.language.definitions,
            detail: front.signature(callee),
            documentation: documentation(snapshot, callee),
            arguments: if typing.has_arguments { Vec::new() } else { arguments },
        })
    };
    let names =
        snapshot.items().names_starting_with(if is_filtered { prefix.to_lowercase() } else { String::new() });
    list.items.extend(names.filter_map(completion).take(MOST));
}
