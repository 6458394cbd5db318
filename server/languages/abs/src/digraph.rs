//! A graph of numbered vertices that is built once and then only read.

pub(crate) struct Digraph {
    /// Where the successors of each vertex start, and where the last one's end.
    starts: Vec<u32>,
    successors: Vec<u32>,
}

impl Digraph {
    pub(crate) fn new(count: usize, edges: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0; count + 1];
        edges.clone().for_each(|(from, _)| starts[from + 1] += 1);
        (0..count).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        let (mut next, mut successors) = (starts.clone(), vec![0; starts[count] as usize]);
        for (from, to) in edges {
            successors[next[from] as usize] = to as u32;
            next[from] += 1;
        }
        Self { starts, successors }
    }

    /// In the order in which the edges were given.
    pub(crate) fn successors(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let range = self.starts[vertex] as usize..self.starts[vertex + 1] as usize;
        self.successors[range].iter().map(|&to| to as usize)
    }

    /// For each vertex, whether it is one of `seeds` or reached from one.
    pub(crate) fn reached(&self, seeds: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut is_reached = vec![false; self.starts.len() - 1];
        let mut pending: Vec<_> = seeds.into_iter().collect();
        while let Some(vertex) = pending.pop() {
            if !std::mem::replace(&mut is_reached[vertex], true) {
                pending.extend(self.successors(vertex));
            }
        }
        is_reached
    }

    /// For each vertex, the number of its strongly connected component.
    pub(crate) fn components(&self) -> Vec<usize> {
        let mut components = vec![0; self.starts.len() - 1];
        lam_analysis::strongly_connected(
            components.len(),
            |vertex| self.successors(vertex),
            |members| members.iter().for_each(|&member| components[member] = members[0]),
        );
        components
    }
}
