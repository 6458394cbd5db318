//! What the thing under the cursor means.

mod behaviour;
mod cycles;
mod declared;
mod dependencies;
mod function;
mod name;
mod recursion;
#[cfg(test)]
mod tests;

use lam_analysis::Analysis;
use lam_base::{Diagnostic, Markup, Place, Point};
use lam_front::{OutlineKind, Symbol, similar_function};

use self::behaviour::describe_behaviour;
use self::cycles::part_in_cycles;
use self::declared::describe_code;
use self::function::{Occasion, describe};
use super::occurrences::occurrence_under;
use crate::{Evidence, Snapshot};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub place: Place,
    pub content: Markup,
}

/// What takes part in one of the `shown` cycles leads with its part. The analysis need not have finished.
pub fn hover(
    snapshot: &Snapshot,
    analysis: &Analysis,
    evidence: &Evidence,
    shown: &[Diagnostic],
    cursor: Point,
) -> Option<Hover> {
    let meaning = meaning(snapshot, analysis, evidence, shown, cursor);
    let Some(mut part) = part_in_cycles(snapshot, shown, cursor, meaning.as_ref().map(|it| it.place)) else {
        return meaning;
    };
    let Hover { place, content } = meaning.unwrap_or(Hover { place: part.place, content: Markup::default() });
    part.content.append(content);
    Some(Hover { place, content: part.content })
}

fn meaning(
    snapshot: &Snapshot,
    analysis: &Analysis,
    evidence: &Evidence,
    shown: &[Diagnostic],
    cursor: Point,
) -> Option<Hover> {
    let (id, offset) = snapshot.item_at(cursor);
    if let Some(scoping) = snapshot.front.scoping() {
        let place = snapshot.item(id).name_place();
        if snapshot.main_item() == Some(id) && snapshot.front.is_program() && place.start() == cursor {
            let mut content = describe(snapshot, analysis, evidence, id, Occasion::Hover);
            if let Some(behaviour) = snapshot.front.conduct().and_then(|conduct| conduct.behaviour(place)) {
                describe_behaviour(snapshot, &behaviour, None, cursor.file, &mut content);
            }
            return Some(Hover { place, content });
        }
        return describe_code(snapshot, scoping, cursor).map(|(place, content)| Hover { place, content });
    }
    let occurrence = occurrence_under(snapshot, cursor).map(|(_, occurrence)| occurrence);
    // Just after a name, the cursor is on what follows it.
    if occurrence.is_none_or(|found| found.span.end == offset)
        && let Some(wait) = snapshot.front.wait_at(id, offset)
    {
        return Some(Hover {
            place: snapshot.item(id).locate(wait.span),
            content: name::describe_wait(snapshot, id, &wait),
        });
    }
    let occurrence = occurrence?;
    let place = snapshot.item(id).locate(occurrence.span);
    let function = |item| {
        let part = part_in_cycles(snapshot, shown, cursor, Some(place)).filter(|part| part.is_of_circularity);
        describe(snapshot, analysis, evidence, item, part.map_or(Occasion::Hover, |_| Occasion::OnCycle))
    };
    let content = match occurrence.symbol {
        Symbol::Name(name) => name::describe_name(snapshot, id, name),
        Symbol::Function(name) if !occurrence.in_header => function(snapshot.front.lookup(name)?),
        Symbol::Function(_) | Symbol::MainBlock => function(id),
    };
    Some(Hover { place, content })
}

/// The hover of a function. If there is none of that name, the error has one that is like it.
pub fn explain<'a>(
    snapshot: &'a Snapshot,
    analysis: &Analysis,
    evidence: &Evidence,
    name: &str,
) -> Result<Markup, Option<&'a str>> {
    let main = snapshot.main_item().filter(|&main| snapshot.item(main).name == name);
    match snapshot.front.lookup(name).or(main) {
        Some(item) => {
            let mut members =
                snapshot.front.members(item).into_iter().filter(|it| it.kind == OutlineKind::Method);
            let method = members.find(|it| name.rsplit_once('.').is_some_and(|(_, last)| last == it.name));
            let point = method.map(|method| snapshot.item(item).locate(method.name_span).start());
            let of_method = point.and_then(|point| meaning(snapshot, analysis, evidence, &[], point));
            Ok(of_method.map_or_else(
                || describe(snapshot, analysis, evidence, item, Occasion::AskedByName),
                |it| it.content,
            ))
        }
        None => Err(similar_function(&*snapshot.front, name).map(|item| snapshot.item(item).name)),
    }
}

/// The hover of every definition, in the order of the text.
pub fn explain_all(
    snapshot: &Snapshot,
    analysis: &Analysis,
    evidence: &Evidence,
) -> impl Iterator<Item = Markup> {
    let defined = snapshot.items().ids().filter(|&item| !snapshot.front.functions(item).is_empty());
    defined.map(|item| describe(snapshot, analysis, evidence, item, Occasion::Hover))
}
