//! Dijkstra's algorithm, which keeps marked and unmarked paths apart.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lam_model::NameId;

use super::name_graph::{Edge, NameGraph};
use lam_base::{Interrupt, Meter};

/// Twice the vertex at which a path ends, plus 1 if the path is marked.
type PathEnd = usize;

/// Shortest paths from one name. Its buffers serve many searches.
#[derive(Default)]
pub(crate) struct Paths {
    /// For each end that was reached: the length, the last edge, and the end before that edge.
    best: Vec<Option<(u64, u32, u32)>>,
    reached: Vec<PathEnd>,
    queue: BinaryHeap<Reverse<(u64, PathEnd)>>,
}

/// Stands for the end before the first edge of a path.
const START: u32 = u32::MAX;

impl Paths {
    /// Finds the shortest paths, marked and not, that leave `from` and pass only through `is_inner` names.
    ///
    /// Take `a → b`, `a → t` (marked), `t → b` and `b → c`, where only `t` is inner.
    /// From `a`, it finds an unmarked path to `b`, and marked paths to `t` and through `t` to `b`.
    /// It does not find `c`, since no path may pass through `b`.
    pub(crate) fn search<T>(
        &mut self,
        graph: &NameGraph<T>,
        from: NameId,
        is_inner: impl Fn(NameId) -> bool,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        self.reached.drain(..).for_each(|end| self.best[end] = None);
        self.best.resize(2 * graph.len(), None);
        self.queue.clear();
        let mut next = graph.find(from).map(|vertex| (0, 2 * vertex, START));
        while let Some((length, end, origin)) = next {
            let arrows = graph.arrows(end / 2);
            meter.spend(2 + 2 * arrows.len())?;
            for &(to, index) in arrows {
                let edge = &graph.edges[index as usize];
                let target = 2 * to as usize + ((end % 2) | usize::from(edge.marked));
                let length = length + u64::from(edge.length);
                match self.best[target] {
                    Some((shortest, ..)) if shortest <= length => continue,
                    Some(_) => {}
                    None => self.reached.push(target),
                }
                self.best[target] = Some((length, index, origin));
                if edge.to != from && is_inner(edge.to) {
                    self.queue.push(Reverse((length, target)));
                }
            }
            next = self.pop().map(|(length, end)| (length, end, end as u32));
        }
        Ok(())
    }

    /// The names that the last search reached, each with whether a marked path leads there.
    pub(crate) fn ends<T>(&self, graph: &NameGraph<T>) -> impl Iterator<Item = (NameId, bool)> {
        let is_best = |end: &&PathEnd| **end % 2 == 1 || self.best[**end + 1].is_none();
        self.reached.iter().filter(is_best).map(|&end| (graph.name(end / 2), end % 2 == 1))
    }

    /// The edges of the path that the last search found, from its end back to its start.
    pub(crate) fn path_back<'a, T>(
        &self,
        graph: &NameGraph<'a, T>,
        to: NameId,
        marked: bool,
    ) -> impl Iterator<Item = &'a Edge<T>> {
        let mut end = (2 * graph.vertex(to) + usize::from(marked)) as u32;
        std::iter::from_fn(move || {
            let (_, edge, before) = (*self.best.get(end as usize)?)?;
            end = before;
            Some(&graph.edges[edge as usize])
        })
    }

    /// The shortest of the paths to a name that the last search found, with one of the given marks.
    pub(crate) fn shortest<'a, T>(
        &self,
        graph: &NameGraph<'a, T>,
        to: NameId,
        marks: &[bool],
    ) -> Option<Vec<&'a Edge<T>>> {
        let vertex = graph.find(to)?;
        let length = |&marked: &bool| Some((self.best[2 * vertex + usize::from(marked)]?.0, marked));
        let (_, marked) = marks.iter().filter_map(length).min()?;
        let mut path: Vec<_> = self.path_back(graph, to, marked).collect();
        path.reverse();
        Some(path)
    }

    /// The nearest end in the queue. Entries for which a shorter path was found since are skipped.
    fn pop(&mut self) -> Option<(u64, PathEnd)> {
        loop {
            let Reverse((length, end)) = self.queue.pop()?;
            if self.best[end].is_some_and(|(shortest, ..)| shortest == length) {
                return Some((length, end));
            }
        }
    }
}
