//! The bound of one body: the paths that it could leave among its parameters if `+` were `&`.

use lam_model::{AtomId, Function, NameId};

use crate::graph::{Edge, NameGraph, Paths};
use lam_base::{Interrupt, Meter};

/// The steps for sorting and keeping one link of a large bound.
const LINK_COST: usize = 12;

/// A path between two parameters that passes through no third. Leaving the longer paths implied
/// keeps the bound of a long chain of parameters linear in size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BoundEdge {
    pub from: u16,
    pub to: u16,
    pub marked: bool,
}

impl BoundEdge {
    fn new(from: usize, to: usize, marked: bool) -> Self {
        Self { from: from as u16, to: to as u16, marked }
    }

    pub(crate) fn parts(self) -> (NameId, NameId, bool) {
        (NameId::new(self.from.into()), NameId::new(self.to.into()), self.marked)
    }
}

pub(crate) struct Bound {
    pub links: Box<[BoundEdge]>,
    /// Whether the body has a marked cycle when `+` is read as `&`. If not, it has none for any choice.
    pub is_cyclic: bool,
}

/// The names that one name reaches, as bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    pub any: u64,
    pub marked: u64,
}

/// Bounds a body of at most 64 names with Warshall's algorithm.
///
/// In `f(x, y, z) = (x, t) & (t, y) + (y, z)`, passing through the fresh name `t` adds `x → y`.
/// The links are read off at that point: `x → y` and `y → z`, but not `x → z`.
/// Passing through the parameters too then shows that no name reaches itself.
pub(super) fn by_matrix(rows: &mut [Row], arity: usize) -> Bound {
    pass_through(rows, arity..rows.len());
    let parameters = if arity == 0 { 0 } else { u64::MAX >> (u64::BITS as usize - arity) };
    let targets = |from: usize| rows[from].any & parameters & !(1 << from);
    let mut links = Vec::with_capacity((0..arity).map(|from| targets(from).count_ones() as usize).sum());
    for (from, row) in rows[..arity].iter().enumerate() {
        let mut rest = targets(from);
        while rest != 0 {
            let to = rest.trailing_zeros() as usize;
            links.push(BoundEdge::new(from, to, row.marked >> to & 1 == 1));
            rest &= rest - 1;
        }
    }
    pass_through(rows, 0..arity);
    let is_cyclic = rows.iter().enumerate().any(|(name, row)| row.marked >> name & 1 == 1);
    Bound { links: links.into(), is_cyclic }
}

/// Adds the paths through each of `middles`: whatever reaches one also reaches all that it reaches.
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

/// Does what [`by_matrix`] does for a body of any size, with one search from each parameter.
pub(super) fn by_search(
    function: &Function,
    edges: &[Edge<AtomId>],
    meter: &mut Meter,
) -> Result<Bound, Interrupt> {
    let graph = NameGraph::new(edges, meter)?;
    let (mut links, mut paths) = (Vec::new(), Paths::default());
    for from in graph.sources().take_while(|&name| function.is_parameter(name)) {
        paths.search(&graph, from, |name| !function.is_parameter(name), meter)?;
        let ends = paths.ends(&graph).filter(|&(to, _)| to != from && function.is_parameter(to));
        let before = links.len();
        links.extend(ends.map(|(to, marked)| BoundEdge::new(from.index(), to.index(), marked)));
        meter.spend(LINK_COST * (links.len() - before))?;
    }
    links.sort_unstable();
    Ok(Bound { links: links.into(), is_cyclic: !graph.cyclic_parts().is_empty() })
}
