//! Makes two things exclusive: `p & q & r` becomes `(p + r) & q`.

use lam_base::{Edit, Span};
use lam_front::{Delimiter, ItemId, Rearranging, Together};

use super::candidate::{Candidate, CycleAtom, CycleAtoms};
use crate::features::shifts::Shifts;

pub(super) fn exclusions<'a>(
    language: &'a dyn Rearranging,
    cycle: &'a CycleAtoms,
) -> impl Iterator<Item = Candidate> {
    let pairs = cycle.atoms.iter().enumerate().flat_map(|(index, one)| {
        cycle.atoms[index + 1..]
            .iter()
            .filter(|other| other.frame == one.frame)
            .map(move |other| (one, other))
    });
    // Many atoms can lie under the same two operands.
    let mut seen = Vec::new();
    pairs.filter_map(move |(one, other): (&CycleAtom, &CycleAtom)| {
        let together = language.together(one.item, [one.span.min(other.span), one.span.max(other.span)])?;
        if seen.contains(&(one.item, together)) {
            return None;
        }
        seen.push((one.item, together));
        exclusion(cycle, one.item, together)
    })
}

fn exclusion(cycle: &CycleAtoms, id: ItemId, together: Together) -> Option<Candidate> {
    let Together { first, second, separator, needs_brackets } = together;
    let item = cycle.snapshot.item(id);
    let mut between = cycle.snapshot.items().delimiters(id);
    between.retain(|(_, span)| separator.start <= span.start && span.end <= separator.end);
    let &(_, operator) = between.iter().find(|(kind, _)| *kind != Delimiter::Comment)?;

    let edit = |span: Span, text: String| Edit { place: item.locate(span), text };
    let insert = |offset: u32, text: String| edit(Span { start: offset, end: offset }, text);
    let mut edits = Vec::from_iter(needs_brackets.then(|| insert(first.start, "(".to_owned())));
    let last = if together.are_adjacent() {
        // A `;` has no space before it.
        let space = if operator.start == first.end && operator.end < second.start { " " } else { "" };
        edits.push(edit(operator, format!("{space}+")));
        edits.extend(needs_brackets.then(|| insert(second.end, ")".to_owned())));
        second
    } else {
        edits.push(insert(first.end, format!(" + {})", &item.text[second])));
        // A comment beside the operator stays.
        let removed = if between.len() > 1 { vec![operator, second] } else { vec![separator.to(second)] };
        edits.extend(removed.into_iter().map(|span| edit(span, String::new())));
        first
    };
    let end = Shifts::new(&edits).moved(item.locate(last).end());
    let [first, second] = [first, second].map(|span| item.locate(span));
    let title = format!(
        "Let only one of {} and {} run: join them with `+`{}",
        cycle.quoted(first),
        cycle.quoted(second),
        cycle.elsewhere(first)
    );
    Some(Candidate {
        title,
        edits,
        changed: first.file.place(Span { start: first.span.start, end: end.offset }),
    })
}
