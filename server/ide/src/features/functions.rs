//! What is known of each definition, as data.

use lam_analysis::{Analysis, Recursion, RecursionCache, Verdict};
use lam_front::ItemId;
use lam_model::FunctionId;

use crate::Snapshot;

/// A history with more functions than this is cut short: each of them would list all the others.
const LONGEST_HISTORY: usize = 500;
const SHORTENED_HISTORY: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunctionFacts<'a> {
    pub name: &'a str,
    /// Nothing where it is not known.
    pub circular: Option<bool>,
    pub recursion: Recursion,
    /// Nothing if the recursion is not linear, or has an error.
    pub linear: Option<LinearFacts<'a>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearFacts<'a> {
    pub history: Vec<&'a str>,
    pub is_history_truncated: bool,
    pub mutation: Vec<usize>,
    /// In decimal, since it can exceed 64 bits.
    pub order: String,
}

/// Every definition but `main`, in the order of the file.
pub fn functions<'a>(snapshot: &'a Snapshot, analysis: &Analysis) -> Vec<FunctionFacts<'a>> {
    let mut recursions = analysis.recursion_cache(snapshot.program());
    let facts = |item: ItemId| {
        let ids = snapshot.front.functions(item);
        ids.first().filter(|&&id| snapshot.program().main() != Some(id))?;
        let (id, recursion) = recursion_of(snapshot, &mut recursions, item)?;
        let circular = match verdict_of(snapshot, analysis, item) {
            Some(Verdict::Circular) => Some(true),
            Some(Verdict::DeadlockFree) => Some(false),
            Some(Verdict::Undecided | Verdict::Invalid) | None => None,
        };
        Some(FunctionFacts {
            name: snapshot.item(item).name,
            circular,
            recursion,
            linear: linear_facts(snapshot, &mut recursions, id),
        })
    };
    snapshot.items().ids().filter_map(facts).collect()
}

fn linear_facts<'a>(
    snapshot: &'a Snapshot,
    recursions: &mut RecursionCache,
    id: FunctionId,
) -> Option<LinearFacts<'a>> {
    let mut rounds = recursions.rounds(id).peekable();
    let mutation = rounds.peek()?.mutation();
    let is_history_truncated = rounds.len() > LONGEST_HISTORY;
    let length = if is_history_truncated { SHORTENED_HISTORY } else { rounds.len() };
    Some(LinearFacts {
        history: rounds.take(length).map(|round| snapshot.name_of(round.function)).collect(),
        is_history_truncated,
        order: mutation.order().to_string(),
        mutation: mutation.images().to_vec(),
    })
}

/// The worse of a method's two halves. Nothing for a duplicate, or before the analysis has finished.
pub(super) fn verdict_of(snapshot: &Snapshot, analysis: &Analysis, item: ItemId) -> Option<Verdict> {
    let ids = snapshot.front.functions(item).into_iter().filter(|_| analysis.is_finished());
    ids.map(|id| analysis.verdict(id)).max()
}

/// The recursion of a definition, and the function that shows it. A method is as recursive as
/// the more recursive of its halves.
pub(super) fn recursion_of(
    snapshot: &Snapshot,
    recursions: &mut RecursionCache,
    item: ItemId,
) -> Option<(FunctionId, Recursion)> {
    let halves = snapshot.front.functions(item).into_iter().map(|id| (id, recursions.recursion(id)));
    halves.min_by_key(|(_, recursion)| match recursion {
        Recursion::Nonlinear(_) => 0,
        Recursion::Linear => 1,
        Recursion::None => 2,
    })
}
