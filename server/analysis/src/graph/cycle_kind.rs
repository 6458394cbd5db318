//! The two kinds of cycle, and the edges that each is made of.

use lam_model::{AtomId, Function, Node, Pair};

use super::name_graph::Edge;

/// One search serves both kinds: it looks for a cycle with a marked edge. The kind decides which
/// pairs become edges, and which of those are marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleKind {
    /// At least one of its pairs holds a lock.
    Circularity,
    /// All its pairs are awaits.
    Awaits,
}

impl CycleKind {
    /// Whether the pair's edge is marked, or `None` if the pair makes no edge.
    #[inline]
    pub(crate) fn mark(self, pair: Pair) -> Option<bool> {
        match self {
            Self::Circularity => Some(!pair.awaits),
            Self::Awaits => pair.awaits.then_some(true),
        }
    }

    /// The edges of a body's own pairs. One with an error has none.
    pub(crate) fn edges(self, function: &Function) -> Vec<Edge<AtomId>> {
        let edge = |(index, node): (usize, &Node)| {
            let &Node::Pair(pair @ Pair { from, to, .. }) = node else { return None };
            Some(Edge { from, to, marked: self.mark(pair)?, length: 1, origin: AtomId::new(index) })
        };
        function.nodes().iter().enumerate().filter(|_| !function.is_garbled()).filter_map(edge).collect()
    }
}
