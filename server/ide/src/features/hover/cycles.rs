//! The part that a pair, a call or a definition has in the cycles that are shown.

use lam_base::{Code, Diagnostic, Line, Markup, Place, Point};

use crate::Snapshot;
use crate::features::wait_marks::waits_in_words;

/// How many cycles are told.
const CYCLES: usize = 3;

pub(super) struct Part {
    /// The pair, the call, or the name of the definition.
    pub place: Place,
    pub content: Markup,
    pub is_of_circularity: bool,
}

/// `hovered` is what the rest of the hover is about.
pub(super) fn part_in_cycles(
    snapshot: &Snapshot,
    shown: &[Diagnostic],
    cursor: Point,
    hovered: Option<Place>,
) -> Option<Part> {
    let at_cursor = hovered.filter(|place| !place.span.range().is_empty()).unwrap_or(cursor.empty_place());
    let of_atom = part(shown, None, |place| place.holds(at_cursor) && place.end() != at_cursor.start());
    of_atom.or_else(|| {
        let (id, name) = (snapshot.items().at(cursor), hovered?);
        let item = snapshot.item(id);
        let members = snapshot.front.members(id).into_iter().map(|member| (member.name_span, member.span));
        let mut definitions = members.chain([(item.name_span, item.span)]);
        let (_, body) = definitions.find(|&(name_span, _)| item.locate(name_span) == name)?;
        part(shown, Some(name), |place| item.locate(body).holds(place))
    })
}

/// `definition` is the name of one, if the places that are sought are those of its body.
fn part(shown: &[Diagnostic], definition: Option<Place>, is_sought: impl Fn(Place) -> bool) -> Option<Part> {
    let mut found: Option<Part> = None;
    let cycles = shown.iter().filter(|cycle| cycle.allowed_by.is_none());
    let mut cycles = cycles.filter(|cycle| cycle.steps_at(&is_sought).next().is_some());
    for cycle in cycles.by_ref().take(CYCLES) {
        let (numbers, steps): (Vec<_>, Vec<_>) = cycle.steps_at(&is_sought).unzip();
        let place = steps[0].places().find(|&place| is_sought(place))?;
        let start = match definition {
            Some(_) => "It has ",
            None if place != steps[0].pair => "This call makes ",
            None if steps.len() == 1 => "This is ",
            None => "This makes ",
        };
        let kind = match cycle.code {
            Code::AwaitCycle => "a cycle of awaits",
            _ if cycle.is_confirmed() => "a deadlock",
            _ => "a possible deadlock",
        };
        let end = if let [only] = steps[..] { format!(": {}.", only.headline()) } else { ".".to_owned() };
        let waits = format!("{} of {}", waits_in_words(&numbers), cycle.chain.as_ref()?.headline());

        let place = definition.unwrap_or(place);
        let part = found.get_or_insert(Part { place, content: Markup::default(), is_of_circularity: false });
        part.content.paragraph(Line::new(start).strong(waits).text(format!(", {kind}{end}")));
        part.is_of_circularity |= cycle.code == Code::Circularity;
    }
    if let (Some(part), Some(_)) = (&mut found, cycles.next()) {
        part.content.paragraph(Line::new("It is on more cycles than these."));
    }
    found
}
