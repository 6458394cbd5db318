//! Step 4: Tarjan's algorithm on the relations of a lam.
//!
//! The relations are never listed. Tarjan's algorithm runs on the union of many at once, which
//! clears them all if it has no cycle. They are told apart only at a `+` of which a cycle needs two sides.

use std::collections::VecDeque;
use std::ops::Range;

use lam_analysis::{Meter, Stop, strongly_connected};
use lam_model::{AtomId, Function, Node};

/// The steps for making a graph, and for each edge that is put in it and searched.
const GRAPH_COST: usize = 64;
const EDGE_COST: usize = 10;

/// How many edges may be read, in all, in the hope of a shorter cycle than the first.
const SHORTENING_EFFORT: usize = 2000;

const NONE: u32 = u32::MAX;

/// The pairs of a circularity, in order. Calls count as `0`.
pub(crate) fn find_circularity(lam: &Function, meter: &mut Meter) -> Result<Option<Vec<AtomId>>, Stop> {
    meter.spend(lam.nodes().len() + lam.name_count())?;
    let is_pair = |atom: &AtomId| matches!(lam.node(*atom), Node::Pair(_));
    let mut unions: Vec<Vec<_>> = vec![(0..lam.nodes().len()).map(AtomId::new).filter(is_pair).collect()];
    let (mut vertices, mut tree) = (vec![NONE; lam.name_count()], None);
    while let Some(pairs) = unions.pop() {
        for part in Graph::new(lam, &pairs, &mut vertices, meter)?.cyclic_parts() {
            let cycle = Graph::new(lam, &part, &mut vertices, meter)?.short_cycle(meter)?;
            let tree = tree.get_or_insert_with(|| Tree::new(lam));
            let Some((choice, side)) = tree.conflict(lam, &cycle, meter)? else { return Ok(Some(cycle)) };
            let keeping = |keep: &dyn Fn(&usize) -> bool| {
                part.iter().copied().filter(|atom| keep(&atom.index())).collect()
            };
            unions.push(keeping(&|atom| !side.contains(atom)));
            unions.push(keeping(&|atom| side.contains(atom) || !choice.contains(atom)));
        }
    }
    Ok(None)
}

/// By node: where its term starts, and the operator that takes it.
struct Tree {
    starts: Vec<u32>,
    parents: Vec<u32>,
}

/// The nodes of a sum, and those of one of its sides.
type Conflict = (Range<usize>, Range<usize>);

impl Tree {
    fn new(lam: &Function) -> Self {
        let starts = lam.term_starts();
        let mut parents = vec![NONE; starts.len()];
        for (operator, &start) in starts.iter().enumerate() {
            let mut next = operator;
            while next > start as usize {
                parents[next - 1] = operator as u32;
                next = starts[next - 1] as usize;
            }
        }
        Self { starts, parents }
    }

    /// A reason why no relation holds all these pairs. If two part at a `+`, then two neighbours do.
    fn conflict(
        &self,
        lam: &Function,
        pairs: &[AtomId],
        meter: &mut Meter,
    ) -> Result<Option<Conflict>, Stop> {
        let mut pairs = pairs.to_vec();
        pairs.sort_unstable();
        let nodes = |end: usize| self.starts[end] as usize..end + 1;
        for neighbours in pairs.windows(2) {
            let mut side = neighbours[0].index();
            while (self.parents[side] as usize) < neighbours[1].index() {
                meter.spend(1)?;
                side = self.parents[side] as usize;
            }
            let operator = self.parents[side] as usize;
            if matches!(lam.nodes()[operator], Node::Any(_)) {
                return Ok(Some((nodes(operator), nodes(side))));
            }
        }
        Ok(None)
    }
}

#[derive(Clone, Copy)]
struct Edge {
    from: u32,
    to: u32,
    atom: AtomId,
    holds_lock: bool,
}

struct Graph {
    edges: Vec<Edge>,
    /// The indices of the edges, by the vertex that they leave, and where those of each vertex start.
    leaving: Vec<u32>,
    starts: Vec<u32>,
}

