//! Matching the records of a call against the header of its method.

use lam_syntax::contracts::{Call, Interface, Record, Shape};
use lam_syntax::{ItemId, Span};
use rustc_hash::FxHashMap;

use super::entry::Entry;
use crate::{Mismatch, NameId, ProblemKind};

pub(super) struct Binding<'a> {
    pub call: &'a Call,
    pub callee: Option<ItemId>,
    /// What the call gives for each name of the callee's header. Empty if it does not fit.
    pub actuals: Vec<Actual>,
    /// Harmless where the header's name is mere data, which is known only later.
    pub conflicts: Vec<Conflict>,
}

#[derive(Clone, Copy)]
pub(super) enum Actual {
    Named(Span),
    /// A part of a record that the call leaves as this variable.
    Within(Span),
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
            let callee = methods.get(&call.method).and_then(|item| entries[item.index()].as_ref());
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
    let unbound = Binding {
        call,
        callee: callee.map(|callee| callee.item),
        actuals: Vec::new(),
        conflicts: Vec::new(),
    };
    let Some(callee) = callee else {
        return (unbound, Some((call.target, ProblemKind::Undefined { name: call.method.clone() })));
    };
    let Some(header) = callee.method.interface().filter(|_| !callee.has_syntax_error) else {
        return (unbound, None);
    };
    let mut matcher = Matcher {
        text,
        names: callee.records.iter(),
        actuals: vec![Actual::Within(call.target); callee.names.len()],
        conflicts: Vec::new(),
    };
    match matcher.interface(header, &call.interface) {
        Ok(()) => (Binding { actuals: matcher.actuals, conflicts: matcher.conflicts, ..unbound }, None),
        Err((span, header, mismatch)) => {
            (unbound, Some((span, ProblemKind::RecordMismatch { callee: callee.item, header, mismatch })))
        }
    }
}

struct Matcher<'a> {
    text: &'a str,
    /// The names of the header's records that are still to come.
    names: std::slice::Iter<'a, NameId>,
    actuals: Vec<Actual>,
    conflicts: Vec<Conflict>,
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
        self.give(formal, Actual::Named(actual.name));
        let mismatch = match (&formal.shape, &actual.shape) {
            (Shape::Variable, _) => return Ok(()),
            (_, Shape::Variable) => {
                self.leave_open(formal, actual.name);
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

    fn leave_open(&mut self, formal: &Record, variable: Span) {
        let mut part = |record| {
            self.give(record, Actual::Within(variable));
            self.leave_open(record, variable);
        };
        match &formal.shape {
            Shape::Variable => {}
            Shape::Future(value) => part(value),
            Shape::Object(fields) => fields.iter().for_each(|field| part(&field.value)),
        }
    }

    fn give(&mut self, formal: &Record, actual: Actual) {
        let Some(&name) = self.names.next() else { return };
        match (self.actuals[name.index()], actual) {
            (Actual::Within(_), _) => self.actuals[name.index()] = actual,
            (Actual::Named(first), Actual::Named(second)) if self.text[first] != self.text[second] => {
                self.conflicts.push(Conflict { name, header: formal.name, first, second });
            }
            (Actual::Named(_), _) => {}
        }
    }
}
