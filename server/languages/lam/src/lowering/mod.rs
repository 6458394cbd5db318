//! Name resolution for `.lam` files, at a cost that depends on the edit and not on the file.

mod errors;
mod lower;
mod symbols;
#[cfg(test)]
mod tests;

use compact_str::CompactString;
use lam_front::ItemId;
use lam_front::parsing::Splice;
use lam_model::{Function, FunctionId, Program};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub(crate) use self::errors::{errors_of, half_typed_names};
use self::lower::Lowerer;
pub(crate) use self::lower::source_map;
use self::symbols::Symbols;
use crate::syntax::{LamFile, MAIN};

/// How many definitions one core lowers at a time.
const BATCH: usize = 1000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Resolver {
    symbols: Symbols,
    /// The name that each item defines.
    defined: Vec<Option<FunctionId>>,
    /// The functions that may have errors, so that listing those reads no others.
    suspects: FxHashSet<FunctionId>,
}

impl Resolver {
    pub(crate) fn new(file: &LamFile) -> (Self, Program) {
        let (mut resolver, mut program) = (Self::default(), Program::new([], None));
        resolver.update(file, &file.as_splice(), &mut program);
        (resolver, program)
    }

    pub(crate) fn update(&mut self, file: &LamFile, splice: &Splice, program: &mut Program) {
        let touched = self.follow(file, splice, program);
        let lowered = self.lower(file, &touched);
        program.reserve(self.symbols.len());

        // An edit of several items can reorder functions, and their order decides what is reported.
        let keeps_order = splice.removed().len() <= 1 && touched.len() == 1;
        let mut refitted = Vec::new();
        let mut released = Vec::new();
        for (&id, function) in touched.iter().zip(lowered) {
            let position = self.symbols.definitions(id).first().map_or(0, |item| item.index());
            let is_in_place = keeps_order && splice.inserted().len() == 1 && program.position(id) == position;
            if is_in_place && program.get(id) == function.as_ref() {
                continue;
            }
            let arity = function.as_ref().map(Function::arity);
            let old = program.replace(id, function, position);
            if old.as_ref().map(Function::arity) != arity && splice.inserted().len() < self.defined.len() {
                refitted.extend_from_slice(program.callers(id));
            }
            released.extend(old.iter().flat_map(|old| old.callees().iter().chain([&id])));
        }
        refitted.sort_unstable();
        refitted.dedup();
        let mut judged = touched;
        judged.append(&mut refitted);
        self.judge(&judged, program);
        for id in
            released.into_iter().filter(|&id| program.get(id).is_none() && program.callers(id).is_empty())
        {
            self.symbols.release(id);
        }
        program.set_main(self.symbols.get(MAIN).filter(|&main| program.get(main).is_some()));
    }

    /// Records which item defines which name, and gives the names that gained or lost a definition.
    fn follow(&mut self, file: &LamFile, splice: &Splice, program: &mut Program) -> Vec<FunctionId> {
        let mut touched = Vec::new();
        for item in splice.removed() {
            if let Some(id) = self.defined[item.index()] {
                self.symbols.undefine(id, item);
                touched.push(id);
            }
        }
        if splice.removed().len() != splice.inserted().len() {
            self.symbols.shift(splice, |id, first| program.set_position(id, first.index()));
        }
        let Some(first) = splice.removed().chain(splice.inserted()).next() else {
            return touched;
        };
        self.symbols.reserve(splice.inserted().len());
        // Each name is a cache miss away, so many are fetched on all cores.
        let items: Vec<_> = splice.inserted().collect();
        let name = |&item: &ItemId| file[item].name().map(|(name, _)| CompactString::new(name));
        let names: Vec<_> = if items.len() > BATCH {
            items.par_iter().map(name).collect()
        } else {
            items.iter().map(name).collect()
        };
        let inserted = items.into_iter().zip(names).map(|(item, name)| {
            let id = self.symbols.define(&name?, item);
            touched.push(id);
            Some(id)
        });
        self.defined.splice(first.index()..first.index() + splice.removed().len(), inserted);
        touched.sort_unstable();
        touched.dedup();
        touched
    }

    fn lower(&mut self, file: &LamFile, ids: &[FunctionId]) -> Vec<Option<Function>> {
        let symbols = &self.symbols;
        let batch = |ids: &[FunctionId]| -> Vec<_> {
            let mut lowerer = Lowerer::default();
            let mut lower = |item: ItemId| lowerer.lower(&file[item], |name| symbols.get(name));
            ids.iter().map(|&id| lower(*symbols.definitions(id).first()?)).collect()
        };
        let mut lowered =
            if ids.len() > BATCH { ids.par_chunks(BATCH).flat_map_iter(batch).collect() } else { batch(ids) };

        for (&id, function) in ids.iter().zip(&mut lowered) {
            let Some(&item) = self.symbols.definitions(id).first() else { continue };
            // It calls a name that had no id, and the cores could not share the making of one.
            if function.is_none() {
                *function = Lowerer::default().lower(&file[item], |name| Some(self.symbols.intern(name)));
            }
            if self.symbols.definitions(id).len() > 1 {
                *function = function.take().map(|duplicated| duplicated.broken_if(true));
            }
        }
        lowered
    }

    fn judge(&mut self, ids: &[FunctionId], program: &Program) {
        let has_bad_call =
            |function: &Function| function.calls().any(|(_, call)| program.callee(call).is_none());
        let is_suspect = |&&id: &&FunctionId| {
            program.get(id).is_some_and(|function| function.is_broken() || has_bad_call(function))
        };
        let suspects: Vec<_> = if ids.len() > BATCH {
            ids.par_iter().filter(is_suspect).collect()
        } else {
            ids.iter().filter(is_suspect).collect()
        };
        for id in ids {
            self.suspects.remove(id);
        }
        self.suspects.extend(suspects);
    }

    pub(crate) fn lookup(&self, name: &str) -> Option<ItemId> {
        self.symbols.definitions(self.symbols.get(name)?).first().copied()
    }

    pub(crate) fn item(&self, function: FunctionId) -> ItemId {
        self.symbols.definitions(function)[0]
    }

    pub(crate) fn function(&self, item: ItemId) -> Option<FunctionId> {
        self.defined[item.index()].filter(|&id| self.item(id) == item)
    }

    /// The items that may have errors other than of syntax, in order.
    pub(crate) fn suspects(&self) -> Vec<ItemId> {
        let mut items: Vec<_> =
            self.suspects.iter().flat_map(|&id| self.symbols.definitions(id)).copied().collect();
        items.sort_unstable();
        items
    }
}
