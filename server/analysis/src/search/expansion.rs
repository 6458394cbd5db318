//! A body as offers, with some of its calls unfolded.

use lam_model::{AtomId, FunctionId, NameId, Node};
use rustc_hash::FxHashSet;

use super::branches::{BranchId, Branches};
use super::offer::{CallId, FOLDED_LENGTH, OFFER_BYTES, Offer, Port, Supplier, Supply, ports};
use crate::bounds::{Bounds, Region};
use crate::exact::{Proof, Unfolder};
use crate::graph::{BodyTree, Edge};
use lam_base::{Interrupt, Meter};

/// Calls stay folded if unfolding them could give the body more offers than this.
const MOST_OFFERS: usize = 1 << 17;

/// The steps for making one offer.
const OFFER_COST: usize = 8;

/// What a search reads: the program, its bounds, and the summaries, which are made on request.
pub(super) struct Library<'a, 'b> {
    pub unfolder: &'a mut Unfolder<'b>,
    pub bounds: &'a Bounds,
}

/// A call whose callee has no summary.
#[derive(Clone)]
pub(super) struct CallInstance {
    pub callee: FunctionId,
    /// The unfolded call in whose body it stands, unless it stands in the first body.
    pub inside: Option<CallId>,
    pub atom: AtomId,
    guard: Option<BranchId>,
    pub arguments: Vec<NameId>,
    /// Whether it stays in its caller's group. Unfolding such calls would never end.
    is_recursive: bool,
}

/// The first body keeps the numbers of its names. The fresh names of unfolded calls come after those.
#[derive(Default)]
pub(super) struct Expansion {
    /// Those of one folded call are adjacent.
    pub offers: Vec<Offer>,
    pub branches: Branches,
    calls: Vec<CallInstance>,
    name_count: usize,
    /// Arguments that are retired or outside the region. They stay out of it when their call is unfolded.
    excluded: FxHashSet<NameId>,
}

impl Expansion {
    pub(super) fn of_region(
        id: FunctionId,
        tree: &BodyTree,
        region: &Region,
        library: &mut Library,
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let mut expansion = Self::default();
        expansion.add_region(id, tree, region, None, library, meter)?;
        Ok(expansion)
    }

    pub(super) fn of_body(
        id: FunctionId,
        library: &mut Library,
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let mut expansion = Self::default();
        expansion.add_body(id, None, library, meter)?;
        Ok(expansion)
    }

    pub(super) fn call(&self, id: CallId) -> &CallInstance {
        &self.calls[id.0 as usize]
    }

    /// Replaces the offers of every folded call that is not recursive by those of its body.
    /// Tells whether it did, since there may be no such call, or too many offers.
    pub(super) fn unfold(&mut self, library: &mut Library, meter: &mut Meter) -> Result<bool, Interrupt> {
        meter.spend(self.offers.len())?;
        let mut calls: Vec<_> = self.offers.iter().filter_map(ports).map(|(port, _)| port.call).collect();
        calls.dedup();
        calls.retain(|&call| !self.call(call).is_recursive);
        let mut size = self.offers.len();
        for &call in &calls {
            let callee = &library.unfolder.program[self.call(call).callee];
            meter.spend(callee.nodes().len())?;
            size += library.bounds.size(callee);
            if size > MOST_OFFERS {
                return Ok(false);
            }
        }
        self.offers
            .retain(|offer| ports(offer).is_none_or(|(port, _)| calls.binary_search(&port.call).is_err()));
        for &call in &calls {
            self.add_body(self.call(call).callee, Some(call), library, meter)?;
        }
        Ok(!calls.is_empty())
    }

    fn add_body(
        &mut self,
        id: FunctionId,
        inside: Option<CallId>,
        library: &mut Library,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let program = library.unfolder.program;
        let (tree, region) = (BodyTree::of(&program[id], meter)?, Region::whole(program, id));
        self.add_region(id, &tree, &region, inside, library, meter)
    }

