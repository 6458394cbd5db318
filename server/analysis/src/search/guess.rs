//! A quick try at a proposal: take shortest walks, and see whether their choices can be made to fit.
//!
//! Most cycles are found this way. It also fills pigeonholes, at which a SAT solver is slow.

use std::cmp::Reverse;
use std::collections::VecDeque;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::branches::{BranchId, Branches, LOOKUP_COST};
use super::demand::Leg;
use super::offer::{Offer, Walk, ports, relaxed};
use crate::graph::{NameGraph, Paths};
use lam_base::{Interrupt, Meter};

/// Past this many offers, a failed guess would be costly. So each gets the effort divided by the next.
const MANY_OFFERS: u64 = 4096;
const LONG_WALK_SHARE: u64 = 16;

/// `effort` is the steps that fitting may take, for each offer that lies along the walks.
pub(super) fn guess(
    offers: &[Offer],
    branches: &Branches,
    legs: &[Leg],
    effort: u64,
    meter: &mut Meter,
) -> Result<Option<Vec<Walk>>, Interrupt> {
    let (graph, mut paths) = (NameGraph::new(offers, meter)?, Paths::default());
    let (mut hops, mut lengths) = (Vec::new(), Vec::new());
    for leg in legs {
        paths.search(&graph, leg.from, |_| true, meter)?;
        let Some(walk) = paths.shortest(&graph, leg.to, leg.marks()) else { return Ok(None) };
        let marks = walk.iter().enumerate().filter(|(_, offer)| leg.marked && offer.marked);
        let needs_mark = marks.min_by_key(|(_, offer)| ports(offer).is_some()).map(|(place, _)| place);
        for (place, hop) in walk.iter().enumerate() {
            let mut parallel: Vec<_> = graph.edges_from(hop.from).collect();
            meter.spend(LOOKUP_COST * parallel.len())?;
            parallel.retain(|offer| offer.to == hop.to && (offer.marked || needs_mark != Some(place)));
            hops.push(parallel);
        }
        lengths.push(walk.len());
    }
    let count: u64 = hops.iter().map(|hop| hop.len() as u64).sum();
    let steps = effort * count.min(MANY_OFFERS).max(count / LONG_WALK_SHARE);
    let Some(picks) = meter.attempt(steps, |meter| fit(&hops, branches, meter))? else { return Ok(None) };
    let mut picks = picks.into_iter();
    let walk = |(leg, length): (&Leg, usize)| relaxed(picks.by_ref().take(length).collect(), leg.marked);
    Ok(legs.iter().zip(lengths).map(walk).collect::<Option<Vec<_>>>().filter(|walks| !walks.is_empty()))
}

/// Who relies on one choice.
#[derive(Default)]
struct Claim {
    branch: Option<BranchId>,
    /// How many hops need that branch now.
    count: usize,
    /// Each hop that has needed it, with the offer that it had picked.
    picks: Vec<(usize, usize)>,
}

/// Picks one offer for each hop, so that no two need different branches of a choice. A hop takes its
/// best offer that fits: a proved one, in a branch that is taken already or that the most waiting hops
/// can use. If none fits, it takes one at random, and the hops in its way pick again.
/// That goes on until all fit or the steps run out.
///
/// Hop 1 can come from teller A or B, and hop 2 only from A. Each teller makes one transfer.
/// Hop 1 takes A. Hop 2 finds nothing free, so it takes A away.
/// Hop 1 picks again, and takes B.
fn fit(hops: &[Vec<&Offer>], branches: &Branches, meter: &mut Meter) -> Result<Vec<Offer>, Interrupt> {
    let needs = |hop: usize, pick: usize| branches.path(hops[hop][pick].origin.guard);
    let mut claims: FxHashMap<_, Claim> = FxHashMap::default();
    let mut picks = vec![None; hops.len()];
    let (mut waiting, mut random) = (VecDeque::from_iter(0..hops.len()), Rng::with_seed(0));
    let mut wishes: FxHashMap<_, isize> = FxHashMap::default();
    let count_wishes = |wishes: &mut FxHashMap<_, isize>, hop: usize, change| {
        hops[hop].iter().for_each(|offer| *wishes.entry(offer.origin.guard).or_default() += change);
    };
    (0..hops.len()).for_each(|hop| count_wishes(&mut wishes, hop, 1));
    while let Some(hop) = waiting.pop_front() {
        count_wishes(&mut wishes, hop, -1);
        let mut steps = 2 * hops[hop].len();
        let taken =
            |choice| claims.get(&choice).filter(|claim| claim.count > 0).and_then(|claim| claim.branch);
        let is_free = |(choice, branch)| taken(choice).is_none_or(|taken| taken == branch);
        let rank = |&pick: &usize| {
            let (offer, is_new) =
                (hops[hop][pick], needs(hop, pick).next().is_some_and(|need| taken(need.0).is_none()));
            (ports(offer).is_some(), is_new, Reverse(wishes[&offer.origin.guard]), offer.length)
        };
        let free = (0..hops[hop].len())
            .filter(|&pick| needs(hop, pick).inspect(|_| steps += 1).all(is_free))
            .min_by_key(rank);
        let pick = free.unwrap_or_else(|| random.u32(..hops[hop].len() as u32) as usize);
        for (choice, branch) in needs(hop, pick) {
            let claim = claims.entry(choice).or_default();
            let is_taken_away = claim.branch.replace(branch) != Some(branch);
            let losers = if is_taken_away { std::mem::take(&mut claim.picks) } else { Vec::new() };
            claim.picks.push((hop, pick));
            claim.count += 1;
            steps += 2 + losers.len();
            for (loser, lost) in losers {
                if picks[loser].take_if(|pick| *pick == lost).is_some() {
                    for (choice, _) in needs(loser, lost).inspect(|_| steps += 1) {
                        claims.entry(choice).or_default().count -= 1;
                    }
                    count_wishes(&mut wishes, loser, 1);
                    waiting.push_back(loser);
                }
            }
        }
        picks[hop] = Some(pick);
        meter.spend(2 * steps)?;
    }
    Ok(hops.iter().zip(picks.into_iter().flatten()).map(|(hop, pick)| *hop[pick]).collect())
}
