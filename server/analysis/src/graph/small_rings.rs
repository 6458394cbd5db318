//! Finds many small cycles at once, so that a body with thousands is not read once for each.

use super::name_graph::{Edge, NameGraph};
use lam_base::{Interrupt, Meter};

/// How many edges are read to find the way back from one edge.
const NEARBY_EDGES: usize = 128;

/// Sets of edges that share no name, each in the given order. A set has all the edges among the
/// names of one short marked cycle. Longer cycles are missed.
///
/// Take `a → b`, `b → a`, `b → c`, `c → b`, `c → d` and `d → c`, all marked.
/// The first edge has a way back, which uses up `a` and `b`.
/// The next edge between unused names is `c → d`, so the sets are the first two edges and the last two.
pub(crate) fn small_rings<T: Copy>(
    edges: &[Edge<T>],
    meter: &mut Meter,
) -> Result<Vec<Vec<Edge<T>>>, Interrupt> {
    let graph = NameGraph::new(edges, meter)?;
    let (mut ring_of, mut rings) = (vec![None; graph.len()], Vec::new());
    // The number of the last search that reached each vertex.
    let mut seen = vec![usize::MAX; graph.len()];
    for (search, edge) in edges.iter().enumerate().filter(|(_, edge)| edge.marked) {
        let (goal, start) = (graph.vertex(edge.from), graph.vertex(edge.to));
        if ring_of[goal].is_some() || ring_of[start].is_some() {
            continue;
        }
        // Each vertex that is reached, with the place here of the one before it.
        let (mut reached, mut next, mut read) = (vec![(start, None)], 0, 0);
        seen[start] = search;
        while seen[goal] != search && read < NEARBY_EDGES && next < reached.len() {
            for &(to, _) in graph.arrows(reached[next].0).iter().take(NEARBY_EDGES).inspect(|_| read += 1) {
                let to = to as usize;
                if ring_of[to].is_none() && std::mem::replace(&mut seen[to], search) != search {
                    reached.push((to, Some(next)));
                }
            }
            next += 1;
        }
        meter.spend(8 + 2 * read)?;
        if let Some(end) = reached.iter().position(|&(vertex, _)| vertex == goal) {
            let way = std::iter::successors(Some(end), |&place| reached[place].1);
            way.for_each(|place| ring_of[reached[place].0] = Some(rings.len()));
            rings.push(Vec::new());
        }
    }
    for edge in edges {
        let [from, to] = [edge.from, edge.to].map(|name| ring_of[graph.vertex(name)]);
        if let Some(ring) = from.filter(|_| from == to) {
            rings[ring].push(*edge);
        }
    }
    Ok(rings)
}
