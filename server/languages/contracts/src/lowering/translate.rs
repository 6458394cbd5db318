//! The table of docs/contracts.md: every element denotes a couple of lams, now and later.
//!
//! Each method here writes at most one term and says how many it wrote. `0` is never written,
//! since it is the unit of `&`, and a branch of `+` that any other branch covers.

use lam_base::Span;
use lam_front::Phase::{self, Later, Now};
use lam_front::{NameSource, SourceMap};
use lam_model::{Builder, Function, NameId, Pair};

use super::cogs::CogId;
use super::entry::Entry;
use super::ids::function_of;
use super::parameters::Parameters;
use crate::recovery::is_certain;
use crate::syntax::{Call, Contract, ContractKind, Header, Wait};

/// Keeps its buffers from one function to the next.
pub(super) struct Translator<'a> {
    entries: &'a [Entry<'a>],
    parameters: &'a Parameters,
    /// What is written is taken off this, and a function for which it runs out is broken.
    pub room: usize,
    builder: Builder,
    /// The entry that is being translated.
    index: usize,
    /// By cog of that entry.
    names: Vec<Option<NameId>>,
    map: SourceMap,
}

impl<'a> Translator<'a> {
    pub(super) fn new(entries: &'a [Entry<'a>], parameters: &'a Parameters, room: usize) -> Self {
        let (builder, names, map) = Default::default();
        Self { entries, parameters, room, builder, index: 0, names, map }
    }

    /// The main block is a single function, `now + later`, which takes the place of its `now`.
    pub(super) fn translate(&mut self, index: usize, phase: Phase) -> Option<(Function, SourceMap)> {
        let (entry, parameters) = (&self.entries[index], &self.parameters.lists[index]);
        self.index = index;
        self.names.clear();
        for &parameter in parameters {
            self.name(parameter);
        }
        match (&entry.method.header, phase) {
            (Header::Main, Now) => {
                let count = self.body(Now) + self.body(Later);
                self.any(count)
            }
            (Header::Main, Later) => return None,
            _ => self.body(phase),
        };
        let function = self.builder.finish(parameters.len(), self.map.names.len());
        let function = function
            .broken_if(entry.is_garbled() || self.room == 0)
            .unfinished_if(!entry.item.errors.is_empty())
            .incomplete_if(self.parameters.doubts[index].is_some());
        Some((function, std::mem::take(&mut self.map)))
    }

    fn body(&mut self, phase: Phase) -> usize {
        let method = self.entries[self.index].method;
        if phase == Now {
            return self.now(&method.present);
        }
        let count =
            self.later(&method.present) + method.future.as_ref().map_or(0, |future| self.either(future));
        self.all(count)
    }

    /// The parser's limit on nesting bounds the recursion.
    fn now(&mut self, contract: &Contract) -> usize {
        match &contract.kind {
            ContractKind::Zero | ContractKind::Error => 0,
            ContractKind::Wait(wait) => self.pair(wait),
            ContractKind::Call(call) => match &call.wait {
                // What the callee leaves running can start before it returns, as after a `suspend`.
                Some(wait) => {
                    let count = self.running(call) + self.pair(wait);
                    self.all(count)
                }
                None if call.asynchronous => 0,
                None => self.call(call, Now),
            },
            ContractKind::Union(parts) => {
                let count = parts.iter().map(|part| self.now(part)).sum();
                self.any(count)
            }
            ContractKind::Parallel(parts) => {
                let count = parts.iter().map(|part| self.either(part)).sum();
                self.all(count)
            }
            ContractKind::Sequence(parts) => self.sequence(parts, Self::now),
        }
    }

    fn later(&mut self, contract: &Contract) -> usize {
        let count = contract.children().iter().map(|part| self.later(part)).sum();
        match &contract.kind {
            ContractKind::Call(call) if call.wait.is_some() || !call.asynchronous => self.call(call, Later),
            ContractKind::Call(call) => self.running(call),
            ContractKind::Union(_) => self.any(count),
            _ => self.all(count),
        }
    }

    /// `N + L`, without writing a call twice where once is enough. That would make a linear recursion nonlinear.
    fn either(&mut self, contract: &Contract) -> usize {
        let count = match &contract.kind {
            // The N of these covers their L.
            ContractKind::Parallel(_) => self.now(contract),
            ContractKind::Call(call) if call.wait.is_some() => self.now(contract),
            ContractKind::Union(parts) => parts.iter().map(|part| self.either(part)).sum(),
            ContractKind::Sequence(parts) => self.sequence(parts, Self::either),
            _ => self.now(contract) + self.later(contract),
        };
        self.any(count)
    }

    /// `N1 + L1 & (N2 + L2 & (…))`, without recursion, since a sequence can have any length.
    fn sequence(&mut self, parts: &[Contract], write_last: fn(&mut Self, &Contract) -> usize) -> usize {
        let Some((last, earlier)) = parts.split_last() else { return 0 };
        let written: Vec<_> = earlier.iter().map(|part| (self.now(part), self.later(part))).collect();
        let mut rest = write_last(self, last);
        for (now, later) in written.into_iter().rev() {
            rest = self.all(later + rest);
            rest = self.any(now + rest);
        }
        rest
    }

    /// A call at any stage.
    fn running(&mut self, call: &Call) -> usize {
        let count = self.call(call, Now) + self.call(call, Later);
        self.any(count)
    }

    fn all(&mut self, count: usize) -> usize {
        self.builder.all(count);
        count.min(1)
    }

    fn any(&mut self, count: usize) -> usize {
        self.builder.any(count);
        count.min(1)
    }

    fn pair(&mut self, wait: &Wait) -> usize {
        if !is_certain(self.entries[self.index].item, wait.span.end) {
            return 0;
        }
        let cog = |span| self.entries[self.index].cogs.as_ref()?.find(span);
        let Some((from, to)) = cog(wait.from).zip(cog(wait.to)).filter(|_| self.has_room(1)) else {
            return 0;
        };
        let pair = Pair { from: self.name(from), to: self.name(to), awaits: wait.awaits };
        self.builder.pair(pair);
        self.wrote(wait.span)
    }

    fn call(&mut self, call: &Call, phase: Phase) -> usize {
        let (entries, parameters, calls) = (self.entries, self.parameters, &self.entries[self.index].calls);
        let bound = &calls[calls.partition_point(|bound| bound.call.target < call.target)];
        let Some((callee, number)) = bound.callee else { return 0 };
        if !self.has_room(1 + parameters.lists[callee].len()) {
            return 0;
        }
        let span = call.target.to(call.interface.span);
        // A call that does not fit, or is half typed, has an error on one side. It stays, for the call graph.
        let argument = |&cog: &CogId| match number
            .and_then(|number| parameters.argument(entries, callee, number, cog))
        {
            Some(cog) => self.name(cog),
            None => self.new_name(NameSource { span: call.interface.receiver.name, field: None }),
        };
        let arguments: Vec<_> = parameters.lists[callee].iter().map(argument).collect();
        self.builder.call(function_of(phase, entries[callee].now), arguments);
        self.wrote(span)
    }

    fn wrote(&mut self, span: Span) -> usize {
        self.map.nodes.resize(self.builder.node_count(), span);
        1
    }

    fn has_room(&mut self, size: usize) -> bool {
        self.room = self.room.saturating_sub(size);
        self.room > 0
    }

    fn name(&mut self, cog: CogId) -> NameId {
        self.names.resize(self.names.len().max(cog.index() + 1), None);
        self.names[cog.index()].unwrap_or_else(|| {
            let cogs = self.entries[self.index].cogs.as_ref().expect("a cog comes from its entry's table");
            let name = self.new_name(cogs.source(cog));
            *self.names[cog.index()].insert(name)
        })
    }

    fn new_name(&mut self, source: NameSource) -> NameId {
        self.map.names.push(source);
        NameId::new(self.map.names.len() - 1)
    }
}
