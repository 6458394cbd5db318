//! Searching and projecting facts that all hold at once.

use lam_model::NameId;

use super::factor::Relation;
use super::{FACT_COST, Fact, Halt, Work};
use crate::Stop;
use crate::graph::{Graph, Paths};

/// The steps for setting up a graph, however small.
const GRAPH_COST: usize = 100;

/// Halts with a cycle, if the facts have one.
pub(super) fn search(facts: &[Fact], work: &mut Work) -> Result<(), Halt> {
    let Some(cycle) = Graph::new(facts, work.meter)?.short_cycle(work.meter)? else { return Ok(()) };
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

fn has_way_through(facts: &[Fact], is_private: impl Fn(NameId) -> bool) -> bool {
    facts.iter().any(|fact| is_private(fact.to)) && facts.iter().any(|fact| is_private(fact.from))
}

/// The paths between two different names that are kept, through private ones only.
pub(super) fn project(
    facts: &[Fact],
    is_private: impl Fn(NameId) -> bool,
    work: &mut Work,
) -> Result<Relation, Stop> {
    work.meter.spend(2 * facts.len())?;
    if !has_way_through(facts, &is_private) {
        return Ok(facts
            .iter()
            .filter(|fact| !is_private(fact.from) && !is_private(fact.to))
            .copied()
            .collect());
    }
    work.meter.spend(GRAPH_COST)?;
    let graph = Graph::new(facts, work.meter)?;
    let (mut projected, mut paths) = (Vec::new(), Paths::default());
    for from in graph.sources().filter(|&name| !is_private(name)) {
        graph.search(from, &is_private, &mut paths, work.meter)?;
        for (to, marked) in graph.ends(&paths).filter(|&(to, _)| to != from && !is_private(to)) {
            let mut joins = 1;
            projected.extend(graph.path_back(&paths, to, marked).copied().reduce(|path, before| {
                joins += 1;
                work.proofs.join(before, path)
            }));
            work.meter.spend(FACT_COST * joins)?;
        }
    }
    Ok(projected)
}
