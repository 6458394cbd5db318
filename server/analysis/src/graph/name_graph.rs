//! A graph of names, with no choices in it.

use std::collections::VecDeque;

use lam_model::NameId;

use super::components::strongly_connected;
use lam_base::{Interrupt, Meter};

/// The steps for putting one edge into a graph and passing over it a few times.
const EDGE_COST: usize = 4;

/// A path from one name to another. A cycle counts only if it has a marked edge; see
/// [`CycleKind`](super::CycleKind) for which pairs are marked.
#[derive(Clone, Copy, Debug)]
pub struct Edge<T> {
    pub from: NameId,
    pub to: NameId,
    pub marked: bool,
    /// How many pairs and calls it stands for, so that short cycles can be preferred.
    pub length: u32,
    /// Where it came from. The graph never reads this.
    pub origin: T,
}

impl<T: Copy> Edge<T> {
    pub(crate) fn reversed(&self) -> Self {
        Self { from: self.to, to: self.from, ..*self }
    }
}

pub struct NameGraph<'a, T> {
    pub(super) edges: &'a [Edge<T>],
    /// The name of each vertex, in order. Empty if a vertex is simply its name's number.
    names: Vec<NameId>,
    /// Where each vertex's run of `arrows` starts.
    starts: Vec<u32>,
    /// The target and the index of each edge.
    arrows: Vec<(u32, u32)>,
}

impl<'a, T> NameGraph<'a, T> {
    pub(crate) fn new(edges: &'a [Edge<T>], meter: &mut Meter) -> Result<Self, Interrupt> {
        meter.spend(EDGE_COST * edges.len())?;
        let name_count = name_count(edges);
        if is_sparse(edges, name_count) {
            meter.spend(2 * EDGE_COST * edges.len())?;
        }
        Ok(Self::build(edges, name_count))
    }

    /// For a caller that pays for the graph at a price of its own.
    pub fn unmetered(edges: &'a [Edge<T>]) -> Self {
        Self::build(edges, name_count(edges))
    }

