//! The variables and fields that are in scope.

use rustc_hash::FxHashMap;

use crate::core::Operand;
use crate::syntax::tree::{Declaration, Delta, DeltaParameter};

/// A name's operand is nothing if it holds no references of its own.
#[derive(Default)]
pub(crate) struct Variables<'a> {
    fields: FxHashMap<&'a str, Option<Operand>>,
    locals: FxHashMap<&'a str, Option<Operand>>,
    /// Each local in order, with the one that it hides.
    declared: Vec<(&'a str, Option<Option<Operand>>)>,
}

/// The locals that were in scope at some time.
#[derive(Clone, Copy)]
pub(crate) struct ScopeMark(usize);

impl<'a> Variables<'a> {
    pub(crate) fn declare_field(&mut self, name: &'a str, operand: Option<Operand>) {
        self.fields.insert(name, operand);
    }

    pub(crate) fn declare(&mut self, name: &'a str, operand: Option<Operand>) {
        self.declared.push((name, self.locals.insert(name, operand)));
    }

    /// They are numbers, strings and Booleans.
    pub(crate) fn declare_parameters_of(&mut self, delta: &'a Delta<Declaration>) {
        for parameter in &delta.parameters {
            if let DeltaParameter::Value(value) = parameter
                && self.get(value.name.as_str()).is_none()
            {
                self.declare(value.name.as_str(), None);
            }
        }
    }

    pub(crate) fn field(&self, name: &str) -> Option<Option<Operand>> {
        self.fields.get(name).copied()
    }

    pub(crate) fn get(&self, name: &str) -> Option<Option<Operand>> {
        self.locals.get(name).copied().or_else(|| self.field(name))
    }

    pub(crate) fn mark(&self) -> ScopeMark {
        ScopeMark(self.declared.len())
    }

    pub(crate) fn forget_since(&mut self, mark: ScopeMark) {
        for (name, hidden) in self.declared.drain(mark.0..).rev() {
            match hidden {
                Some(hidden) => self.locals.insert(name, hidden),
                None => self.locals.remove(name),
            };
        }
    }
}
