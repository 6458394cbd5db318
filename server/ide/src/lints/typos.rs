//! Fresh names that may be meant as another name of their definition.

use lam_syntax::lam::TermKind;
use lam_syntax::{Item, ItemId, Span};
use rustc_hash::FxHashMap;

use super::fresh_names::FreshName;
use super::guess::Guess;
use super::look_alikes::look_alikes;
use super::parameters::misspelt_parameters;
use super::resemblance::{letters, may_be_slip};
use crate::occurrences::{Symbol, occurrences};
use crate::wording::shortened;
use crate::{Code, Diagnostic, Document, Remedy};

/// Each name is compared with each other. A definition with more names is generated.
const MOST_NAMES: usize = 200;

struct Name<'a> {
    text: &'a str,
    /// The first is in the header, if it is a parameter.
    places: Vec<Span>,
    is_parameter: bool,
    is_unused: bool,
}

pub(super) fn typos(document: &Document, id: ItemId, fresh: &[FreshName]) -> Vec<Guess> {
    let item = &document.file[id];
    let may_be_stray = |name: &FreshName| name.is_dead_end && stands_alone(item, name);
    if !fresh.iter().any(|name| is_word(name.name) || may_be_stray(name)) {
        return Vec::new();
    }
    let (names, known) = (names(item), [misspelt_parameters(item), look_alikes(item)].concat());
    let mut guesses = Vec::new();
    for suspect in fresh.iter().filter(|_| names.len() <= MOST_NAMES) {
        let Some(typed) = names.iter().find(|name| name.text == suspect.name) else { continue };
        if known.iter().any(|&(span, _)| span == typed.places[0]) {
            continue;
        }
        // Of two fresh names, the rarer or else the later one is the slip.
        let rank = |name: &Name| (!name.is_parameter, usize::MAX - name.places.len(), name.places[0]);
        let is_alike = |meant: &&Name| {
            is_word(typed.text)
                && rank(meant) < rank(typed)
                && may_be_slip(typed.text, meant.text)
                && !are_told_apart(item, typed.text, meant.text)
        };
        let is_left_over = |meant: &&Name| {
            meant.is_unused && !is_numbered_apart(typed.text, meant.text) && is_outer_parameter(item, meant)
        };
        let alike = names.iter().filter(is_alike).map(|meant| (meant, true));
        let left_over = names.iter().filter(|_| may_be_stray(suspect)).filter(is_left_over);
        let meant = alike.chain(left_over.map(|meant| (meant, false)));
        guesses.extend(meant.map(|(meant, is_alike)| warning(document, id, typed, meant, is_alike).into()));
    }
    guesses
}

fn warning(document: &Document, id: ItemId, typed: &Name, meant: &Name, is_alike: bool) -> Diagnostic {
    let locate = |span: &Span| document.file.locate(id, *span);
    let (old, new) = (shortened(typed.text), shortened(meant.text));
    let message = match (is_alike, meant.is_parameter) {
        (true, true) => format!("`{old}` is a fresh name: did you mean the parameter `{new}`?"),
        (true, false) => format!("`{old}` is a name of its own: did you mean `{new}`?"),
        _ => format!(
            "`{old}` is a fresh name that can be on no cycle: did you mean the unused parameter `{new}`?"
        ),
    };
    Diagnostic {
        notes: vec![format!("with `{new}` in its place, the program can deadlock")],
        fix: Some(Remedy::respelling(typed.text, meant.text, typed.places.iter().map(locate))),
        ..Diagnostic::new(Code::SuspiciousName, locate(&typed.places[0]), message)
            .with_related(locate(&meant.places[0]), format!("`{new}` is here"))
    }
}

fn names(item: &Item) -> Vec<Name<'_>> {
    let (mut names, mut indices) = (Vec::<Name>::new(), FxHashMap::default());
    for occurrence in occurrences(item) {
        let Symbol::Name(text) = occurrence.symbol else { continue };
        let index = *indices.entry(text).or_insert_with(|| {
            names.push(Name {
                text,
                places: Vec::new(),
                is_parameter: occurrence.in_header,
                is_unused: true,
            });
            names.len() - 1
        });
        names[index].places.push(occurrence.span);
        names[index].is_unused &= occurrence.in_header;
    }
    names
}

fn is_word(name: &str) -> bool {
    letters(name).nth(1).is_some()
}

/// `t3` beside `p1`, or `z` beside `w0`, belongs to another series, while `x3` beside `x2` may be miscounted.
fn is_numbered_apart(typed: &str, meant: &str) -> bool {
    let is_numbered = [typed, meant].iter().any(|name| name.ends_with(char::is_numeric));
    !is_word(typed) && is_numbered && !letters(typed).eq(letters(meant))
}

/// Whether one pair or call has both names, which shows that its author knew them to be two.
fn are_told_apart(item: &Item, a: &str, b: &str) -> bool {
    let has_both = |names: &[Span]| [a, b].iter().all(|&name| names.iter().any(|&at| item.word(at) == name));
    if let Some(method) = item.method() {
        let names = |call: &lam_syntax::contracts::Call| {
            call.interface.records().map(|it| it.name).collect::<Vec<_>>()
        };
        return method.waits().any(|wait| has_both(&[wait.from, wait.to]))
            || method.calls().any(|call| has_both(&names(call)));
    }
    item.definition().into_iter().flat_map(|it| it.body.descendants()).any(|term| match &term.kind {
        TermKind::Pair { from, to, .. } => has_both(&[*from, *to]),
        TermKind::Call { arguments, .. } => has_both(&arguments.names),
        _ => false,
    })
}

/// A cog that is given to a call holds a new object, so only one that stands in waits alone is stray.
fn stands_alone(item: &Item, name: &FreshName) -> bool {
    let Some(method) = item.method() else { return true };
    let is_it = |span| item.word(span) == name.name;
    method.waits().any(|wait| is_it(wait.from) || is_it(wait.to))
        && !method.calls().any(|call| call.interface.parts().any(|record| is_it(record.name)))
}

/// A method seldom uses all its fields, or its result.
fn is_outer_parameter(item: &Item, name: &Name) -> bool {
    let Some(header) = item.method().and_then(|method| method.interface()) else { return true };
    header.arguments.iter().chain([&header.receiver]).any(|record| record.name == name.places[0])
}
