//! The table of docs/contracts.md: every element denotes a couple of lams, now and later.
//!
//! Each method here writes at most one term and says how many it wrote. `0` is never written,
//! since it is the unit of `&`, and a branch of `+` that any other branch covers.

use lam_syntax::Span;
use lam_syntax::contracts::{Call, Contract, ContractKind, Header, Wait};

use super::Phase::{self, Later, Now};
use super::binding::Binding;
use super::entry::Entry;
use crate::scope::Scope;
use crate::{Builder, Function, NameId, NameSource, Pair, SourceMap};

/// The main block is a single function, `now + later`, which takes the place of its `now`.
/// What is written is taken off `room`, and a function for which that runs out is broken.
pub(super) fn translate(
    entry: &Entry,
    entries: &[Option<Entry>],
    phase: Phase,
    builder: &mut Builder,
    room: &mut usize,
) -> Option<(Function, SourceMap)> {
    let mut writer =
        Writer { entry, entries, room, builder, scope: Scope::default(), map: SourceMap::default() };
    for parameter in &entry.parameters {
        writer.spelt(entry.names[parameter.index()].span);
    }
    match (&entry.method.header, phase) {
        (Header::Main, Now) => {
            let count = writer.body(Now) + writer.body(Later);
            writer.any(count)
        }
        (Header::Main, Later) => return None,
        _ => writer.body(phase),
    };
    let function = writer.builder.finish(entry.parameters.len(), writer.scope.len());
    Some((Function { broken: entry.is_broken() || *writer.room == 0, ..function }, writer.map))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Name<'a> {
    Spelt(&'a str),
    /// What the call at this place gives for a name of the header that it leaves open.
    Invented(Span, NameId),
}

struct Writer<'a> {
    entry: &'a Entry<'a>,
    entries: &'a [Option<Entry<'a>>],
    room: &'a mut usize,
    builder: &'a mut Builder,
    scope: Scope<Name<'a>>,
    map: SourceMap,
}

impl<'a> Writer<'a> {
    fn body(&mut self, phase: Phase) -> usize {
        let method = self.entry.method;
        if phase == Now {
            return self.now(&method.present, false);
        }
        let count = self.later(&method.present, false)
            + method.future.as_ref().map_or(0, |future| self.either(future, false));
        self.all(count)
    }

    /// The parser's limit on nesting bounds the recursion.
    fn now(&mut self, contract: &Contract, in_parallel: bool) -> usize {
        match &contract.kind {
            ContractKind::Zero | ContractKind::Error => 0,
            ContractKind::Wait(wait) => self.pair(wait),
            ContractKind::Call(call) => match &call.wait {
                Some(wait) => {
                    let count = self.call(call, Now) + self.pair(wait);
                    self.all(count)
                }
                None if !call.asynchronous => self.call(call, Now),
                None if in_parallel => self.running(call),
                None => 0,
            },
            ContractKind::Union(parts) => {
                let count = parts.iter().map(|part| self.now(part, in_parallel)).sum();
                self.any(count)
            }
            ContractKind::Parallel(parts) => {
                let count = parts.iter().map(|part| self.either(part, true)).sum();
                self.all(count)
            }
            ContractKind::Sequence(parts) => self.sequence(parts, in_parallel),
        }
    }

    fn later(&mut self, contract: &Contract, in_parallel: bool) -> usize {
        let in_parallel = in_parallel || matches!(contract.kind, ContractKind::Parallel(_));
        let count = contract.children().iter().map(|part| self.later(part, in_parallel)).sum();
        match &contract.kind {
            ContractKind::Call(call) if call.wait.is_some() || !call.asynchronous => self.call(call, Later),
            ContractKind::Call(call) if !in_parallel => self.running(call),
            ContractKind::Union(_) => self.any(count),
            _ => self.all(count),
        }
    }

    fn either(&mut self, contract: &Contract, in_parallel: bool) -> usize {
        let count = self.now(contract, in_parallel) + self.later(contract, in_parallel);
        self.any(count)
    }

    /// `N1 + L1 & (N2 + L2 & (…))`, without recursion, since a sequence can have any length.
    fn sequence(&mut self, parts: &[Contract], in_parallel: bool) -> usize {
        let Some((last, earlier)) = parts.split_last() else { return 0 };
        let written: Vec<_> =
            earlier.iter().map(|part| (self.now(part, in_parallel), self.later(part, in_parallel))).collect();
        let mut rest = self.now(last, in_parallel);
        for (now, later) in written.into_iter().rev() {
            rest = self.all(later + rest);
            rest = self.any(now + rest);
        }
        rest
    }

    /// A call that nobody waits for can be at any stage.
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
        if !self.has_room(1) {
            return 0;
        }
        let pair = Pair { from: self.spelt(wait.from), to: self.spelt(wait.to), awaits: wait.awaits };
        self.builder.pair(pair);
        self.wrote(wait.span)
    }

    fn call(&mut self, call: &Call, phase: Phase) -> usize {
        let bindings = &self.entry.bindings;
        let binding = &bindings[bindings.partition_point(|binding| binding.call.target < call.target)];
        let Some(callee) = binding.callee.and_then(|item| self.entries[item.index()].as_ref()) else {
            return 0;
        };
        if !self.has_room(1 + callee.parameters.len()) {
            return 0;
        }
        let mut argument = |&name: &NameId| match binding.actual(name) {
            Some(span) => self.spelt(span),
            None => self.invented(binding, callee, name),
        };
        let arguments: Vec<_> = callee.parameters.iter().map(&mut argument).collect();
        self.builder.call(phase.function(callee.item), arguments);
        self.wrote(call.target.to(call.interface.span))
    }

    fn wrote(&mut self, span: Span) -> usize {
        self.map.nodes.resize(self.builder.len(), span);
        1
    }

    fn spelt(&mut self, span: Span) -> NameId {
        self.name(Name::Spelt(&self.entry.text[span]), || NameSource { span, field: None })
    }

    fn invented(&mut self, binding: &Binding, callee: &Entry, name: NameId) -> NameId {
        let formal = &callee.names[name.index()];
        self.name(Name::Invented(binding.call.target, name), || NameSource {
            span: binding.variable_around(formal.record),
            field: Some(formal.field.map_or("value", |field| &callee.text[field]).into()),
        })
    }

    fn has_room(&mut self, size: usize) -> bool {
        *self.room = self.room.saturating_sub(size);
        *self.room > 0
    }

    fn name(&mut self, name: Name<'a>, source: impl FnOnce() -> NameSource) -> NameId {
        self.scope.get(name).unwrap_or_else(|| {
            self.map.names.push(source());
            self.scope.push(name)
        })
    }
}
