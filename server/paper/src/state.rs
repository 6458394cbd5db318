//! A state of the informative semantics, and the rule (Red+) that leads to the next.
//!
//! The state is kept as the tree of its invocations. Those that have been evaluated are the
//! paper's set F, and the path from the root to one is its history. The lam is built only on demand.

use std::ops::Range;

use lam_base::{Interrupt, Meter};
use lam_model::{AtomId, Function, FunctionId, Listing, NameId, Node, Pair, Rewriter};

/// The steps for keeping an invocation, a name of one, and a node of the term.
const INVOCATION_COST: usize = 8;
const BINDING_COST: usize = 2;
const TERM_NODE_COST: usize = 6;

/// The `first_binding` of an invocation that has not been evaluated.
const PENDING: u32 = u32::MAX;

/// An invocation has a higher number than the one whose body it stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct InvocationId(u32);

impl InvocationId {
    /// Its body is the initial state.
    pub(crate) const ROOT: Self = Self(0);

    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

struct Invocation {
    function: FunctionId,
    caller: InvocationId,
    atom: AtomId,
    /// Where its names start in `bindings`, and its own calls in `invocations`.
    first_binding: u32,
    first_call: u32,
}

pub(crate) struct State<'a> {
    pub listing: &'a Listing,
    invocations: Vec<Invocation>,
    /// For each name of each evaluated body, the name of the state that was put for it.
    bindings: Vec<NameId>,
    name_count: usize,
}

/// The lam of a state, as the body of a function with the parameters of the root.
pub(crate) struct StateLam {
    pub lam: Function,
    /// For each pair and call in turn, the body that it comes from and its place there.
    pub origins: Vec<(InvocationId, AtomId)>,
}

/// Whether an invocation that has not been evaluated is written as a call, or as `0`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PendingCalls {
    Keep,
    Erase,
}

impl<'a> State<'a> {
    pub(crate) fn new(
        listing: &'a Listing,
        function: FunctionId,
        meter: &mut Meter,
    ) -> Result<Self, Interrupt> {
        let (caller, atom) = (InvocationId::ROOT, AtomId::default());
        let root = Invocation { function, caller, atom, first_binding: PENDING, first_call: 0 };
        let mut state = Self { listing, invocations: vec![root], bindings: Vec::new(), name_count: 0 };
        state.reduce(InvocationId::ROOT, meter)?;
        Ok(state)
    }

    /// Replaces a pending invocation by its body, and gives the numbers of the invocations in that.
    pub(crate) fn reduce(&mut self, id: InvocationId, meter: &mut Meter) -> Result<Range<usize>, Interrupt> {
        let body = self.body(id);
        let calls = body.calls().count();
        meter.spend(body.nodes().len() + BINDING_COST * body.name_count() + INVOCATION_COST * calls)?;
        let (first_binding, first_call) = (self.bindings.len(), self.invocations.len());
        if (first_binding + body.name_count()).max(first_call + calls) >= PENDING as usize {
            return Err(Interrupt::OutOfBudget);
        }

        let mut fresh = body.name_count();
        if let Some((caller, arguments)) = self.written_arguments(id) {
            fresh -= arguments.len();
            arguments.iter().for_each(|&name| self.bindings.push(self.names(caller)[name.index()]));
        }
        self.bindings.extend((self.name_count..self.name_count + fresh).map(NameId::new));
        self.name_count += fresh;
        self.invocations.extend(body.calls().map(|(atom, call)| Invocation {
            function: call.callee,
            caller: id,
            atom,
            first_binding: PENDING,
            first_call: 0,
        }));
        let invocation = &mut self.invocations[id.index()];
        (invocation.first_binding, invocation.first_call) = (first_binding as u32, first_call as u32);
        Ok(first_call..self.invocations.len())
    }

    pub(crate) fn invocation_count(&self) -> usize {
        self.invocations.len()
    }

    pub(crate) fn is_pending(&self, id: InvocationId) -> bool {
        self.invocations[id.index()].first_binding == PENDING
    }

    pub(crate) fn function(&self, id: InvocationId) -> FunctionId {
        self.invocations[id.index()].function
    }

