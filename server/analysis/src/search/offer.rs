//! The edges that a search chooses among.

use lam_model::NameId;

use super::branches::BranchId;
use crate::exact::Proof;
use crate::graph::Edge;

/// The length of a folded call's offers. It is large, so that walks prefer what is certain.
pub(super) const FOLDED_LENGTH: u32 = 1 << 16;

/// The memory of an offer, with its copies and its share of the graphs and tables made from it.
pub(super) const OFFER_BYTES: usize = 4 * size_of::<Offer>();

pub(super) type Offer = Edge<Supply>;

/// Offers of which each starts where the one before ends.
pub(super) type Walk = Vec<Offer>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Supply {
    pub guard: Option<BranchId>,
    pub by: Supplier,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Supplier {
    /// A pair or a fact of a summary, in the body of the unfolded call `inside`, or in the first body.
    Proved { inside: Option<CallId>, proof: Proof },
    /// A path that the bound of a folded call allows.
    Folded { from: Port, to: Port },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct CallId(pub u32);

/// One parameter of one folded call. A name that is passed twice has two ports in the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Port {
    pub call: CallId,
    pub parameter: u16,
}

impl Port {
    pub(super) fn new(call: CallId, parameter: NameId) -> Self {
        Self { call, parameter: parameter.index() as u16 }
    }

    /// The callee's name for it.
    pub(super) fn name(self) -> NameId {
        NameId::new(self.parameter.into())
    }
}

/// Where an offer of a folded call enters and leaves it.
pub(super) fn ports(offer: &Offer) -> Option<(Port, Port)> {
    match offer.origin.by {
        Supplier::Folded { from, to } => Some((from, to)),
        Supplier::Proved { .. } => None,
    }
}

/// Makes a walk ask as little as it can of folded calls: one path for each stretch through a call,
/// and a mark only if the walk needs one and has no other. Fails if a stretch is a cycle of its callee.
///
/// Let `f(a, b, c)` offer `a → b` and `b → c`, both marked, and let the pair `(c, a)` close the walk.
/// The two offers of `f` become the one offer `a → c`.
/// It loses its mark, since the pair has one.
pub(super) fn relaxed(mut walk: Walk, marked: bool) -> Option<Walk> {
    walk.dedup_by(|next, last| match (ports(last), ports(next)) {
        (Some((from, middle)), Some((onward, to))) if middle == onward => {
            (last.to, last.marked) = (next.to, last.marked || next.marked);
            last.origin.by = Supplier::Folded { from, to };
            true
        }
        _ => false,
    });
    let mut lacks_mark = marked && !walk.iter().any(|offer| offer.marked && ports(offer).is_none());
    for offer in walk.iter_mut().filter(|offer| ports(offer).is_some()) {
        offer.marked = offer.marked && std::mem::take(&mut lacks_mark);
    }
    walk.iter().filter_map(ports).all(|(from, to)| from != to).then_some(walk)
}
