//! What is known of each entry while a file is lowered.

use lam_base::Span;
use lam_front::ItemId;
use lam_model::FunctionId;

use super::binding::{Binding, Side};
use super::cogs::Cogs;
use super::problem::{Problem, ProblemKind};
use crate::recovery::{is_certain, starts_well};
use crate::syntax::{Call, Method, MethodItem};

pub(super) struct Entry<'a> {
    pub id: ItemId,
    pub item: &'a MethodItem,
    pub method: &'a Method,
    /// The function of its first phase.
    pub now: FunctionId,
    pub is_duplicated: bool,
    /// Nothing for a method that neither does anything nor is called, as is true of much of a library.
    pub cogs: Option<Cogs<'a>>,
    /// In the order of the text.
    pub calls: Vec<BoundCall<'a>>,
    /// The calls of it that fit: each is an entry, and an index into its `calls`.
    pub callers: Vec<(usize, usize)>,
    pub problems: Vec<Problem>,
}

pub(super) struct BoundCall<'a> {
    pub call: &'a Call,
    /// The entry that is called, and this call's index among its `callers` if it fits.
    pub callee: Option<(usize, Option<usize>)>,
    pub binding: Binding<'a>,
}

impl<'a> Entry<'a> {
    pub(super) fn new(id: ItemId, item: &'a MethodItem, method: &'a Method, now: FunctionId) -> Self {
        let (calls, callers, problems) = Default::default();
        Self { id, item, method, now, is_duplicated: false, cogs: None, calls, callers, problems }
    }

    pub(super) fn cogs(&mut self) -> &mut Cogs<'a> {
        self.cogs.get_or_insert_with(|| Cogs::new(self.item, self.method))
    }

    pub(super) fn report(&mut self, span: Span, kind: ProblemKind) {
        self.problems.push(Problem { item: self.id, span, kind });
    }

    pub(super) fn is_garbled(&self) -> bool {
        !starts_well(self.item) || self.is_duplicated || !self.problems.is_empty()
    }

    pub(super) fn into_problems(self) -> Vec<Problem> {
        if self.item.errors.is_empty() { self.problems } else { Vec::new() }
    }
}

/// `lookup` gives the index of the entry with a name.
pub(super) fn bind_calls(entries: &mut [Entry], lookup: impl Fn(&str) -> Option<usize>) {
    for caller in 0..entries.len() {
        let Entry { item, method, .. } = entries[caller];
        for call in method.calls() {
            let mut bound = BoundCall { call, callee: None, binding: Binding::default() };
            let is_certain =
                is_certain(item, call.wait.as_ref().map_or(call.interface.span, |wait| wait.span).end);
            let Some(index) = lookup(&call.method) else {
                if is_certain {
                    entries[caller].report(call.target, ProblemKind::Undefined { name: call.method.clone() });
                }
                entries[caller].calls.push(bound);
                continue;
            };
            let (number, callee) = (entries[caller].calls.len(), &mut entries[index]);
            bound.callee = Some((index, None));
            if let Some(interface) =
                callee.method.interface().filter(|_| is_certain && starts_well(callee.item))
            {
                let sides =
                    (Side { item, interface: &call.interface }, Side { item: callee.item, interface });
                match Binding::new(sides.0, sides.1, &callee.cogs().header) {
                    Ok(binding) => {
                        (bound.binding, bound.callee) = (binding, Some((index, Some(callee.callers.len()))));
                        callee.callers.push((caller, number));
                    }
                    Err(misfit) => {
                        let (callee, header, mismatch) = (callee.id, misfit.header, misfit.mismatch);
                        entries[caller]
                            .report(misfit.call, ProblemKind::RecordMismatch { callee, header, mismatch });
                    }
                }
            }
            entries[caller].calls.push(bound);
        }
    }
}
