//! Relations: facts that all hold at once, with no choice among them.

use lam_model::NameId;

use super::proof::Fact;
use super::work::{FACT_COST, Halt, Work};
use crate::graph::{NameGraph, Paths, short_cycle};
use lam_base::Interrupt;

/// The steps for setting up a graph, however small.
const GRAPH_COST: usize = 100;

/// Facts that can all hold at once. It is tidy if [`tidy`] would leave it as it is.
pub(super) type Relation = Vec<Fact>;

/// A fact without its derivation.
pub(super) fn key(fact: &Fact) -> (NameId, NameId, bool) {
    (fact.from, fact.to, fact.marked)
}

/// Sorts the facts, and keeps the best one from each name to each other: marked if possible, and then short.
pub(super) fn tidy(facts: &mut Relation) {
    facts.sort_by_key(|fact| (fact.from, fact.to, !fact.marked, fact.length));
    facts.dedup_by_key(|fact| (fact.from, fact.to));
}

/// Whether a tidy relation has this fact, or the same fact with a mark.
pub(super) fn implies(relation: &[Fact], fact: &Fact) -> bool {
    let found = relation.binary_search_by_key(&(fact.from, fact.to), |other| (other.from, other.to));
    found.is_ok_and(|index| relation[index].marked >= fact.marked)
}

/// Whether one tidy relation implies all of another. Adds the facts that it reads to `steps`.
pub(super) fn contains(larger: &[Fact], smaller: &[Fact], steps: &mut usize) -> bool {
    // Relations often start alike and differ only at the end, so try the last fact first.
    *steps += 2 + larger.len().ilog2() as usize;
    if !smaller.last().is_none_or(|last| implies(larger, last)) {
        return false;
    }
    let mut rest = larger.iter().inspect(|_| *steps += 1);
    smaller.iter().all(|fact| {
        let next = rest.find(|other| (other.from, other.to) >= (fact.from, fact.to));
        next.is_some_and(|other| {
            (other.from, other.to) == (fact.from, fact.to) && other.marked >= fact.marked
        })
    })
}

/// Halts with a cycle, if the facts have one.
pub(super) fn search(facts: &[Fact], work: &mut Work) -> Result<(), Halt> {
    let Some(cycle) = short_cycle(&NameGraph::new(facts, work.meter)?, work.meter)? else { return Ok(()) };
    let joined = cycle.into_iter().copied().reduce(|path, next| work.proofs.join(path, next));
    joined.map_or(Ok(()), |cycle| Err(Halt::Cycle(cycle)))
}

/// As [`project`], but a search first looks for the cycles that projecting would lose.
pub(super) fn eliminate(
    facts: &[Fact],
    is_private: impl Fn(NameId) -> bool,
    work: &mut Work,
) -> Result<Relation, Halt> {
    if work.is_search && has_way_through(facts, &is_private) {
        search(facts, work)?;
    }
    Ok(project(facts, is_private, work)?)
}

/// A quick test that is false only if no path passes through a private name.
fn has_way_through(facts: &[Fact], is_private: impl Fn(NameId) -> bool) -> bool {
    facts.iter().any(|fact| is_private(fact.to)) && facts.iter().any(|fact| is_private(fact.from))
}

/// The paths from one kept name to another that pass through private names only.
///
/// Take `x → t`, `t → y` and `y → z`, where `t` is private.
/// The result is `x → y`, with a proof that joins the first two, and `y → z`.
/// `x → z` is not listed, because it passes through the kept name `y`.
fn project(
    facts: &[Fact],
    is_private: impl Fn(NameId) -> bool,
    work: &mut Work,
) -> Result<Relation, Interrupt> {
    work.meter.spend(2 * facts.len())?;
    if !has_way_through(facts, &is_private) {
        return Ok(facts
            .iter()
            .filter(|fact| !is_private(fact.from) && !is_private(fact.to))
            .copied()
            .collect());
    }
    work.meter.spend(GRAPH_COST)?;
    let graph = NameGraph::new(facts, work.meter)?;
    let (mut projected, mut paths) = (Vec::new(), Paths::default());
    for from in graph.sources().filter(|&name| !is_private(name)) {
        paths.search(&graph, from, &is_private, work.meter)?;
        for (to, marked) in paths.ends(&graph).filter(|&(to, _)| to != from && !is_private(to)) {
            let mut joins = 1;
            projected.extend(paths.path_back(&graph, to, marked).copied().reduce(|path, before| {
                joins += 1;
                work.proofs.join(before, path)
            }));
            work.meter.spend(FACT_COST * joins)?;
        }
    }
    Ok(projected)
}
