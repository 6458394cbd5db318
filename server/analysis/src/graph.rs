//! Searches of a plain graph of names, with no choices in it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lam_model::NameId;

use crate::components::strongly_connected;
use crate::{Meter, Stop};

/// The steps for putting one edge into a graph and passing over it a few times.
const EDGE_COST: usize = 4;

/// How many edges may be read, in all, in the hope of a shorter cycle than the first.
const SHORTENING_EFFORT: usize = 10_000;

/// "`from` reaches `to`". It is marked if the path has a pair that counts, under the lens in use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge<T> {
    pub from: NameId,
    pub to: NameId,
    pub marked: bool,
    /// How many pairs and calls are behind it, so that short cycles can be preferred.
    pub length: u32,
    pub origin: T,
}

pub(crate) struct Graph<'a, T> {
    edges: &'a [Edge<T>],
    /// The name of each vertex, in order. Empty if a vertex is simply its name's number.
    names: Vec<NameId>,
    /// Where each vertex's run of `arrows` starts.
    starts: Vec<u32>,
    /// The target and the index of each edge.
    arrows: Vec<(u32, u32)>,
}

/// A vertex, and whether the path to it is marked.
type State = usize;

/// Shortest paths from one name. Its buffers serve many searches.
#[derive(Default)]
pub(crate) struct Paths {
    /// For each state reached: the length, the last edge, and the state before that.
    best: Vec<Option<(u64, u32, u32)>>,
    reached: Vec<State>,
    queue: BinaryHeap<Reverse<(u64, State)>>,
}

const START: u32 = u32::MAX;

impl<'a, T> Graph<'a, T> {
    pub(crate) fn new(edges: &'a [Edge<T>], meter: &mut Meter) -> Result<Self, Stop> {
        meter.spend(EDGE_COST * edges.len())?;
        let mut count = edges.iter().map(|edge| edge.from.max(edge.to).index() + 1).max().unwrap_or(0);
        let mut names = Vec::new();
        if count > 4 * edges.len() + 32 {
            meter.spend(2 * EDGE_COST * edges.len())?;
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
        Ok(graph)
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn vertex(&self, name: NameId) -> usize {
        if self.names.is_empty() { name.index() } else { self.names.partition_point(|&other| other < name) }
    }

    fn name(&self, vertex: usize) -> NameId {
        self.names.get(vertex).copied().unwrap_or(NameId::new(vertex))
    }

    fn arrows(&self, vertex: usize) -> &[(u32, u32)] {
        &self.arrows[self.starts[vertex] as usize..self.starts[vertex + 1] as usize]
    }

    /// The names that some edge leaves, in order.
    pub(crate) fn sources(&self) -> impl Iterator<Item = NameId> {
        (0..self.len()).filter(|&vertex| !self.arrows(vertex).is_empty()).map(|vertex| self.name(vertex))
    }

    /// The indices of the edges of each strongly connected component that has a marked one.
    /// Every cycle that counts lies within one of these parts.
    pub(crate) fn cyclic_parts(&self) -> Vec<Vec<usize>> {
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

    /// Tells which names can be reached from those that are `is_start`, these included.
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
        move |name| seen[self.vertex(name)]
    }

    /// Finds the shortest paths, marked and not, that leave `from` and pass only through `is_inner` names.
    pub(crate) fn search(
        &self,
        from: NameId,
        is_inner: impl Fn(NameId) -> bool,
        paths: &mut Paths,
        meter: &mut Meter,
    ) -> Result<(), Stop> {
        paths.reached.drain(..).for_each(|state| paths.best[state] = None);
        paths.best.resize(2 * self.len(), None);
        paths.queue.clear();
        let mut next = Some((0, 2 * self.vertex(from), START));
        while let Some((length, state, origin)) = next {
            let arrows = self.arrows(state / 2);
            meter.spend(2 + 2 * arrows.len())?;
            for &(to, index) in arrows {
                let edge = &self.edges[index as usize];
                let target = 2 * to as usize + ((state % 2) | usize::from(edge.marked));
                let length = length + u64::from(edge.length);
                match paths.best[target] {
                    Some((shortest, ..)) if shortest <= length => continue,
                    Some(_) => {}
                    None => paths.reached.push(target),
                }
                paths.best[target] = Some((length, index, origin));
                if edge.to != from && is_inner(edge.to) {
                    paths.queue.push(Reverse((length, target)));
                }
            }
            next = paths.pop().map(|(length, state)| (length, state, state as u32));
        }
        Ok(())
    }

    /// The names that the last search reached, each with whether a marked path leads there.
    pub(crate) fn ends(&self, paths: &Paths) -> impl Iterator<Item = (NameId, bool)> {
        let is_best = |state: &&State| **state % 2 == 1 || paths.best[**state + 1].is_none();
        paths.reached.iter().filter(is_best).map(|&state| (self.name(state / 2), state % 2 == 1))
    }

    /// The edges of the path that the last search found, from its end back to its start.
    pub(crate) fn path_back(
        &self,
        paths: &Paths,
        to: NameId,
        marked: bool,
    ) -> impl Iterator<Item = &'a Edge<T>> {
        let mut state = (2 * self.vertex(to) + usize::from(marked)) as u32;
        std::iter::from_fn(move || {
            let (_, edge, before) = (*paths.best.get(state as usize)?)?;
            state = before;
            Some(&self.edges[edge as usize])
        })
    }

    /// A short cycle that has a marked edge and visits no name twice.
    pub(crate) fn short_cycle(&self, meter: &mut Meter) -> Result<Option<Vec<&'a Edge<T>>>, Stop> {
        let mut candidates: Vec<_> =
            self.cyclic_parts().into_iter().flatten().map(|at| &self.edges[at]).collect();
        candidates.retain(|edge| edge.marked);
        candidates.sort_by_key(|edge| (edge.from != edge.to, edge.length));
        candidates.truncate(1 + SHORTENING_EFFORT / self.edges.len().max(1));

        let total = |cycle: &Vec<&Edge<T>>| cycle.iter().map(|edge| u64::from(edge.length)).sum::<u64>();
        let (mut shortest, mut paths) = (None, Paths::default());
        for edge in candidates {
            let mut cycle = Vec::new();
            if edge.from != edge.to {
                self.search(edge.to, |name| name != edge.from, &mut paths, meter)?;
                // The shorter of the two is a shortest path, and so a simple one.
                let ways =
                    [false, true].map(|marked| self.path_back(&paths, edge.from, marked).collect::<Vec<_>>());
                cycle = ways.into_iter().filter(|way| !way.is_empty()).min_by_key(total).unwrap_or_default();
            }
            cycle.push(edge);
            cycle.reverse();
            if shortest.as_ref().is_none_or(|shortest| total(&cycle) < total(shortest)) {
                shortest = Some(cycle);
            }
        }
        Ok(shortest)
    }
}

impl Paths {
    fn pop(&mut self) -> Option<(u64, State)> {
        loop {
            let Reverse((length, state)) = self.queue.pop()?;
            if self.best[state].is_some_and(|(shortest, ..)| shortest == length) {
                return Some((length, state));
            }
        }
    }
}
