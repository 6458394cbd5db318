//! What the thing under the cursor means.

mod dependencies;
mod function;
mod name;
mod recursion;
#[cfg(test)]
mod tests;

use lam_analysis::Analysis;
use lam_base::{Markup, Place, Point};
use lam_front::{Symbol, similar_function};

use self::function::describe;
use super::occurrences::occurrence_under;
use crate::{Evidence, Snapshot};

/// The steps that a hover may spend on exact dependencies, before it settles for a bound.
const HOVER_STEPS: u64 = 100_000;

/// The same for one function that is asked for by name, where nobody is typing.
const EXPLAIN_STEPS: u64 = 10_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub place: Place,
    pub content: Markup,
}

/// The analysis need not have finished.
pub fn hover(snapshot: &Snapshot, analysis: &Analysis, evidence: &Evidence, cursor: Point) -> Option<Hover> {
    let (id, offset) = snapshot.item_at(cursor);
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
    let content = match occurrence.symbol {
        Symbol::Name(name) => name::describe_name(snapshot, id, name),
        Symbol::Function(name) if !occurrence.in_header => {
            describe(snapshot, analysis, evidence, snapshot.front.lookup(name)?, HOVER_STEPS)
        }
        Symbol::Function(_) | Symbol::MainBlock => describe(snapshot, analysis, evidence, id, HOVER_STEPS),
    };
    Some(Hover { place: snapshot.item(id).locate(occurrence.span), content })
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
        Some(item) => Ok(describe(snapshot, analysis, evidence, item, EXPLAIN_STEPS)),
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
    defined.map(|item| describe(snapshot, analysis, evidence, item, HOVER_STEPS))
}
