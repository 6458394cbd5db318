//! Step 4: Tarjan's algorithm on the relations of a lam.
//!
//! The relations are never listed. Tarjan's algorithm runs on the union of many at once, and if
//! that has no cycle then none of them has. A union is split only at a `+` of which a cycle needs two sides.

use std::ops::RangeInclusive;

use lam_analysis::{BodyTree, Edge, NameGraph};
use lam_base::{Interrupt, Meter};
use lam_model::{AtomId, Function, NameId, Node};

/// The steps for searching one union of relations, and for each pair in it.
const UNION_COST: usize = 64;
const PAIR_COST: usize = 10;

/// How many pairs may be read, in all, to find a shorter cycle than the first.
const PAIRS_FOR_SHORTENING: usize = 2000;

const UNNUMBERED: u32 = u32::MAX;

/// The pairs of a circularity, in order. Calls count as `0`.
///
/// In `((a, b) + (b, a)) & (b, c) & (c, a)`, the union of all pairs has the cycle `a → b → a`.
/// That needs both sides of the `+`, so the union is split in two, with one side in each.
/// The half with `(a, b)` has the cycle `a → b → c → a`, which is the answer.
pub(crate) fn find_circularity(lam: &Function, meter: &mut Meter) -> Result<Option<Vec<AtomId>>, Interrupt> {
    meter.spend(lam.nodes().len() + lam.name_count())?;
    let is_pair = |atom: &AtomId| matches!(lam.node(*atom), Node::Pair(_));
    let mut unions: Vec<Vec<_>> = vec![(0..lam.nodes().len()).map(AtomId::new).filter(is_pair).collect()];
    let (mut numbers, mut tree) = (vec![UNNUMBERED; lam.name_count()], None);
    while let Some(pairs) = unions.pop() {
        let parts = NameGraph::unmetered(&edges(lam, &pairs, &mut numbers, meter)?).cyclic_parts();
        for indices in parts {
            let part: Vec<_> = indices.into_iter().map(|index| pairs[index]).collect();
            let cycle = shortest_cycle(&edges(lam, &part, &mut numbers, meter)?, meter)?;
            let tree = match &tree {
                Some(tree) => tree,
                None => tree.insert(BodyTree::of(lam, meter)?),
            };
            let Some(Split { sum, side }) = split(lam, tree, &cycle, meter)? else { return Ok(Some(cycle)) };
            let keeping = |keep: &dyn Fn(&usize) -> bool| {
                part.iter().copied().filter(|atom| keep(&atom.index())).collect()
            };
            unions.push(keeping(&|atom| !side.contains(atom)));
            unions.push(keeping(&|atom| side.contains(atom) || !sum.contains(atom)));
        }
    }
    Ok(None)
}

/// One edge for each pair, marked if it holds a lock. This also pays for making a graph of them.
///
/// The names are renumbered from 0, since most unions hold few of the lam's names, and a graph is
/// quickest without gaps. `numbers` is scratch space by name, all `UNNUMBERED` before and after.
fn edges(
    lam: &Function,
    pairs: &[AtomId],
    numbers: &mut [u32],
    meter: &mut Meter,
) -> Result<Vec<Edge<AtomId>>, Interrupt> {
    meter.spend(UNION_COST + PAIR_COST * pairs.len())?;
    let mut names = Vec::new();
    let edge = |&origin: &AtomId| {
        let Node::Pair(pair) = lam.node(origin) else { unreachable!("a union is made of pairs") };
        let [from, to] = [pair.from, pair.to].map(|name| {
            if numbers[name.index()] == UNNUMBERED {
                numbers[name.index()] = names.len() as u32;
                names.push(name);
            }
            NameId::new(numbers[name.index()] as usize)
        });
        Edge { from, to, marked: !pair.awaits, length: 1, origin }
    };
    let edges = pairs.iter().map(edge).collect();
    names.iter().for_each(|name| numbers[name.index()] = UNNUMBERED);
    Ok(edges)
}

/// The shortest of the cycles through the first few marked edges. The edges must be one cyclic part.
fn shortest_cycle(edges: &[Edge<AtomId>], meter: &mut Meter) -> Result<Vec<AtomId>, Interrupt> {
    let (graph, mut shortest) = (NameGraph::unmetered(edges), Vec::new());
    let marked = (0..edges.len()).filter(|&index| edges[index].marked);
    for first in marked.take(1 + PAIRS_FOR_SHORTENING / edges.len()) {
        meter.spend(edges.len())?;
        let cycle = graph.cycle_through(first);
        if shortest.is_empty() || cycle.len() < shortest.len() {
            shortest = cycle;
        }
    }
    Ok(shortest.into_iter().map(|edge| edge.origin).collect())
}

/// The nodes of a sum, and those of one of its sides.
struct Split {
    sum: RangeInclusive<usize>,
    side: RangeInclusive<usize>,
}

/// Finds a `+` that has two of the pairs on different sides, so that no relation holds them all.
/// If there is one, it also separates two pairs that are next to each other in the order of the body.
fn split(
    lam: &Function,
    tree: &BodyTree,
    pairs: &[AtomId],
    meter: &mut Meter,
) -> Result<Option<Split>, Interrupt> {
    let mut pairs = pairs.to_vec();
    pairs.sort_unstable();
    for neighbours in pairs.windows(2) {
        let (operator, operand) = tree.fork(neighbours[0].index(), neighbours[1].index(), meter)?;
        if matches!(lam.nodes()[operator], Node::Any(_)) {
            return Ok(Some(Split { sum: tree.subtree(operator), side: tree.subtree(operand) }));
        }
    }
    Ok(None)
}
