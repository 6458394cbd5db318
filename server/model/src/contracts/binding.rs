//! Matching the records of a call against the header of its method.

use lam_syntax::contracts::{Call, Interface, Record, Shape};
use lam_syntax::{ItemId, Span};
use rustc_hash::FxHashMap;

use super::entry::Entry;
use crate::{Mismatch, NameId, ProblemKind};

pub(super) struct Binding<'a> {
    pub call: &'a Call,
    pub callee: Option<ItemId>,
    /// The names that the call gives for names of the header, in the order of those.
    named: Vec<(NameId, Span)>,
    /// The header's records for which it gives a mere variable, in order. It can be far shorter
    /// than the header, so their parts are not listed.
    open: Vec<(u32, Span)>,
    /// Harmless where the header's name is mere data, which is known only later.
    pub conflicts: Vec<Conflict>,
}

impl Binding<'_> {
    pub(super) fn actual(&self, name: NameId) -> Option<Span> {
        self.named.binary_search_by_key(&name, |&(name, _)| name).ok().map(|index| self.named[index].1)
    }

    /// The variable that stands for a part of the header, where there is no actual.
    pub(super) fn variable_around(&self, record: u32) -> Span {
        let before = &self.open[..self.open.partition_point(|&(open, _)| open <= record)];
        before.last().map_or(self.call.interface.receiver.name, |&(_, variable)| variable)
    }
}

/// A second, different name for one name of the header.
pub(super) struct Conflict {
    pub name: NameId,
    pub header: Span,
    pub first: Span,
    pub second: Span,
}

/// The place in the call, the place in the header, and how they differ.
type Misfit = (Span, Span, Mismatch);

pub(super) fn bind_calls(entries: &mut [Option<Entry>], methods: &FxHashMap<Box<str>, ItemId>) {
    for index in 0..entries.len() {
        let Some(Entry { method, text, .. }) = entries[index] else { continue };
        for call in method.calls() {
            let callee = methods.get(&call.method).map(|item| item.index());
            for involved in callee.into_iter().chain([index]) {
                entries[involved].iter_mut().for_each(Entry::read_header);
            }
            let callee = callee.and_then(|callee| entries[callee].as_ref());
            let (binding, problem) = bind(call, text, callee);
            let Some(caller) = &mut entries[index] else { continue };
            caller.bindings.push(binding);
            if let Some((span, kind)) = problem {
                caller.report(span, kind);
            }
        }
    }
}

fn bind<'a>(
    call: &'a Call,
    text: &str,
    callee: Option<&Entry>,
) -> (Binding<'a>, Option<(Span, ProblemKind)>) {
    let item = callee.map(|callee| callee.item);
    let unbound =
        || Binding { call, callee: item, named: Vec::new(), open: Vec::new(), conflicts: Vec::new() };
    let Some(callee) = callee else {
        return (unbound(), Some((call.target, ProblemKind::Undefined { name: call.method.clone() })));
    };
    let Some(header) = callee.method.interface().filter(|_| !callee.has_syntax_error) else {
        return (unbound(), None);
    };
    let mut matcher = Matcher {
        records: &callee.records,
        next: 0,
        given: Vec::with_capacity(callee.records.len().min(call.interface.span.range().len())),
        open: Vec::new(),
    };
    if let Err((span, header, mismatch)) = matcher.interface(header, &call.interface) {
        return (
            unbound(),
            Some((span, ProblemKind::RecordMismatch { callee: callee.item, header, mismatch })),
        );
    }
    let mut binding =
        Binding { open: matcher.open, named: Vec::with_capacity(matcher.given.len()), ..unbound() };
    matcher.given.sort_by_key(|&(name, ..)| name);
    for same in matcher.given.chunk_by(|a, b| a.0 == b.0) {
        let (name, _, first) = same[0];
        binding.named.push((name, first));
        let other = same[1..].iter().find(|&&(.., second)| text[second] != text[first]);
        binding.conflicts.extend(other.map(|&(_, header, second)| Conflict { name, header, first, second }));
    }
    (binding, None)
}

struct Matcher<'a> {
    records: &'a [(NameId, u32)],
    /// The index of the header's next record.
    next: u32,
    /// A name of the header, its place there, and the call's name for it.
    given: Vec<(NameId, Span, Span)>,
    open: Vec<(u32, Span)>,
}

impl Matcher<'_> {
    fn interface(&mut self, header: &Interface, call: &Interface) -> Result<(), Misfit> {
        let (expected, found) = (header.arguments.len(), call.arguments.len());
        if expected != found {
            return Err((call.span, header.span, Mismatch::Arguments { expected, found }));
        }
        header.parts().zip(call.parts()).try_for_each(|(formal, actual)| self.record(formal, actual))
    }

    /// The parser's limit on nesting bounds the recursion.
    fn record(&mut self, formal: &Record, actual: &Record) -> Result<(), Misfit> {
        let (name, end) = self.records[self.next as usize];
        self.given.push((name, formal.name, actual.name));
        self.next += 1;
        let mismatch = match (&formal.shape, &actual.shape) {
            (Shape::Variable, _) => return Ok(()),
            (_, Shape::Variable) => {
                self.open.push((std::mem::replace(&mut self.next, end), actual.name));
                return Ok(());
            }
            (Shape::Future(formal), Shape::Future(actual)) => return self.record(formal, actual),
            (Shape::Object(formal), Shape::Object(actual)) if formal.len() == actual.len() => {
                return formal.iter().zip(actual).try_for_each(|(a, b)| self.record(&a.value, &b.value));
            }
            (Shape::Object(formal), Shape::Object(actual)) => {
                Mismatch::Fields { expected: formal.len(), found: actual.len() }
            }
            (Shape::Object(_), Shape::Future(_)) => Mismatch::ExpectedObject,
            (Shape::Future(_), Shape::Object(_)) => Mismatch::ExpectedFuture,
        };
        Err((actual.span, formal.span, mismatch))
    }
}
