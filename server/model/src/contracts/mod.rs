//! Lowering behavioural types. Each method becomes two functions, one for each [`Phase`].
//!
//! Which names of a header matter depends on every method below it, so an edit lowers the whole
//! file again, and only the functions that come out differently are passed on as changes.

mod binding;
mod entry;
mod liveness;
#[cfg(test)]
mod tests;
mod translate;

use lam_syntax::{ItemId, SourceFile};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::entry::Entry;
use self::translate::translate;
use crate::{Builder, FunctionId, MAX_LOWERED_SIZE, Problem, ProblemKind, Program, SourceMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The states while the method runs.
    Now,
    /// What is still running after it has returned.
    Later,
}

impl Phase {
    pub(crate) fn of(function: FunctionId) -> Self {
        if function.index().is_multiple_of(2) { Self::Now } else { Self::Later }
    }

    fn function(self, item: ItemId) -> FunctionId {
        FunctionId::new(2 * item.index() + self as usize)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lowering {
    methods: FxHashMap<Box<str>, ItemId>,
    main: Option<ItemId>,
    /// By function.
    sources: Vec<Option<(ItemId, SourceMap)>>,
    problems: Vec<Problem>,
}

impl Lowering {
    pub(crate) fn new(file: &SourceFile, program: &mut Program) -> Self {
        let mut lowering = Self::default();
        let mut entries = entry::declare(file, &mut lowering);
        binding::bind_calls(&mut entries, &lowering.methods);
        liveness::find_parameters(&mut entries);

        program.reserve(2 * entries.len());
        let (mut builder, mut room) = (Builder::default(), MAX_LOWERED_SIZE);
        for (item, entry) in file.ids().zip(&entries) {
            let had_room = room > 0;
            for phase in [Phase::Now, Phase::Later] {
                let id = phase.function(item);
                let (function, map) = entry
                    .as_ref()
                    .and_then(|entry| translate(entry, &entries, phase, &mut builder, &mut room))
                    .unzip();
                if program.get(id) != function.as_ref() {
                    program.replace(id, function, id.index());
                }
                lowering.sources.push(map.map(|map| (item, map)));
            }
            if let Some(entry) = entry.as_ref().filter(|_| had_room && room == 0) {
                lowering.problems.push(Problem {
                    item,
                    span: entry.method.name,
                    kind: ProblemKind::TooLargeLowered,
                });
            }
        }
        program.main = lowering.main.map(|main| Phase::Now.function(main));
        lowering.problems.extend(entries.into_iter().flatten().flat_map(Entry::into_problems));
        lowering.problems.sort_by_key(|problem| (problem.item, problem.span));
        lowering
    }

    pub(crate) fn lookup(&self, name: &str) -> Option<ItemId> {
        self.methods.get(name).copied()
    }

    fn source(&self, function: FunctionId) -> &(ItemId, SourceMap) {
        self.sources[function.index()].as_ref().expect("a defined function")
    }

    pub(crate) fn item(&self, function: FunctionId) -> ItemId {
        self.source(function).0
    }

    pub(crate) fn source_map(&self, function: FunctionId) -> &SourceMap {
        &self.source(function).1
    }

    pub(crate) fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]> {
        let both = [Phase::Now, Phase::Later].map(|phase| phase.function(item));
        both.into_iter().filter(|function| self.sources[function.index()].is_some()).collect()
    }

    pub(crate) fn problems(&self) -> &[Problem] {
        &self.problems
    }
}
