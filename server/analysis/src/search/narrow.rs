//! Drops the offers that no walk can use, and makes each stretch through a folded call one offer.

use lam_model::NameId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::branches::{BranchId, Branches, ChoiceId, LOOKUP_COST};
use super::demand::{Leg, Replies};
use super::expansion::Expansion;
use super::offer::{FOLDED_LENGTH, OFFER_BYTES, Offer, Port, Supplier, Supply, ports};
use crate::bounds::between;
use crate::graph::{Edge, NameGraph, Paths};
use lam_base::{Interrupt, Meter};

/// Some of the offers that meet at a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Among {
    All,
    Choice(ChoiceId),
    Branch(BranchId),
    Port(Port),
}

/// Counts the offers that leave each name, or those that arrive there.
struct Junctions<'a> {
    branches: &'a Branches,
    counts: FxHashMap<(NameId, Among), usize>,
}

impl<'a> Junctions<'a> {
    /// Each end has a name, perhaps a port, and a guard.
    fn new(
        ends: impl Iterator<Item = (NameId, Option<Port>, Option<BranchId>)>,
        branches: &'a Branches,
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let mut counts = FxHashMap::default();
        for (name, port, guard) in ends {
            let chosen = branches
                .path(guard)
                .flat_map(|(choice, branch)| [Among::Choice(choice), Among::Branch(branch)]);
            let before = counts.len();
            for among in chosen.chain([Among::All]).chain(port.map(Among::Port)) {
                // The same again for asking about this end.
                meter.spend(2 * LOOKUP_COST)?;
                *counts.entry((name, among)).or_default() += 1;
            }
            meter.hold((counts.len() - before) * 2 * size_of::<(NameId, Among, usize)>())?;
        }
        Ok(Self { branches, counts })
    }

    /// Whether some offer at this name is at another port, and in no branch that the guard rules out.
    fn can_join(&self, name: NameId, port: Option<Port>, guard: Option<BranchId>) -> bool {
        let count = |among| self.counts.get(&(name, among)).copied().unwrap_or(0);
        let in_other_branches =
            |(choice, branch)| count(Among::Choice(choice)) - count(Among::Branch(branch));
        let ruled_out: usize = self.branches.path(guard).map(in_other_branches).sum();
        count(Among::All) > ruled_out + port.map_or(0, |port| count(Among::Port(port)))
    }
}

/// For each offer, whether a walk could come to its start, and whether one could go on from its end.
///
/// In `f(a, b) & ((b, z) + (z, a))`, only `(z, a)` leaves `z`, and it lies in the other branch.
/// So no walk goes on from `(b, z)`.
/// Likewise, none comes to `(z, a)`.
fn open_ends(
    offers: &[Offer],
    branches: &Branches,
    legs: &[Leg],
    meter: &mut Meter,
) -> Result<Vec<[bool; 2]>, Interrupt> {
    let held = meter.held();
    let start = |offer: &Offer| (offer.from, ports(offer).map(|ports| ports.0), offer.origin.guard);
    let end = |offer: &Offer| (offer.to, ports(offer).map(|ports| ports.1), offer.origin.guard);
    let arrivals = offers.iter().map(end).chain(legs.iter().map(|leg| (leg.from, None, None)));
    let departures = offers.iter().map(start).chain(legs.iter().map(|leg| (leg.to, None, None)));
    let (arrivals, departures) =
        (Junctions::new(arrivals, branches, meter)?, Junctions::new(departures, branches, meter)?);
    let joins = |junctions: &Junctions, (name, port, guard)| junctions.can_join(name, port, guard);
    meter.release_to(held);
    Ok(offers.iter().map(|offer| [joins(&arrivals, start(offer)), joins(&departures, end(offer))]).collect())
}