    fn build(edges: &'a [Edge<T>], name_count: usize) -> Self {
        let (mut names, mut count) = (Vec::new(), name_count);
        if is_sparse(edges, name_count) {
            names.extend(edges.iter().flat_map(|edge| [edge.from, edge.to]));
            names.sort_unstable();
            names.dedup();
            count = names.len();
        }
        let mut graph = Self { edges, names, starts: vec![0; count + 1], arrows: vec![(0, 0); edges.len()] };
        for edge in edges {
            let from = graph.vertex(edge.from);
            graph.starts[from] += 1;
        }
        for vertex in 0..count {
            graph.starts[vertex + 1] += graph.starts[vertex];
        }
        for (index, edge) in edges.iter().enumerate().rev() {
            let (from, to) = (graph.vertex(edge.from), graph.vertex(edge.to));
            graph.starts[from] -= 1;
            graph.arrows[graph.starts[from] as usize] = (to as u32, index as u32);
        }
        graph
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn vertex(&self, name: NameId) -> usize {
        if self.names.is_empty() { name.index() } else { self.names.partition_point(|&other| other < name) }
    }

    /// The vertex of a name that may be on no edge.
    pub(super) fn find(&self, name: NameId) -> Option<usize> {
        Some(self.vertex(name)).filter(|&vertex| vertex < self.len() && self.name(vertex) == name)
    }

    pub(super) fn name(&self, vertex: usize) -> NameId {
        self.names.get(vertex).copied().unwrap_or(NameId::new(vertex))
    }

    pub(super) fn arrows(&self, vertex: usize) -> &[(u32, u32)] {
        &self.arrows[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }

    /// The edges that leave a name of the graph.
    pub(crate) fn edges_from(&self, name: NameId) -> impl Iterator<Item = &'a Edge<T>> {
        self.arrows(self.vertex(name)).iter().map(|&(_, index)| &self.edges[index as usize])
    }

    /// The names that some edge leaves, in order.
    pub(crate) fn sources(&self) -> impl Iterator<Item = NameId> {
        (0..self.len()).filter(|&vertex| !self.arrows(vertex).is_empty()).map(|vertex| self.name(vertex))
    }

    /// The indices of the edges of each strongly connected component that has a marked one.
    /// Every cycle with a marked edge lies within one of these parts.
    ///
    /// Take the edges `a → b` (marked), `b → a`, `b → c`, `c → d` and `d → c`.
    /// The components are `{a, b}` and `{c, d}`, but the second has no marked edge.
    /// So the result is `[[0, 1]]`.
    pub fn cyclic_parts(&self) -> Vec<Vec<usize>> {
        let mut component = vec![0; self.len()];
        let successors = |vertex| self.arrows(vertex).iter().map(|&(to, _)| to as usize);
        strongly_connected(self.len(), successors, |members| {
            members.iter().for_each(|&member| component[member] = members[0] as u32);
        });
        let within = |edge: &Edge<T>| {
            let from = component[self.vertex(edge.from)];
            (from == component[self.vertex(edge.to)]).then_some(from as usize)
        };
        let mut parts: Vec<Vec<usize>> = Vec::new();
        let mut part_of = vec![None; self.len()];
        for component in self.edges.iter().filter(|edge| edge.marked).filter_map(within) {
            part_of[component].get_or_insert_with(|| {
                parts.push(Vec::new());
                parts.len() as u32 - 1
            });
        }
        if !parts.is_empty() {
            for (index, edge) in self.edges.iter().enumerate() {
                if let Some(part) = within(edge).and_then(|component| part_of[component]) {
                    parts[part as usize].push(index);
                }
            }
        }
        parts
    }

    /// Returns a test for whether a name is a start, or can be reached from one.
    pub(crate) fn reachable(&self, is_start: impl Fn(NameId) -> bool) -> impl Fn(NameId) -> bool {
        let mut seen: Vec<_> = (0..self.len()).map(|vertex| is_start(self.name(vertex))).collect();
        let mut pending: Vec<_> = (0..self.len()).filter(|&vertex| seen[vertex]).collect();
        while let Some(vertex) = pending.pop() {
            for &(to, _) in self.arrows(vertex) {
                if !std::mem::replace(&mut seen[to as usize], true) {
                    pending.push(to as usize);
                }
            }
        }
        move |name| self.find(name).map_or_else(|| is_start(name), |vertex| seen[vertex])
    }

    /// The cycle with the fewest edges that starts with `first`, which must lie in a cyclic part.
    pub fn cycle_through(&self, first: usize) -> Vec<&'a Edge<T>> {
        let start = self.vertex(self.edges[first].from);
        let mut reached_by: Vec<Option<u32>> = vec![None; self.len()];
        let mut queue = VecDeque::from([(self.vertex(self.edges[first].to) as u32, first as u32)]);
        while reached_by[start].is_none()
            && let Some((to, index)) = queue.pop_front()
        {
            if reached_by[to as usize].is_none() {
                reached_by[to as usize] = Some(index);
                queue.extend(self.arrows(to as usize));
            }
        }
        let edge = |index: u32| &self.edges[index as usize];
        let before =
            |&index: &u32| reached_by[self.vertex(edge(index).from)].filter(|_| index as usize != first);
        let mut cycle: Vec<_> = std::iter::successors(reached_by[start], before).map(edge).collect();
        cycle.reverse();
        cycle
    }
}

/// One more than the highest number of a name.
fn name_count<T>(edges: &[Edge<T>]) -> usize {
    edges.iter().map(|edge| edge.from.max(edge.to).index() + 1).max().unwrap_or(0)
}

/// Whether the edges use so few of the names that renumbering them beats a table of all names.
fn is_sparse<T>(edges: &[Edge<T>], name_count: usize) -> bool {
    name_count > 4 * edges.len() + 32
}
