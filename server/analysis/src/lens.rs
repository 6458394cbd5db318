use lam_model::Pair;

use crate::CycleKind;

/// Both kinds of cycle are one problem, a cycle with a marked edge, over different edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lens(pub CycleKind);

impl Lens {
    /// Whether the pair's edge is marked, or nothing if the pair makes no edge.
    #[inline]
    pub(crate) fn mark(self, pair: Pair) -> Option<bool> {
        match self.0 {
            CycleKind::Circularity => Some(!pair.awaits),
            CycleKind::Awaits => pair.awaits.then_some(true),
        }
    }
}
