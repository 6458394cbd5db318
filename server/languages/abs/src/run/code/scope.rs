//! What the names of variables mean at one point of the code.

use rustc_hash::FxHashMap;

use super::pure::Storage;
use crate::syntax::tree::TypeUse;

#[derive(Clone, Copy)]
pub(super) struct VariableHome {
    pub storage: Storage,
    pub is_int: bool,
}

#[derive(Default)]
pub(super) struct Bindings<'a> {
    pub fields: FxHashMap<&'a str, VariableHome>,
    /// Nothing for a name that is declared but has no value here, such as a parameter of a delta.
    variables: FxHashMap<&'a str, Option<VariableHome>>,
    /// Each variable in order, with the one that it hides.
    declared: Vec<(&'a str, Option<Option<VariableHome>>)>,
}

pub(super) fn is_int(ty: &TypeUse) -> bool {
    ty.name.last() == "Int"
}

impl<'a> Bindings<'a> {
    pub(super) fn declare(&mut self, name: &'a str, storage: Storage, is_int: bool) {
        self.declared.push((name, self.variables.insert(name, Some(VariableHome { storage, is_int }))));
    }

    pub(super) fn declare_unknown(&mut self, name: &'a str) {
        self.declared.push((name, self.variables.insert(name, None)));
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.variables.contains_key(name) || self.fields.contains_key(name)
    }

    pub(super) fn get(&self, name: &str, is_field: bool) -> Option<VariableHome> {
        match self.variables.get(name) {
            Some(&variable) if !is_field => variable,
            _ => self.fields.get(name).copied(),
        }
    }

    pub(super) fn mark(&self) -> usize {
        self.declared.len()
    }

    pub(super) fn forget_since(&mut self, mark: usize) {
        for (name, hidden) in self.declared.drain(mark..).rev() {
            match hidden {
                Some(hidden) => self.variables.insert(name, hidden),
                None => self.variables.remove(name),
            };
        }
    }
}
