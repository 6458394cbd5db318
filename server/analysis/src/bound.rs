//! Upper bounds: what a function could leave among its parameters if `+` were `&`.

use lam_model::{AtomId, Function, FunctionId, NameId, Node, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Edge, Graph, Paths};
use crate::lens::Lens;
use crate::{Meter, Stop};

/// A path between two parameters that passes through no third. Leaving the longer paths implied
/// keeps the bound of a long chain of parameters linear in size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    from: u16,
    to: u16,
    marked: bool,
}

impl Link {
    fn new(from: usize, to: usize, marked: bool) -> Self {
        Self { from: from as u16, to: to as u16, marked }
    }

    pub(crate) fn parts(self) -> (NameId, NameId, bool) {
        (NameId::new(self.from.into()), NameId::new(self.to.into()), self.marked)
    }
}

pub(crate) struct Bound {
    pub links: Box<[Link]>,
    /// If not, the body is proved free of cycles.
    pub is_cyclic: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub lens: Lens,
    /// By function.
    pub links: Vec<Box<[Link]>>,
    /// The names of the cycles that have been reported. Their edges are left out from then on,
    /// so that callers get no copy of a cycle, and a second cycle has to be a different one.
    pub retired: FxHashMap<FunctionId, FxHashSet<NameId>>,
}

impl Bounds {
    pub(crate) fn new(lens: Lens) -> Self {
        Self { lens, links: Vec::new(), retired: FxHashMap::default() }
    }

    /// Every edge that some choice could give the body.
    #[inline]
    fn visit(&self, program: &Program, id: FunctionId, mut visit: impl FnMut(AtomId, NameId, NameId, bool)) {
        let (function, retired) = (&program[id], self.retired.get(&id));
        let mut visit = |index, from, to, marked| {
            if retired.is_none_or(|retired| !retired.contains(&from) && !retired.contains(&to)) {
                visit(AtomId::new(index), from, to, marked);
            }
        };
        for (index, &node) in function.nodes().iter().enumerate() {
            match node {
                Node::Pair(pair) => {
                    self.lens.mark(pair).into_iter().for_each(|mark| visit(index, pair.from, pair.to, mark))
                }
                Node::Call(call) if program.callee(call).is_some() => {
                    let arguments = function.arguments(call);
                    for link in &self.links[call.callee.index()] {
                        visit(
                            index,
                            arguments[usize::from(link.from)],
                            arguments[usize::from(link.to)],
                            link.marked,
                        );
                    }
                }
                _ => {}
            }
        }
    }

    /// At least the number of edges, and at least the number of nodes.
    fn size(&self, function: &Function) -> usize {
        let count = |node: &Node| {
            if let Node::Call(call) = node { 1 + self.links[call.callee.index()].len() } else { 1 }
        };
        function.nodes().iter().map(count).sum()
    }

    pub(crate) fn edges(
        &self,
        program: &Program,
        id: FunctionId,
        meter: &mut Meter,
    ) -> Result<Vec<Edge<AtomId>>, Stop> {
        let mut edges = Vec::new();
        if !program[id].is_broken() {
            let count = self.size(&program[id]);
            meter.spend(8 * count)?;
            edges.reserve_exact(count);
            self.visit(program, id, |origin, from, to, marked| {
                edges.push(Edge { from, to, marked, length: 1, origin })
            });
        }
        Ok(edges)
    }

    /// Bounds a function, given the present bounds of its callees. One with an error counts as `0`.
    pub(crate) fn compute(
        &self,
        program: &Program,
        id: FunctionId,
        meter: &mut Meter,
    ) -> Result<Bound, Stop> {
        let function = &program[id];
        if function.is_broken() {
            return Ok(Bound { links: Box::default(), is_cyclic: false });
        }
        if function.name_count() > u64::BITS as usize {
            return by_search(function, &self.edges(program, id, meter)?, meter);
        }
        meter.spend(self.size(function) + function.name_count() * function.name_count() / 4)?;
        let mut rows = [Row::default(); u64::BITS as usize];
        self.visit(program, id, |_, from, to, marked| {
            rows[from.index()].any |= 1 << to.index();
            rows[from.index()].marked |= u64::from(marked) << to.index();
        });
        Ok(by_matrix(&mut rows[..function.name_count()], function.arity()))
    }
}

/// The names that one name reaches, as bits.
#[derive(Clone, Copy, Default)]
struct Row {
    any: u64,
    marked: u64,
}

/// Warshall's algorithm, which stops after the fresh names to read off the links.
fn by_matrix(rows: &mut [Row], arity: usize) -> Bound {
    pass_through(rows, arity..rows.len());
    let parameters = if arity == 0 { 0 } else { u64::MAX >> (u64::BITS as usize - arity) };
    let targets = |from: usize| rows[from].any & parameters & !(1 << from);
    let mut links = Vec::with_capacity((0..arity).map(|from| targets(from).count_ones() as usize).sum());
    for (from, row) in rows[..arity].iter().enumerate() {
        let mut rest = targets(from);
        while rest != 0 {
            let to = rest.trailing_zeros() as usize;
            links.push(Link::new(from, to, row.marked >> to & 1 == 1));
            rest &= rest - 1;
        }
    }
    pass_through(rows, 0..arity);
    let is_cyclic = rows.iter().enumerate().any(|(name, row)| row.marked >> name & 1 == 1);
    Bound { links: links.into(), is_cyclic }
}

fn pass_through(rows: &mut [Row], middles: std::ops::Range<usize>) {
    let reached = rows.iter().fold(0, |reached, row| reached | row.any);
    for middle in middles {
        let onward = rows[middle];
        if onward.any == 0 || reached >> middle & 1 == 0 {
            continue;
        }
        for row in rows.iter_mut() {
            let [reaches, is_marked] = [row.any, row.marked].map(|bits| (bits >> middle & 1).wrapping_neg());
            row.any |= onward.any & reaches;
            row.marked |= onward.marked & reaches | onward.any & is_marked;
        }
    }
}

fn by_search(function: &Function, edges: &[Edge<AtomId>], meter: &mut Meter) -> Result<Bound, Stop> {
    let graph = Graph::new(edges, meter)?;
    let (mut links, mut paths) = (Vec::new(), Paths::default());
    for from in graph.sources().take_while(|&name| function.is_parameter(name)) {
        graph.search(from, |name| !function.is_parameter(name), &mut paths, meter)?;
        let ends = graph.ends(&paths).filter(|&(to, _)| to != from && function.is_parameter(to));
        links.extend(ends.map(|(to, marked)| Link::new(from.index(), to.index(), marked)));
    }
    links.sort_unstable();
    Ok(Bound { links: links.into(), is_cyclic: !graph.cyclic_parts().is_empty() })
}