impl Graph {
    /// `vertices` is scratch space by name, which is all `NONE` before and after.
    fn new(lam: &Function, atoms: &[AtomId], vertices: &mut [u32], meter: &mut Meter) -> Result<Self, Stop> {
        meter.spend(GRAPH_COST + EDGE_COST * atoms.len())?;
        let (mut names, mut edges) = (Vec::new(), Vec::with_capacity(atoms.len()));
        for &atom in atoms {
            let Node::Pair(pair) = lam.node(atom) else { continue };
            let [from, to] = [pair.from, pair.to].map(|name| {
                if vertices[name.index()] == NONE {
                    vertices[name.index()] = names.len() as u32;
                    names.push(name);
                }
                vertices[name.index()]
            });
            edges.push(Edge { from, to, atom, holds_lock: !pair.awaits });
        }
        names.iter().for_each(|name| vertices[name.index()] = NONE);

        let (mut starts, mut leaving) = (vec![0; names.len() + 1], vec![0; edges.len()]);
        edges.iter().for_each(|edge| starts[edge.from as usize] += 1);
        (0..names.len()).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        for (index, edge) in edges.iter().enumerate().rev() {
            starts[edge.from as usize] -= 1;
            leaving[starts[edge.from as usize] as usize] = index as u32;
        }
        Ok(Self { edges, leaving, starts })
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn leaving(&self, vertex: usize) -> impl Iterator<Item = &Edge> {
        let indices = &self.leaving[self.starts[vertex] as usize..self.starts[vertex + 1] as usize];
        indices.iter().map(|&index| &self.edges[index as usize])
    }

    /// The pairs within each strongly connected component in which one of them holds a lock.
    fn cyclic_parts(&self) -> Vec<Vec<AtomId>> {
        let mut components = vec![0; self.len()];
        let successors = |vertex| self.leaving(vertex).map(|edge| edge.to as usize);
        strongly_connected(self.len(), successors, |members| {
            members.iter().for_each(|&member| components[member] = members[0] as u32);
        });
        let component = |vertex: u32| components[vertex as usize] as usize;
        let inner = self.edges.iter().filter(|edge| component(edge.from) == component(edge.to));
        let (mut parts, mut part_of) = (Vec::new(), vec![NONE; self.len()]);
        for edge in inner.clone().filter(|edge| edge.holds_lock) {
            if part_of[component(edge.from)] == NONE {
                part_of[component(edge.from)] = parts.len() as u32;
                parts.push(Vec::new());
            }
        }
        for edge in inner {
            if let Some(part) = parts.get_mut(part_of[component(edge.from)] as usize) {
                part.push(edge.atom);
            }
        }
        parts
    }

    /// The graph is one cyclic part, so every edge lies on a cycle.
    fn short_cycle(&self, meter: &mut Meter) -> Result<Vec<AtomId>, Stop> {
        let mut shortest = Vec::new();
        let candidates = self.edges.iter().filter(|edge| edge.holds_lock);
        for edge in candidates.take(1 + SHORTENING_EFFORT / self.edges.len()) {
            meter.spend(self.edges.len())?;
            let cycle = self.cycle_through(edge);
            if shortest.is_empty() || cycle.len() < shortest.len() {
                shortest = cycle;
            }
        }
        Ok(shortest)
    }

    fn cycle_through(&self, first: &Edge) -> Vec<AtomId> {
        let mut reached_by = vec![None; self.len()];
        let mut queue = VecDeque::from([first]);
        while let Some(edge) = queue.pop_front().filter(|_| reached_by[first.from as usize].is_none()) {
            if reached_by[edge.to as usize].is_none() {
                reached_by[edge.to as usize] = Some(edge);
                queue.extend(self.leaving(edge.to as usize));
            }
        }
        let before = |edge: &&Edge| reached_by[edge.from as usize].filter(|_| edge.atom != first.atom);
        let mut cycle: Vec<_> =
            std::iter::successors(reached_by[first.from as usize], before).map(|edge| edge.atom).collect();
        cycle.reverse();
        cycle
    }
}
