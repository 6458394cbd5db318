//! Asks the SAT solver for choices that give a walk for each leg.
//!
//! Each branch is a variable, and so is each offer of a folded call. For each leg, a vertex that is
//! reached needs a passage from another that is, and the last vertex is reached. A loop of vertices
//! could vouch for itself, so each solution is checked, and a clause is added against one that fails.

use std::collections::hash_map::Entry;

use lam_model::NameId;
use rustc_hash::FxHashMap;

use super::branches::{BranchId, LOOKUP_COST};
use super::choices::encode_choices;
use super::demand::{Demand, Leg, Replies};
use super::expansion::Expansion;
use super::offer::{CallId, Offer, Port, Walk, ports, relaxed};
use super::passages::{Passage, Passages};
use super::sat::{Lit, Sat};
use crate::graph::{Edge, NameGraph, Paths};
use lam_base::{Interrupt, Meter};

/// A passage in the terms of the solver.
#[derive(Clone, Copy)]
struct Crossing {
    passage: Passage,
    /// What says that it is there, unless it always is.
    is_open: Option<Lit>,
    /// What says that the leg gets across, by it or by one with the same ends.
    is_taken: Lit,
}

struct EncodedLeg {
    marked: bool,
    ends: [NameId; 2],
    crossings: Vec<Edge<Crossing>>,
}

pub(super) struct Encoding {
    sat: Sat,
    offers: Vec<Offer>,
    legs: Vec<EncodedLeg>,
    /// What says that a branch is taken, unless it always is.
    guards: FxHashMap<BranchId, Option<Lit>>,
    /// What says that a folded call has a path between two ports, and what says that it has a marked one.
    promises: FxHashMap<(Port, Port, bool), Lit>,
    calls: Vec<CallId>,
}

impl Encoding {
    /// The offers must come from `with_shortcuts`.
    pub(super) fn new(
        offers: Vec<Offer>,
        legs: &[Leg],
        expansion: &Expansion,
        replies: &Replies,
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let mut sat = Sat::new(meter)?;
        let guards = encode_choices(&offers, &expansion.branches, &mut sat, meter)?;
        let mut calls: Vec<_> = offers.iter().filter_map(ports).map(|(port, _)| port.call).collect();
        calls.dedup();
        let mut this =
            Self { sat, offers: Vec::new(), legs: Vec::new(), guards, promises: FxHashMap::default(), calls };
        let passages = Passages::new(&offers, meter)?;
        for &leg in legs {
            let (ends, passages) = passages.of_leg(leg, meter)?;
            let crossings = this.encode_leg(&offers, ends, passages, meter)?;
            this.legs.push(EncodedLeg { marked: leg.marked, ends, crossings });
        }
        this.offers = offers;
        for call in this.calls.clone() {
            for demand in replies.denied(expansion.call(call).callee) {
                this.forbid_call(call, demand, meter)?;
            }
        }
        Ok(this)
    }

    /// If only offers `p` and `q` lead from `a` to `b`, and nothing else leads to `b`, there are two clauses.
    /// One says that `a` is reached if `b` is.
    /// The other says that the guard of `p` or of `q` holds if `b` is reached.
    fn encode_leg(
        &mut self,
        offers: &[Offer],
        [_, last]: [NameId; 2],
        mut passages: Vec<Passage>,
        meter: &mut Meter,
    ) -> Result<Vec<Edge<Crossing>>, Interrupt> {
        meter.spend(4 * LOOKUP_COST * passages.len())?;
        meter.hold(2 * size_of::<Edge<Crossing>>() * passages.len())?;
        passages.sort_by_key(|passage| (passage.to, passage.from));
        let mut reached = FxHashMap::default();
        for vertex in passages.iter().flat_map(|passage| [passage.from, passage.to]) {
            if let Entry::Vacant(entry) = reached.entry(vertex) {
                entry.insert(self.sat.variable(false, meter)?);
            }
        }
        self.sat.require(reached.get(&last).copied(), meter)?;

        let mut crossings = Vec::with_capacity(passages.len());
        for arriving in passages.chunk_by(|a, b| a.to == b.to) {
            let (is_reached, mut ways) = (reached[&arriving[0].to], Vec::new());
            for parallel in arriving.chunk_by(|a, b| a.from == b.from) {
                let is_only_way = parallel.len() == arriving.len();
                let is_taken = if is_only_way { is_reached } else { self.sat.variable(false, meter)? };
                let open: Vec<_> =
                    parallel.iter().map(|it| self.is_open(offers, it, meter)).collect::<Result<_, _>>()?;
                self.sat.require([!is_taken, reached[&parallel[0].from]], meter)?;
                if open.iter().all(Option::is_some) {
                    self.sat.require(open.iter().flatten().copied().chain([!is_taken]), meter)?;
                }
                ways.push(is_taken);
                for (&passage, is_open) in parallel.iter().zip(open) {
                    let (Edge { from, to, length, .. }, origin) =
                        (passage, Crossing { passage, is_open, is_taken });
                    crossings.push(Edge { from, to, marked: false, length, origin });
                }
            }
            self.sat.require(ways.into_iter().chain([!is_reached]), meter)?;
        }
        Ok(crossings)
    }

