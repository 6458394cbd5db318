//! Fresh names that may be meant as another name of their definition.

use lam_base::wording::shortened;
use lam_base::{Diagnostic, Span};
use lam_front::lints::{letters, may_be_slip, respelling};
use lam_front::{ItemId, ItemView, Occurrence, Symbol};
use rustc_hash::FxHashMap;

use super::fresh_names::FreshName;
use super::guess::Guess;
use crate::Snapshot;

/// Each name is compared with each other. A definition with more names is generated.
const MOST_NAMES: usize = 200;

struct UsedName<'a> {
    text: &'a str,
    /// The first is in the header, if it is a parameter.
    spans: Vec<Span>,
    is_parameter: bool,
    is_unused: bool,
}

pub(super) fn typos(snapshot: &Snapshot, id: ItemId, fresh: &[FreshName]) -> Vec<Guess> {
    let (front, item) = (&snapshot.front, snapshot.item(id));
    let may_be_stray = |name: &FreshName| name.is_dead_end && front.is_stray(id, name.name);
    if !fresh.iter().any(|name| is_word(name.name) || may_be_stray(name)) {
        return Vec::new();
    }
    let (names, known) = (names(front.occurrences(id)), front.warnings_of(id));
    let mut guesses = Vec::new();
    for suspect in fresh.iter().filter(|_| names.len() <= MOST_NAMES) {
        let Some(typed) = names.iter().find(|name| name.text == suspect.name) else { continue };
        if known.iter().any(|warning| warning.place == suspect.place) {
            continue;
        }
        // Of two fresh names, the rarer or else the later one is the slip.
        let rank = |name: &UsedName| (!name.is_parameter, usize::MAX - name.spans.len(), name.spans[0]);
        let is_alike = |meant: &&UsedName| {
            is_word(typed.text)
                && rank(meant) < rank(typed)
                && may_be_slip(typed.text, meant.text)
                && !front.are_told_apart(id, [typed.text, meant.text])
        };
        let is_left_over = |meant: &&UsedName| {
            meant.is_unused
                && !is_numbered_apart(typed.text, meant.text)
                && front.expects_use(id, meant.spans[0])
        };
        let alike = names.iter().filter(is_alike).map(|meant| (meant, true));
        let left_over = names.iter().filter(|_| may_be_stray(suspect)).filter(is_left_over);
        let meant = alike.chain(left_over.map(|meant| (meant, false)));
        guesses.extend(meant.map(|(meant, is_alike)| warning(item, typed, meant, is_alike).into()));
    }
    guesses
}

fn warning(item: ItemView, typed: &UsedName, meant: &UsedName, is_alike: bool) -> Diagnostic {
    let (old, new) = (shortened(typed.text), shortened(meant.text));
    let message = match (is_alike, meant.is_parameter) {
        (true, true) => format!("`{old}` is a fresh name: did you mean the parameter `{new}`?"),
        (true, false) => format!("`{old}` is a name of its own: did you mean `{new}`?"),
        _ => format!(
            "`{old}` is a fresh name that can be on no cycle: did you mean the unused parameter `{new}`?"
        ),
    };
    let places: Vec<_> = typed.spans.iter().map(|&span| item.locate(span)).collect();
    respelling(message, (typed.text, &places), (meant.text, item.locate(meant.spans[0])))
        .with_note(format!("with `{new}` in its place, the program can deadlock"))
}

fn names(occurrences: Vec<Occurrence<'_>>) -> Vec<UsedName<'_>> {
    let (mut names, mut indices) = (Vec::<UsedName>::new(), FxHashMap::default());
    for occurrence in occurrences {
        let Symbol::Name(text) = occurrence.symbol else { continue };
        let index = *indices.entry(text).or_insert_with(|| {
            names.push(UsedName {
                text,
                spans: Vec::new(),
                is_parameter: occurrence.in_header,
                is_unused: true,
            });
            names.len() - 1
        });
        names[index].spans.push(occurrence.span);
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
