//! Matching the records of a call against the header of its method. Fields are matched by name.

use lam_base::Span;
use lam_model::NameId;
use rustc_hash::FxHashMap;

use super::header::HeaderRecords;
use super::problem::Mismatch;
use crate::syntax::{Field, Interface, MethodItem, Record, RecordKind};

#[derive(Default)]
pub(super) struct Binding<'a> {
    /// The call's record for each record of the header, in the order of those. Where the call has
    /// a mere variable, the parts of the header's record are left out.
    actuals: Vec<(u32, &'a Record)>,
    /// Harmless where the header's name is mere data, which is known only later.
    pub conflicts: Vec<Conflict>,
}

/// A second, different name for one name of the header.
pub(super) struct Conflict {
    pub name: NameId,
    pub header: Span,
    pub first: Span,
    pub second: Span,
}

pub(super) struct Misfit {
    pub call: Span,
    pub header: Span,
    pub mismatch: Mismatch,
}

/// One side of a match.
#[derive(Clone, Copy)]
pub(super) struct Side<'a> {
    pub item: &'a MethodItem,
    pub interface: &'a Interface,
}

impl<'a> Binding<'a> {
    pub(super) fn new(call: Side<'a>, callee: Side, header: &HeaderRecords) -> Result<Self, Misfit> {
        let (expected, found) = (callee.interface.arguments.len(), call.interface.arguments.len());
        if expected != found {
            let mismatch = Mismatch::Arguments { expected, found };
            return Err(Misfit { call: call.interface.span, header: callee.interface.span, mismatch });
        }
        let actuals = Vec::with_capacity(header.records.len().min(call.interface.span.range().len() / 2));
        let mut matcher = Matcher { caller: call.item, callee: callee.item, header, next: 0, actuals };
        call.interface.parts().try_for_each(|actual| matcher.record(actual))?;
        Ok(Self { conflicts: matcher.conflicts(), actuals: matcher.actuals })
    }

    /// The call's record for a record of the header, or else the variable that covers it. With it
    /// comes the number of the header's record that it stands for.
    pub(super) fn nearest(&self, record: u32) -> Option<(u32, &'a Record)> {
        self.actuals[..self.actuals.partition_point(|&(number, _)| number <= record)].last().copied()
    }
}

struct Matcher<'a, 'h> {
    caller: &'a MethodItem,
    callee: &'h MethodItem,
    header: &'h HeaderRecords<'h>,
    /// The number of the header's next record.
    next: u32,
    actuals: Vec<(u32, &'a Record)>,
}

impl<'a> Matcher<'a, '_> {
    /// The parser's limit on nesting bounds the recursion.
    fn record(&mut self, actual: &'a Record) -> Result<(), Misfit> {
        let formal = &self.header.records[self.next as usize];
        self.actuals.push((self.next, actual));
        self.next += 1;
        let mismatch = match (&formal.record.kind, &actual.kind) {
            (RecordKind::Variable, _) | (_, RecordKind::Variable) => {
                self.next = formal.end;
                return Ok(());
            }
            (RecordKind::Future(_), RecordKind::Future(value)) => return self.record(value),
            (RecordKind::Object(expected), RecordKind::Object(given))
                if self.are_in_order(expected, given) =>
            {
                return given.iter().try_for_each(|field| self.record(&field.value));
            }
            (RecordKind::Object(expected), RecordKind::Object(given)) => {
                match self.reordered(expected, given) {
                    Ok(values) => return values.into_iter().try_for_each(|value| self.record(value)),
                    Err(mismatch) => mismatch,
                }
            }
            (RecordKind::Object(_), RecordKind::Future(_)) => Mismatch::ExpectedObject,
            (RecordKind::Future(_), RecordKind::Object(_)) => Mismatch::ExpectedFuture,
        };
        Err(Misfit { call: actual.span, header: formal.record.span, mismatch })
    }

    fn are_in_order(&self, expected: &[Field], given: &[Field]) -> bool {
        expected.len() == given.len()
            && expected.iter().zip(given).all(|(a, b)| self.callee.word(a.name) == self.caller.word(b.name))
    }

    /// The given values in the header's order. Fields that share a name are taken in turn.
    fn reordered(&self, expected: &[Field], given: &'a [Field]) -> Result<Vec<&'a Record>, Mismatch> {
        let mut unused: FxHashMap<&str, Vec<&Field>> = FxHashMap::default();
        for field in given.iter().rev() {
            unused.entry(self.caller.word(field.name)).or_default().push(field);
        }
        let (mut values, mut missing) = (Vec::new(), None);
        // One more than the call has is enough to find a field that it lacks.
        for field in expected.iter().take(2 * given.len() + 1) {
            match unused.get_mut(self.callee.word(field.name)).and_then(Vec::pop) {
                Some(found) => values.push(&found.value),
                None => missing = missing.or(Some(field.name)),
            }
        }
        let is_whole = expected.len() <= 2 * given.len() + 1;
        match (missing, unused.into_values().flatten().map(|field| field.name).min().filter(|_| is_whole)) {
            (None, None) => Ok(values),
            (missing, extra) => Err(Mismatch::Fields { missing, extra }),
        }
    }

    fn conflicts(&self) -> Vec<Conflict> {
        let (mut given, mut conflicts) = (FxHashMap::default(), Vec::new());
        for &(number, actual) in &self.actuals {
            let formal = &self.header.records[number as usize];
            let name = &self.header.names[formal.name.index()];
            if name.first == name.last {
                continue;
            }
            let (first, second) = (*given.entry(formal.name).or_insert(actual.name), actual.name);
            if self.caller.word(first) != self.caller.word(second) {
                conflicts.push(Conflict { name: formal.name, header: formal.record.name, first, second });
            }
        }
        conflicts
    }
}