/// Drops the proved offers that lead nowhere, the links that have been denied, and what then lies on the
/// way of no leg. Tells whether there were any.
pub(super) fn prune(
    expansion: &mut Expansion,
    legs: &[Leg],
    replies: &Replies,
    meter: &mut Meter,
) -> Result<bool, Interrupt> {
    let ends = open_ends(&expansion.offers, &expansion.branches, legs, meter)?;
    let mut kept = Vec::new();
    for (offer, ends) in expansion.offers.iter().zip(ends) {
        let is_useful = match ports(offer) {
            // A link need not have open ends, since the walk may stay in the call.
            Some((from, to)) => {
                !replies.has_no_path(expansion.call(from.call).callee, from.name(), to.name())
            }
            None => ends == [true; 2],
        };
        kept.extend(is_useful.then_some(*offer));
    }
    if !legs.is_empty() {
        kept = on_the_way(&kept, legs, meter)?;
    }
    Ok(std::mem::replace(&mut expansion.offers, kept).len() > expansion.offers.len())
}

/// The offers between the start of some leg and the end of some leg.
pub(super) fn on_the_way(offers: &[Offer], legs: &[Leg], meter: &mut Meter) -> Result<Vec<Offer>, Interrupt> {
    let (starts, ends): (FxHashSet<_>, FxHashSet<_>) = legs.iter().map(|leg| (leg.from, leg.to)).unzip();
    between(offers, |name| starts.contains(&name), |name| ends.contains(&name), meter)
}

/// Keeps the offers whose ends are both open. They must come from [`with_shortcuts`].
pub(super) fn without_dead_ends(
    offers: &[Offer],
    branches: &Branches,
    meter: &mut Meter,
) -> Result<Vec<Offer>, Interrupt> {
    let ends = open_ends(offers, branches, &[], meter)?;
    Ok(offers.iter().zip(ends).filter(|(_, ends)| *ends == [true; 2]).map(|(offer, _)| *offer).collect())
}

/// Replaces the links of each folded call by its paths from a port where a walk could enter it to one
/// where a walk could leave. Then no walk needs two offers in a row at one port, and a denied leg is
/// one offer to drop.
///
/// In `f(a, b, c) & (c, a)`, let the links of `f` be `a → b`, `b → a` and `b → c`.
/// Nothing else comes to `b` or leaves it, and only `(c, a)` comes to `a` and leaves `c`.
/// So `f` offers just `a → c`. Its cycle `a → b → a` is the business of its own search.
pub(super) fn with_shortcuts(
    expansion: &Expansion,
    legs: &[Leg],
    meter: &mut Meter,
) -> Result<Vec<Offer>, Interrupt> {
    let ends = open_ends(&expansion.offers, &expansion.branches, legs, meter)?;
    let offers: Vec<_> = expansion.offers.iter().zip(ends).collect();
    let call_of = |offer: &Offer| ports(offer).map(|(port, _)| port.call);
    let (mut kept, mut paths) = (Vec::new(), Paths::default());
    for run in offers.chunk_by(|a, b| call_of(a.0) == call_of(b.0)) {
        let Some(call) = call_of(run[0].0) else {
            kept.extend(run.iter().filter(|(_, ends)| *ends == [true; 2]).map(|(offer, _)| **offer));
            continue;
        };
        let (mut links, mut entries, mut exits) = (Vec::new(), Vec::new(), FxHashSet::default());
        for &(offer, [is_entry, is_exit]) in run {
            let Some(ports) = ports(offer) else { continue };
            let [from, to] = [ports.0, ports.1].map(Port::name);
            links.push(Edge { from, to, marked: offer.marked, length: 1, origin: () });
            entries.extend(is_entry.then_some(from));
            exits.extend(is_exit.then_some(to));
        }
        entries.dedup();
        let (graph, arguments) = (NameGraph::new(&links, meter)?, &expansion.call(call).arguments);
        let port = |name| Port::new(call, name);
        for entry in entries {
            paths.search(&graph, entry, |_| true, meter)?;
            for (exit, marked) in
                paths.ends(&graph).filter(|(exit, _)| *exit != entry && exits.contains(exit))
            {
                meter.hold(OFFER_BYTES)?;
                let by = Supplier::Folded { from: port(entry), to: port(exit) };
                let (from, to) = (arguments[entry.index()], arguments[exit.index()]);
                kept.push(Edge {
                    from,
                    to,
                    marked,
                    length: FOLDED_LENGTH,
                    origin: Supply { by, ..run[0].0.origin },
                });
            }
        }
    }
    Ok(kept)
}
