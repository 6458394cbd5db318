//! Checks proposals with the callees, until one holds or none is left.

use std::collections::BTreeMap;

use lam_model::FunctionId;

use super::demand::{Demand, Leg, Replies, Reply};
use super::expansion::{Expansion, Library};
use super::offer::{CallId, Offer, Supplier, Walk, ports};
use super::proposals::Proposals;
use crate::bounds::{Bounds, Region};
use crate::exact::{ClosedWalk, Fact, Proof, Proofs, Unfolder};
use crate::graph::{BodyTree, Edge};
use crate::limits::Efforts;
use lam_base::{Interrupt, Meter};

/// The steps for keeping one step of a proof until the search ends.
const PROOF_COST: usize = 32;

/// The memory of an inquiry that has no offers.
const INQUIRY_BYTES: usize = 1024;

/// A marked cycle in a region of a body, if some choice and some unfolding give one.
///
/// In `main = f(a, b) & (b, a)` with `f(x, y) = (x, y) + f(x, y)`, the proposal demands `x → y` of `f`.
/// There, a proposal through the call demands the same again, and is denied.
/// The one through the pair demands nothing, so `f` grants the demand, and `main` has its cycle.
pub(crate) fn find_cycle(
    id: FunctionId,
    tree: &BodyTree,
    region: &Region,
    unfolder: &mut Unfolder,
    bounds: &Bounds,
    meter: &mut Meter,
) -> Result<Option<ClosedWalk>, Interrupt> {
    let (program, graph, efforts) = (unfolder.program, unfolder.graph, unfolder.efforts);
    let (library, held) = (&mut Library { unfolder, bounds }, meter.held());
    let (mut replies, mut proofs) = (Replies::default(), Proofs::default());
    let expansion = Expansion::of_region(id, tree, region, library, meter)?;
    // Each inquiry waits for the next. The first has no legs, as it wants a cycle.
    let mut open = vec![Inquiry::new(Demand::new(id, Vec::new()), expansion, efforts, held)];
    while let Some(inquiry) = open.last_mut() {
        if let Some(demand) = inquiry.advance(library, &replies, meter)? {
            let held = meter.held();
            meter.hold(INQUIRY_BYTES)?;
            replies.ask(&demand, graph, meter)?;
            let expansion = Expansion::of_body(demand.function, library, meter)?;
            open.push(Inquiry::new(demand, expansion, efforts, held));
            continue;
        }
        let Some(inquiry) = open.pop() else { break };
        meter.release_to(inquiry.held_before);
        let Some(walks) = &inquiry.proposal else { continue };
        let facts = inquiry.prove(walks, &replies, &mut proofs, meter)?;
        if open.is_empty() {
            let names = walks[0]
                .iter()
                .map(|offer| offer.from)
                .filter(|name| name.index() < program[id].name_count());
            return Ok(Some(ClosedWalk { path: facts[0], proofs, names: names.collect() }));
        }
        replies.grant(inquiry.demand, facts, graph);
    }
    Ok(None)
}

/// The work on one demand.
struct Inquiry {
    demand: Demand,
    expansion: Expansion,
    /// How many more times the calls may be unfolded.
    unfoldings: u32,
    proposals: Proposals,
    /// The one that is being checked, and in the end the one that holds.
    proposal: Option<Vec<Walk>>,
    held_before: u64,
}

/// What the replies so far say about a proposal.
enum Standing {
    Holds,
    Needs(Demand),
    /// This is a least part of its demands that is denied.
    Fails(Demand),
}

impl Inquiry {
    fn new(demand: Demand, expansion: Expansion, efforts: Efforts, held_before: u64) -> Self {
        let proposals = Proposals::new(&demand.legs);
        Self { demand, expansion, unfoldings: efforts.unfoldings, proposals, proposal: None, held_before }
    }

    /// Works until it needs the reply to a demand, and gives that, or until it is done.
    fn advance(
        &mut self,
        library: &mut Library,
        replies: &Replies,
        meter: &mut Meter,
    ) -> Result<Option<Demand>, Interrupt> {
        loop {
            if self.proposal.is_none() {
                self.proposal =
                    self.proposals.next(&mut self.expansion, replies, library.unfolder.efforts, meter)?;
            }
            let Some(walks) = &self.proposal else { return Ok(None) };
            match standing(self.demands(walks, meter)?.values(), replies, meter)? {
                Standing::Holds => return Ok(None),
                // Unfolded calls are searched together, which beats asking each for one combination after another.
                _ if self.unfold(library, meter)? => self.proposals = Proposals::new(&self.demand.legs),
                Standing::Needs(demand) => return Ok(Some(demand)),
                Standing::Fails(demand) => self.proposals.forbid(&demand, &self.expansion, meter)?,
            }
            self.proposal = None;
        }
    }

