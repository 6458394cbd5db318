//! The proposals of one expansion, cheapest first.

use lam_model::NameId;
use rustc_hash::FxHashMap;

use super::branches::LOOKUP_COST;
use super::counting::is_out_of_reach;
use super::demand::{Demand, Leg, Replies};
use super::encoding::Encoding;
use super::expansion::Expansion;
use super::guess::guess;
use super::narrow::{on_the_way, prune, with_shortcuts, without_dead_ends};
use super::offer::{Offer, Walk};
use crate::bounds::cyclic_parts;
use crate::limits::Efforts;
use lam_base::{Interrupt, Meter};

/// How often the offers are pruned and guessed among again, before the SAT solver gets them.
const PRUNINGS: u32 = 3;

enum Trial {
    /// Guess among the offers of the expansion.
    Glance,
    /// Drop some of those that can't be used. If there are any, glance and prune again, this many times.
    Prune(u32),
    /// Put shortcuts for the links of folded calls, and go on with the offers that gives.
    Shorten,
    /// Try each cyclic part of these offers at one of its names, and then without that name.
    Split(Vec<Offer>),
    Guess(Vec<Offer>, Vec<Leg>),
    Encode(Vec<Offer>, Vec<Leg>),
    /// With the memory that was held before it.
    Solve(Box<Encoding>, u64),
}

pub(super) struct Proposals {
    /// What is wanted. No legs stand for any marked cycle.
    legs: Vec<Leg>,
    /// The next is the last.
    trials: Vec<Trial>,
}

impl Proposals {
    pub(super) fn new(legs: &[Leg]) -> Self {
        Self { legs: legs.to_vec(), trials: vec![Trial::Prune(PRUNINGS), Trial::Glance] }
    }

    /// The next proposal. `None` proves that every one left asks some call for what has been denied.
    pub(super) fn next(
        &mut self,
        expansion: &mut Expansion,
        replies: &Replies,
        efforts: Efforts,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Walk>>, Interrupt> {
        let Self { legs, trials } = self;
        while let Some(trial) = trials.pop() {
            let mut proposal = None;
            match trial {
                Trial::Glance => {
                    let legs =
                        if legs.is_empty() { round_trip(&expansion.offers, meter)? } else { legs.clone() };
                    proposal = guess(&expansion.offers, &expansion.branches, &legs, efforts.guess, meter)?;
                }
                Trial::Prune(more) => {
                    if prune(expansion, legs, replies, meter)? && more > 0 {
                        trials.extend([Trial::Prune(more - 1), Trial::Glance]);
                    } else {
                        trials.push(Trial::Shorten);
                    }
                }
                Trial::Shorten => {
                    let offers = with_shortcuts(expansion, legs, meter)?;
                    trials.push(match legs[..] {
                        [] => Trial::Split(offers),
                        _ => Trial::Encode(on_the_way(&offers, legs, meter)?, legs.clone()),
                    });
                }
                Trial::Split(offers) => {
                    for part in cyclic_parts(&without_dead_ends(&offers, &expansion.branches, meter)?, meter)?
                    {
                        let legs = round_trip(&part, meter)?;
                        let avoids = |offer: &&Offer| {
                            legs.iter().all(|leg| leg.from != offer.from && leg.from != offer.to)
                        };
                        trials.push(Trial::Split(part.iter().filter(avoids).copied().collect()));
                        trials.push(Trial::Guess(part, legs));
                    }
                }
                Trial::Guess(offers, legs) => {
                    proposal = guess(&offers, &expansion.branches, &legs, efforts.guess, meter)?;
                    trials.push(Trial::Encode(offers, legs));
                }
                Trial::Encode(offers, legs)
                    if is_out_of_reach(&offers, &expansion.branches, &legs, meter)? => {}
                Trial::Encode(offers, legs) => {
                    let held = meter.held();
                    trials.push(Trial::Solve(
                        Box::new(Encoding::new(offers, &legs, expansion, replies, meter)?),
                        held,
                    ));
                }
                Trial::Solve(mut encoding, held) => {
                    proposal = encoding.propose(meter)?;
                    match proposal {
                        Some(_) => trials.push(Trial::Solve(encoding, held)),
                        None => meter.release_to(held),
                    }
                }
            }
            if proposal.is_some() {
                return Ok(proposal);
            }
        }
        Ok(None)
    }

    /// Keeps the last proposal from coming again, given a denied part of what it demands.
    pub(super) fn forbid(
        &mut self,
        demand: &Demand,
        expansion: &Expansion,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        match self.trials.last_mut() {
            Some(Trial::Solve(encoding, _)) => encoding.forbid(demand, expansion, meter),
            _ => Ok(()),
        }
    }
}

/// The marked leg from a name back to itself, if any offer is marked. Of the names that a marked
/// offer leaves, it takes the busiest, since the fewest cycles are left without that one.
fn round_trip(offers: &[Offer], meter: &mut Meter) -> Result<Vec<Leg>, Interrupt> {
    meter.spend(3 * LOOKUP_COST * offers.len())?;
    let mut degrees: FxHashMap<NameId, usize> = FxHashMap::default();
    offers
        .iter()
        .flat_map(|offer| [offer.from, offer.to])
        .for_each(|name| *degrees.entry(name).or_default() += 1);
    let names = offers.iter().filter(|offer| offer.marked).map(|offer| offer.from);
    let busiest = names.rev().max_by_key(|name| degrees[name]);
    Ok(Vec::from_iter(busiest.map(|name| Leg { from: name, to: name, marked: true })))
}