    fn is_open(
        &mut self,
        offers: &[Offer],
        passage: &Passage,
        meter: &mut Meter,
    ) -> Result<Option<Lit>, Interrupt> {
        let Some(offer) = passage.origin.map(|index| &offers[index as usize]) else { return Ok(None) };
        let mut is_open = offer.origin.guard.and_then(|guard| self.guards[&guard]);
        let Some((from, to)) = ports(offer) else { return Ok(is_open) };
        // A path needs the guard of its call, and a marked path is a path.
        for &marked in if passage.marked { &[false, true][..] } else { &[false] } {
            if !self.promises.contains_key(&(from, to, marked)) {
                let promise = self.sat.variable(true, meter)?;
                is_open.map_or(Ok(()), |needed| self.sat.require([!promise, needed], meter))?;
                self.promises.insert((from, to, marked), promise);
            }
            is_open = Some(self.promises[&(from, to, marked)]);
        }
        Ok(is_open)
    }

    /// Rules out that any call of the demand's function meets it.
    pub(super) fn forbid(
        &mut self,
        demand: &Demand,
        expansion: &Expansion,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        meter.spend(self.calls.len())?;
        let mut calls = self.calls.clone();
        calls.retain(|&call| expansion.call(call).callee == demand.function);
        calls.into_iter().try_for_each(|call| self.forbid_call(call, demand, meter))
    }

    fn forbid_call(&mut self, call: CallId, demand: &Demand, meter: &mut Meter) -> Result<(), Interrupt> {
        meter.spend(LOOKUP_COST * demand.legs.len())?;
        let port = |name| Port::new(call, name);
        let broken = |leg: &Leg| Some(!*self.promises.get(&(port(leg.from), port(leg.to), leg.marked))?);
        let clause: Option<Vec<_>> = demand.legs.iter().map(broken).collect();
        clause.map_or(Ok(()), |clause| self.sat.require(clause, meter))
    }

    /// A proposal that nothing forbids, if there is one.
    pub(super) fn propose(&mut self, meter: &mut Meter) -> Result<Option<Vec<Walk>>, Interrupt> {
        while self.sat.solve(meter)? {
            let (mut walks, mut cuts) = (Vec::new(), Vec::new());
            for leg in &self.legs {
                walks.extend(self.walk(leg, &mut cuts, meter)?);
            }
            if walks.len() == self.legs.len() {
                return Ok(Some(walks));
            }
            cuts.into_iter().try_for_each(|cut| self.sat.require(cut, meter))?;
        }
        Ok(None)
    }

    /// The shortest walk in the solution. If there is none, it adds two clauses to `cuts`: the leg has
    /// to get out of what its start reaches, and into what reaches its end.
    fn walk(
        &self,
        leg: &EncodedLeg,
        cuts: &mut Vec<Vec<Lit>>,
        meter: &mut Meter,
    ) -> Result<Option<Walk>, Interrupt> {
        meter.spend(2 * LOOKUP_COST * leg.crossings.len())?;
        let is_open =
            |edge: &&Edge<Crossing>| edge.origin.is_open.is_none_or(|literal| self.sat.holds(literal));
        let open: Vec<_> = leg.crossings.iter().filter(is_open).copied().collect();
        let (graph, mut paths) = (NameGraph::new(&open, meter)?, Paths::default());
        paths.search(&graph, leg.ends[0], |_| true, meter)?;
        if let Some(path) = paths.shortest(&graph, leg.ends[1], &[false]) {
            let offer = |edge: &Edge<Crossing>| {
                let Edge { origin, marked, .. } = edge.origin.passage;
                let offer = self.offers[origin? as usize];
                Some(if ports(&offer).is_some() { Edge { marked, ..offer } } else { offer })
            };
            let walk = relaxed(path.into_iter().filter_map(offer).collect(), leg.marked);
            return Ok(Some(walk.expect("no two passages in a row share a port")));
        }
        let reversed: Vec<_> = open.iter().map(Edge::reversed).collect();
        let backward = NameGraph::new(&reversed, meter)?;
        let is_reached = graph.reachable(|name| name == leg.ends[0]);
        let reaches = backward.reachable(|name| name == leg.ends[1]);
        let cut = |crosses: &dyn Fn(NameId, NameId) -> bool| {
            leg.crossings
                .iter()
                .filter(|edge| crosses(edge.from, edge.to))
                .map(|edge| edge.origin.is_taken)
                .collect()
        };
        cuts.push(cut(&|from, to| is_reached(from) && !is_reached(to)));
        cuts.push(cut(&|from, to| !reaches(from) && reaches(to)));
        Ok(None)
    }
}
