//! The parts of a body that a bound leaves suspect, or that a summary needs.

use lam_model::{AtomId, Function, FunctionId, NameId, Node, Program};
use rustc_hash::FxHashSet;

use crate::graph::{Edge, NameGraph};
use lam_base::{Interrupt, Meter};

/// Some atoms and some names of a body. Only the edges of these atoms between these names count.
pub(crate) struct Region {
    /// In the order of the body.
    pub atoms: Vec<AtomId>,
    /// `None` stands for all names.
    names: Option<FxHashSet<NameId>>,
}

impl Region {
    /// The atoms and names of some edges, which must be in the order of their atoms.
    pub(crate) fn of<'a>(edges: impl IntoIterator<Item = &'a Edge<AtomId>>) -> Self {
        let (mut atoms, mut names) = (Vec::new(), FxHashSet::default());
        for edge in edges {
            if atoms.last() != Some(&edge.origin) {
                atoms.push(edge.origin);
            }
            names.extend([edge.from, edge.to]);
        }
        Self { atoms, names: Some(names) }
    }

    pub(crate) fn whole(program: &Program, id: FunctionId) -> Self {
        let is_atom = |&atom: &AtomId| match program[id].node(atom) {
            Node::Pair(_) => true,
            Node::Call(call) => program.callee(call).is_some(),
            _ => false,
        };
        let nodes = if program[id].is_garbled() { 0 } else { program[id].nodes().len() };
        Self { atoms: (0..nodes).map(AtomId::new).filter(is_atom).collect(), names: None }
    }

    /// The region that lies on paths between parameters. The rest of the body can't affect its summary.
    pub(crate) fn between_parameters(
        function: &Function,
        edges: &[Edge<AtomId>],
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let is_parameter = |name| function.is_parameter(name);
        Ok(Self::of(&between(edges, is_parameter, is_parameter, meter)?))
    }

    pub(crate) fn holds(&self, name: NameId) -> bool {
        self.names.as_ref().is_none_or(|names| names.contains(&name))
    }

    pub(crate) fn callees(&self, function: &Function) -> impl Iterator<Item = FunctionId> {
        self.atoms.iter().filter_map(|&atom| match function.node(atom) {
            Node::Call(call) => Some(call.callee),
            _ => None,
        })
    }
}

/// Splits edges into the groups that could hold a cycle, each still in the order of its atoms.
pub(crate) fn cyclic_parts<T: Copy>(
    edges: &[Edge<T>],
    meter: &mut Meter,
) -> Result<Vec<Vec<Edge<T>>>, Interrupt> {
    let parts = NameGraph::new(edges, meter)?.cyclic_parts();
    Ok(parts.into_iter().map(|part| part.into_iter().map(|index| edges[index]).collect()).collect())
}

/// The edges that lie on a path from an `is_start` name to an `is_end` name, in their given order.
pub(crate) fn between<T: Copy>(
    edges: &[Edge<T>],
    is_start: impl Fn(NameId) -> bool,
    is_end: impl Fn(NameId) -> bool,
    meter: &mut Meter,
) -> Result<Vec<Edge<T>>, Interrupt> {
    let reversed: Vec<_> = edges.iter().map(Edge::reversed).collect();
    let (forward, backward) = (NameGraph::new(edges, meter)?, NameGraph::new(&reversed, meter)?);
    let (is_reached, reaches) = (forward.reachable(&is_start), backward.reachable(&is_end));
    Ok(edges
        .iter()
        .filter(|edge| edge.from != edge.to && is_reached(edge.from) && reaches(edge.to))
        .copied()
        .collect())
}
