//! The state of a routine that is being built: its operations, its variables and its handlers.

use super::op::{Cause, Op, OpId, OpKind, Routine, RoutineKind, Way};
use super::scan::{FieldUse, Writes};
use crate::core::{Body, BodyId, Core, FieldId, LocalId, Name, SiteId};
use crate::infer::limits::{Allowance, Obstacle};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Binding {
    pub value: OpId,
    /// Whether a wait for it would not have to wait.
    pub is_resolved: bool,
}

/// The locals, a scratch variable, the result, and then the fields whose present value is known.
pub(super) type Variables = Vec<Option<Binding>>;

#[derive(Clone)]
pub(super) struct Arrival {
    pub way: Way,
    pub variables: Variables,
}

/// Collects the ways into a `catch`, a `finally` or the exit.
pub(super) struct Handler {
    pub arrivals: Vec<Arrival>,
    /// Whether the code that an exception leads to can read a variable.
    pub reads_variables: bool,
}

pub(super) struct RoutineBuilder<'a> {
    pub core: &'a Core,
    pub body_id: BodyId,
    pub body: &'a Body,
    pub fields: &'a [FieldUse],
    /// Where its loops go.
    pub routines: &'a mut Vec<Routine>,
    pub steps: &'a mut Allowance,
    pub ops: Vec<Op>,
    /// The last `new`, call, wait or merge. `None` in code that nothing reaches.
    pub at: Option<OpId>,
    pub variables: Variables,
    /// The exit first, and the innermost last.
    pub handlers: Vec<Handler>,
}

impl RoutineBuilder<'_> {
    /// Writes what every routine starts with.
    pub(super) fn start(&mut self, is_in_try: bool) {
        self.at = Some(OpId::START);
        self.variables = vec![None; self.field_variable(FieldId::new(self.fields.len()))];
        self.handlers.push(Handler { arrivals: Vec::new(), reads_variables: is_in_try });
        self.value(OpKind::Start);
        self.parameter(Some("this".into()));
        self.parameter(Some("task".into()));
    }

    pub(super) fn scratch(&self) -> LocalId {
        LocalId::new(self.body.locals.len())
    }

    pub(super) fn result_variable(&self) -> usize {
        self.body.locals.len() + 1
    }

    pub(super) fn field_variable(&self, field: FieldId) -> usize {
        self.body.locals.len() + 2 + field.index()
    }

    pub(super) fn local_name(&self, variable: usize) -> Option<Name> {
        self.body.locals.get(variable).map(|slot| slot.name.clone()).filter(|name| !name.is_empty())
    }

    pub(super) fn value(&mut self, kind: OpKind) -> OpId {
        let previous = self.at.unwrap_or_default();
        self.ops.push(Op { kind, previous, site: SiteId::HEADER, variable: None });
        OpId::new(self.ops.len() - 1)
    }

    pub(super) fn parameter(&mut self, name: Option<Name>) -> OpId {
        let id = self.value(OpKind::Parameter);
        self.ops[id.index()].variable = name;
        id
    }

    /// Adds an operation whose place in time matters.
    pub(super) fn event(&mut self, kind: OpKind, site: SiteId) -> OpId {
        let id = self.value(kind);
        self.ops[id.index()].site = site;
        self.at = Some(id);
        id
    }

    /// Forgets the value of each field that is written at least so freely.
    pub(super) fn forget_fields(&mut self, writes: Writes) -> Result<(), Obstacle> {
        let first = self.field_variable(FieldId::new(0));
        for (variable, field) in self.variables[first..].iter_mut().zip(self.fields) {
            variable.take_if(|_| field.writes >= writes);
        }
        self.steps.spend(self.fields.len() / 8)
    }

    /// The present place and variables, unless nothing reaches them.
    pub(super) fn here(&mut self) -> Result<Option<Arrival>, Obstacle> {
        self.steps.spend(self.variables.len() / 2)?;
        Ok(self.at.map(|from| Arrival { way: Way { from, cause: None }, variables: self.variables.clone() }))
    }

    pub(super) fn resume(&mut self, arrival: Arrival) {
        (self.at, self.variables) = (Some(arrival.way.from), arrival.variables);
    }

    /// Adds a way from here to the innermost handler.
    pub(super) fn may_fail(&mut self, cause: Cause) -> Result<(), Obstacle> {
        self.leave_to(self.handlers.len() - 1, Some(cause))
    }

    /// Adds a way from here to a handler. Without a cause it is a normal end.
    pub(super) fn leave_to(&mut self, handler: usize, cause: Option<Cause>) -> Result<(), Obstacle> {
        let Some(from) = self.at else { return Ok(()) };
        let handler = &mut self.handlers[handler];
        let variables =
            if cause.is_none() || handler.reads_variables { self.variables.clone() } else { Vec::new() };
        self.steps.spend(1 + variables.len())?;
        handler.arrivals.push(Arrival { way: Way { from, cause }, variables });
        Ok(())
    }

    /// Goes on from where the arrivals meet, and gives the merge if one is needed.
    pub(super) fn merge(&mut self, mut arrivals: Vec<Arrival>, fork: Option<OpId>) -> Option<OpId> {
        self.at = None;
        if arrivals.iter().all(|arrival| arrival.way.cause.is_none()) && arrivals.len() < 2 {
            arrivals.pop().into_iter().for_each(|only| self.resume(only));
            return None;
        }
        let ways = arrivals.iter().map(|arrival| arrival.way).collect();
        let merge = self.event(OpKind::Merge { ways, fork }, SiteId::HEADER);
        for variable in 0..self.variables.len() {
            let bindings = arrivals.iter().map(|arrival| arrival.variables.get(variable).copied().flatten());
            if bindings.clone().any(|binding| binding.is_none()) {
                self.variables[variable] = None;
                continue;
            }
            let is_resolved = bindings.clone().flatten().all(|binding| binding.is_resolved);
            let values = bindings.flatten().map(|binding| binding.value);
            let mut value = values.clone().next().unwrap_or_default();
            if values.clone().any(|other| other != value) {
                value = self.value(OpKind::Choice(merge, values.collect()));
                self.ops[value.index()].variable = self.local_name(variable);
            }
            self.variables[variable] = Some(Binding { value, is_resolved });
        }
        Some(merge)
    }

    /// Ends the routine here. Its results are the values of these variables.
    pub(super) fn finish(
        mut self,
        kind: RoutineKind,
        site: SiteId,
        results: &[usize],
    ) -> Result<Routine, Obstacle> {
        self.leave_to(0, None)?;
        let arrivals = std::mem::take(&mut self.handlers[0].arrivals);
        let ways = arrivals.iter().map(|arrival| arrival.way).collect();
        let exit = self.event(OpKind::Merge { ways, fork: None }, site);
        self.steps.spend(arrivals.len() * results.len())?;
        let result = |&variable: &usize| {
            let value = |arrival: &Arrival| match arrival.variables.get(variable) {
                Some(Some(binding)) => binding.value,
                // The exit gives no reference at all, where `START` would give null.
                _ => exit,
            };
            let choice = self.value(OpKind::Choice(exit, arrivals.iter().map(value).collect()));
            self.ops[choice.index()].variable = self.local_name(variable);
            choice
        };
        let results = results.iter().map(result).collect();
        self.ops.shrink_to_fit();
        Ok(Routine { kind, body: self.body_id, site, ops: self.ops, exit, results })
    }
}