    /// A pair gives one offer. A call gives the facts of its summary, or else the links of its bound.
    fn add_region(
        &mut self,
        id: FunctionId,
        tree: &BodyTree,
        region: &Region,
        inside: Option<CallId>,
        Library { unfolder, bounds }: &mut Library,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        let function = &unfolder.program[id];
        let first_call = self.calls.len();
        let has_links = |callee: &FunctionId| !bounds.links[callee.index()].is_empty();
        unfolder.require(region.callees(function).filter(has_links), meter)?;

        let (within, arguments) =
            inside.map(|call| self.call(call)).map(|it| (it.guard, it.arguments.clone())).unzip();
        let guards = self.branches.add_body(function, tree, &region.atoms, within.flatten(), meter)?;
        let (arguments, first_fresh) = (arguments.unwrap_or_default(), self.name_count);
        self.name_count += function.name_count() - arguments.len();
        let rename = |name: NameId| {
            arguments
                .get(name.index())
                .copied()
                .unwrap_or_else(|| NameId::new(first_fresh + name.index() - arguments.len()))
        };
        let retired = bounds.retired.get(&id);
        let counts = |name: NameId| {
            let is_retired = retired.is_some_and(|retired| retired.contains(&name));
            region.holds(name) && !is_retired && !self.excluded.contains(&rename(name))
        };
        let mut excluded = Vec::new();
        let mut offer = |from, to, marked, length, origin| {
            meter.spend(OFFER_COST)?;
            if counts(from) && counts(to) {
                meter.hold(OFFER_BYTES)?;
                self.offers.push(Edge { from: rename(from), to: rename(to), marked, length, origin });
            }
            Ok(())
        };

        for (&atom, guard) in region.atoms.iter().zip(guards) {
            match function.node(atom) {
                Node::Pair(pair) => {
                    if let Some(marked) = bounds.kind.mark(pair) {
                        let by = Supplier::Proved { inside, proof: Proof::Pair(atom) };
                        offer(pair.from, pair.to, marked, 1, Supply { guard, by })?;
                    }
                }
                Node::Call(call) if has_links(&call.callee) => {
                    let names = function.arguments(call);
                    if unfolder.summaries.is_saturated(call.callee) {
                        let Some(summary) = unfolder.summaries.at(call.callee, u32::MAX) else { continue };
                        let mut relations = vec![(guard, &summary.product.sure)];
                        for factor in &summary.product.factors {
                            let choice = self.branches.new_choice();
                            let guarded = |facts| (Some(self.branches.new_branch(choice, guard)), facts);
                            relations.extend(factor.relations.iter().map(guarded));
                        }
                        for (guard, facts) in relations {
                            for fact in facts {
                                let proof = Proof::Call { atom, round: summary.round, proof: fact.origin };
                                let supply = Supply { guard, by: Supplier::Proved { inside, proof } };
                                let [from, to] = [fact.from, fact.to].map(|name| names[name.index()]);
                                offer(from, to, fact.marked, fact.length.saturating_add(1), supply)?;
                            }
                        }
                        continue;
                    }
                    let port = |parameter| Port { call: CallId(self.calls.len() as u32), parameter };
                    for link in &bounds.links[call.callee.index()] {
                        let by = Supplier::Folded { from: port(link.from), to: port(link.to) };
                        let [from, to] = [link.from, link.to].map(|parameter| names[usize::from(parameter)]);
                        offer(from, to, link.marked, FOLDED_LENGTH, Supply { guard, by })?;
                    }
                    excluded.extend(names.iter().copied().filter(|&name| !counts(name)).map(rename));
                    let arguments = names.iter().copied().map(rename).collect();
                    let is_recursive = unfolder.graph.are_together(id, call.callee);
                    self.calls.push(CallInstance {
                        callee: call.callee,
                        inside,
                        atom,
                        guard,
                        arguments,
                        is_recursive,
                    });
                }
                _ => {}
            }
        }
        self.excluded.extend(excluded);
        let kept: usize = self.calls[first_call..].iter().map(|call| call.arguments.len()).sum();
        meter.spend(kept)?;
        meter.hold(kept * size_of::<NameId>())
    }
}