    fn unfold(&mut self, library: &mut Library, meter: &mut Meter) -> Result<bool, Interrupt> {
        let is_unfolded = self.unfoldings > 0 && self.expansion.unfold(library, meter)?;
        self.unfoldings = if is_unfolded { self.unfoldings - 1 } else { 0 };
        Ok(is_unfolded)
    }

    /// What some walks demand of each folded call.
    fn demands(&self, walks: &[Walk], meter: &mut Meter) -> Result<BTreeMap<CallId, Demand>, Interrupt> {
        let mut legs: BTreeMap<_, Vec<_>> = BTreeMap::new();
        meter.spend(walks.iter().map(Vec::len).sum())?;
        for offer in walks.iter().flatten() {
            if let Some((from, to)) = ports(offer) {
                meter.spend(PROOF_COST)?;
                legs.entry(from.call).or_default().push(Leg {
                    from: from.name(),
                    to: to.name(),
                    marked: offer.marked,
                });
            }
        }
        Ok(legs
            .into_iter()
            .map(|(call, legs)| (call, Demand::new(self.expansion.call(call).callee, legs)))
            .collect())
    }

    /// Joins each walk of a proposal that holds into one fact.
    fn prove(
        &self,
        walks: &[Walk],
        replies: &Replies,
        proofs: &mut Proofs,
        meter: &mut Meter,
    ) -> Result<Vec<Fact>, Interrupt> {
        let mut granted = BTreeMap::new();
        for (call, demand) in self.demands(walks, meter)? {
            let Reply::Granted(facts) = replies.get(&demand, meter)? else {
                unreachable!("the proposal holds")
            };
            granted.insert(call, (demand, facts));
        }
        let fact = |offer: &Offer, proofs: &mut Proofs| {
            let (mut inside, mut fact) = match offer.origin.by {
                Supplier::Proved { inside, proof } => {
                    let Edge { from, to, marked, length, .. } = *offer;
                    (inside, Edge { from, to, marked, length, origin: proofs.push(proof) })
                }
                Supplier::Folded { from, to } => {
                    let (demand, facts) = &granted[&from.call];
                    let leg = demand.find(from.name(), to.name()).expect("the walk made the demand");
                    (Some(from.call), Edge { from: offer.from, to: offer.to, ..facts[leg] })
                }
            };
            while let Some(call) = inside.map(|call| self.expansion.call(call)) {
                fact.origin = proofs.push(Proof::Inside { atom: call.atom, proof: fact.origin });
                inside = call.inside;
            }
            fact
        };
        let mut joined = Vec::new();
        for walk in walks {
            meter.spend(3 * PROOF_COST * walk.len())?;
            let facts: Vec<_> = walk.iter().map(|offer| fact(offer, proofs)).collect();
            joined.extend(facts.into_iter().reduce(|path, next| proofs.join(path, next)));
        }
        Ok(joined)
    }
}

/// A denied demand is cut down to a least denied part, since that rules out more proposals.
///
/// Say that `f` is denied `x → y` with `y → z`, both marked.
/// It grants `y → z` alone, but is denied `x → y` alone, even without a mark.
/// So no proposal may take `x → y` through any call of `f`.
fn standing<'a>(
    demands: impl Iterator<Item = &'a Demand>,
    replies: &Replies,
    meter: &mut Meter,
) -> Result<Standing, Interrupt> {
    let mut standing = first_unmet(demands.cloned(), replies, meter)?;
    while let Standing::Fails(part) = &standing {
        match first_unmet(part.weakenings(), replies, meter)? {
            Standing::Holds => break,
            weaker => standing = weaker,
        }
    }
    Ok(standing)
}

fn first_unmet(
    demands: impl Iterator<Item = Demand>,
    replies: &Replies,
    meter: &mut Meter,
) -> Result<Standing, Interrupt> {
    for demand in demands {
        match replies.get(&demand, meter)? {
            Reply::Granted(_) => {}
            Reply::Denied(part) => return Ok(Standing::Fails(part.clone())),
            Reply::Unknown(next) => return Ok(Standing::Needs(next)),
        }
    }
    Ok(Standing::Holds)
}
