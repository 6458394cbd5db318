//! Picks a cycle that is short enough to read.

use super::name_graph::{Edge, NameGraph};
use super::paths::Paths;
use lam_base::{Interrupt, Meter};

/// How many edges may be read, in all, to find a shorter cycle than the first.
const SHORTENING_EFFORT: usize = 10_000;

/// A short cycle that has a marked edge and visits no name twice. It closes each of a few marked
/// edges with a shortest path back, and keeps the shortest result.
pub(crate) fn short_cycle<'a, T>(
    graph: &NameGraph<'a, T>,
    meter: &mut Meter,
) -> Result<Option<Vec<&'a Edge<T>>>, Interrupt> {
    let mut candidates: Vec<_> =
        graph.cyclic_parts().into_iter().flatten().map(|at| &graph.edges[at]).collect();
    candidates.retain(|edge| edge.marked);
    candidates.sort_by_key(|edge| (edge.from != edge.to, edge.length));
    candidates.truncate(1 + SHORTENING_EFFORT / graph.edges.len().max(1));

    let total = |cycle: &Vec<&Edge<T>>| cycle.iter().map(|edge| u64::from(edge.length)).sum::<u64>();
    let (mut shortest, mut paths) = (None, Paths::default());
    for edge in candidates {
        let mut cycle = vec![edge];
        if edge.from != edge.to {
            paths.search(graph, edge.to, |name| name != edge.from, meter)?;
            // The marked path may loop to pick up its mark. The shorter of the two never loops.
            cycle.extend(paths.shortest(graph, edge.from, &[false, true]).unwrap_or_default());
        }
        if shortest.as_ref().is_none_or(|shortest| total(&cycle) < total(shortest)) {
            shortest = Some(cycle);
        }
    }
    Ok(shortest)
}
