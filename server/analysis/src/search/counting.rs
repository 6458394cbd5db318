//! Rules a leg out by counting. A SAT solver can't count, so it is slow to see that pigeons outnumber holes.

use rustc_hash::FxHashMap;

use super::branches::Branches;
use super::demand::Leg;
use super::offer::{Offer, ports};
use crate::graph::{Edge, NameGraph, Paths};
use lam_base::{Interrupt, Meter};

/// Whether some leg has no walk, or only walks with more chosen offers than any one way to choose gives.
///
/// Two tellers each choose one side of a triangle.
/// Every way to choose gives two offers, but every way round takes three.
/// So there is no way round.
pub(super) fn is_out_of_reach(
    offers: &[Offer],
    branches: &Branches,
    legs: &[Leg],
    meter: &mut Meter,
) -> Result<bool, Interrupt> {
    let is_chosen = |offer: &Offer| offer.origin.guard.is_some() && ports(offer).is_none();
    let guards = offers.iter().filter(|offer| is_chosen(offer)).map(|offer| offer.origin.guard);
    // The most chosen offers that each branch can give, with the choices inside it.
    let mut yields: FxHashMap<_, u32> = FxHashMap::default();
    guards.clone().for_each(|guard| *yields.entry(guard).or_default() += 1);
    for options in branches.choices(guards, meter)?.into_iter().rev() {
        let most = options.iter().map(|&branch| yields[&Some(branch)]).max().unwrap_or(0);
        *yields.entry(branches.around(options[0])).or_default() += most;
    }
    let most = yields.get(&None).copied().unwrap_or(0);

    let counted: Vec<_> =
        offers.iter().map(|offer| Edge { length: is_chosen(offer).into(), ..*offer }).collect();
    let (graph, mut paths) = (NameGraph::new(&counted, meter)?, Paths::default());
    for leg in legs {
        paths.search(&graph, leg.from, |_| true, meter)?;
        let walk = paths.shortest(&graph, leg.to, leg.marks());
        if walk.is_none_or(|walk| walk.iter().map(|offer| offer.length).sum::<u32>() > most) {
            return Ok(true);
        }
    }
    Ok(false)
}
