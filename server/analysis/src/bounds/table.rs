//! The bounds of all functions, each computed from the bounds of its callees.

use lam_model::{AtomId, Function, FunctionId, NameId, Node, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use super::bound::{Bound, BoundEdge, Row, by_matrix, by_search};
use crate::graph::{CycleKind, Edge};
use lam_base::{Interrupt, Meter};

/// The memory of an edge of a body, with its share of the graphs and lists that are made from it.
const EDGE_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub kind: CycleKind,
    /// The bound of each function.
    pub links: Vec<Box<[BoundEdge]>>,
    /// The names of the cycles that have been reported. Their edges are left out from then on,
    /// so that callers get no copy of a cycle, and a second cycle has to be a different one.
    pub retired: FxHashMap<FunctionId, FxHashSet<NameId>>,
}

impl Bounds {
    pub(crate) fn new(kind: CycleKind) -> Self {
        Self { kind, links: Vec::new(), retired: FxHashMap::default() }
    }

    /// Visits every edge that some choice could give the body. A call gives the links of its callee.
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
                    self.kind.mark(pair).into_iter().for_each(|mark| visit(index, pair.from, pair.to, mark))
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

    /// An upper limit on both the number of edges and the number of nodes of the body.
    pub(crate) fn size(&self, function: &Function) -> usize {
        let count = |node: &Node| {
            if let Node::Call(call) = node { 1 + self.links[call.callee.index()].len() } else { 1 }
        };
        function.nodes().iter().map(count).sum()
    }

    /// The edges of [`Self::visit`], in the order of their atoms.
    pub(crate) fn edges(
        &self,
        program: &Program,
        id: FunctionId,
        meter: &mut Meter,
    ) -> Result<Vec<Edge<AtomId>>, Interrupt> {
        let mut edges = Vec::new();
        if !program[id].is_garbled() {
            let count = self.size(&program[id]);
            meter.spend(8 * count)?;
            let held = meter.held();
            meter.hold(count.saturating_mul(EDGE_BYTES))?;
            meter.release_to(held);
            edges.reserve_exact(count);
            self.visit(program, id, |origin, from, to, marked| {
                edges.push(Edge { from, to, marked, length: 1, origin })
            });
        }
        Ok(edges)
    }

    /// Bounds a function, given the present bounds of its callees. A garbled one counts as `0`.
    pub(crate) fn compute(
        &self,
        program: &Program,
        id: FunctionId,
        meter: &mut Meter,
    ) -> Result<Bound, Interrupt> {
        let function = &program[id];
        if function.is_garbled() {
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