    pub(crate) fn body(&self, id: InvocationId) -> &'a Function {
        &self.listing[self.function(id)].function
    }

    /// The invocation in whose body this one stands, and its place there.
    pub(crate) fn caller(&self, id: InvocationId) -> Option<(InvocationId, AtomId)> {
        let invocation = &self.invocations[id.index()];
        (id != InvocationId::ROOT).then_some((invocation.caller, invocation.atom))
    }

    /// This invocation and those that led to it, up to the root.
    pub(crate) fn ancestors(&self, id: InvocationId) -> impl Iterator<Item = InvocationId> {
        std::iter::successors(Some(id), |&id| Some(self.caller(id)?.0))
    }

    /// The names of the state that an evaluated invocation has for its parameters and then its fresh names.
    pub(crate) fn names(&self, id: InvocationId) -> &[NameId] {
        &self.bindings[self.invocations[id.index()].first_binding as usize..][..self.body(id).name_count()]
    }

    /// The caller, and the arguments as its definition writes them.
    pub(crate) fn written_arguments(&self, id: InvocationId) -> Option<(InvocationId, &'a [NameId])> {
        let (caller, atom) = self.caller(id)?;
        let Node::Call(call) = self.body(caller).node(atom) else { return None };
        Some((caller, self.body(caller).arguments(call)))
    }

    pub(crate) fn arguments(&self, id: InvocationId) -> impl Iterator<Item = NameId> {
        let written = self.written_arguments(id).into_iter();
        written
            .flat_map(move |(caller, names)| names.iter().map(move |name| self.names(caller)[name.index()]))
    }

    /// Writes the state out as one lam, with each evaluated invocation replaced by its body.
    pub(crate) fn term(&self, calls: PendingCalls, meter: &mut Meter) -> Result<StateLam, Interrupt> {
        let (mut lam, mut origins) = (Rewriter::default(), Vec::new());
        let enter = |id: InvocationId| {
            (
                id,
                self.names(id),
                self.body(id).nodes().iter().enumerate(),
                self.invocations[id.index()].first_call,
            )
        };
        let mut path = vec![enter(InvocationId::ROOT)];
        while let Some((id, names, nodes, next_call)) = path.last_mut() {
            let Some((index, &node)) = nodes.next() else {
                path.pop();
                continue;
            };
            meter.spend(TERM_NODE_COST)?;
            match node {
                Node::Zero => lam.zero(),
                Node::Pair(pair) => {
                    meter.spend(TERM_NODE_COST)?;
                    lam.pair(Pair { from: names[pair.from.index()], to: names[pair.to.index()], ..pair });
                    origins.push((*id, AtomId::new(index)));
                }
                Node::Call(call) => {
                    let callee = InvocationId(*next_call);
                    *next_call += 1;
                    if !self.is_pending(callee) {
                        path.push(enter(callee));
                    } else if calls == PendingCalls::Erase {
                        lam.zero();
                    } else {
                        meter.spend(TERM_NODE_COST + 2 * BINDING_COST * self.body(callee).arity())?;
                        lam.call(call.callee, self.arguments(callee));
                        origins.push((*id, AtomId::new(index)));
                    }
                }
                Node::All(count) => lam.all(count as usize),
                Node::Any(count) => lam.any(count as usize),
            }
        }
        Ok(StateLam { lam: lam.finish(self.body(InvocationId::ROOT).arity(), self.name_count), origins })
    }
}

impl StateLam {
    /// For each of some atoms of the lam, the invocation that it comes from and its place in that body.
    pub(crate) fn origins_of(&self, atoms: &[AtomId]) -> Vec<(InvocationId, AtomId)> {
        let count = |before: &mut u32, node: &Node| {
            let is_atom = matches!(node, Node::Pair(_) | Node::Call(_));
            Some(std::mem::replace(before, *before + u32::from(is_atom)))
        };
        let before: Vec<_> = self.lam.nodes().iter().scan(0, count).collect();
        atoms.iter().map(|atom| self.origins[before[atom.index()] as usize]).collect()
    }
}
