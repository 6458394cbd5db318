//! Lowering behavioural types. Each method becomes two functions, one for each phase.
//!
//! Which names of a header matter depends on every method below it, so an edit lowers the whole
//! file again, and only the functions that come out differently are passed on as changes.

mod binding;
mod cogs;
mod entry;
mod header;
mod ids;
mod needs;
mod parameters;
mod problem;
#[cfg(test)]
mod tests;
mod translate;

use lam_front::parsing::Splice;
use lam_front::{ItemId, SourceMap};
use lam_model::{FunctionId, Program};
use smallvec::SmallVec;

use self::entry::Entry;
pub(crate) use self::ids::phase_of;
use self::ids::{MAIN_BLOCK, MethodIds, PHASES, function_of};
use self::needs::Needs;
pub(crate) use self::parameters::Doubt;
use self::parameters::Parameters;
pub(crate) use self::problem::{MAX_LOWERED_SIZE, Mismatch, Problem, ProblemKind};
use self::translate::Translator;
use crate::syntax::ContractsFile;

#[derive(Clone, Debug, Default)]
pub(crate) struct LoweredMethods {
    ids: MethodIds,
    /// By item: the first function of the method that it defines.
    defined: Vec<Option<FunctionId>>,
    /// By function.
    sources: Vec<Option<FunctionSource>>,
    problems: Vec<Problem>,
}

#[derive(Clone, Debug)]
struct FunctionSource {
    item: ItemId,
    map: SourceMap,
    doubt: Option<Doubt>,
}

impl LoweredMethods {
    pub(crate) fn new(file: &ContractsFile) -> (Self, Program) {
        let (mut methods, mut program) = (Self::default(), Program::new([], None));
        methods.update(file, &file.as_splice(), &mut program);
        (methods, program)
    }

    pub(crate) fn update(&mut self, file: &ContractsFile, splice: &Splice, program: &mut Program) {
        let gone = self.ids.follow(file);
        let mut entries = self.declare(file);
        let mut indices = vec![0; file.ids().len()];
        entries.iter().enumerate().for_each(|(index, entry)| indices[entry.id.index()] = index);
        entry::bind_calls(&mut entries, |name| Some(indices[self.lookup(name)?.index()]));

        let mut room = MAX_LOWERED_SIZE;
        let (needs, mut too_large) = Needs::find(&mut entries, &mut room);
        let parameters = Parameters::new(&mut entries, needs);
        let mut translator =
            Translator::new(&entries, &parameters, if too_large.is_some() { 0 } else { room });

        program.reserve(self.ids.count());
        self.sources = vec![None; self.ids.count()];
        for id in gone.into_iter().flat_map(|now| PHASES.map(|phase| function_of(phase, now))) {
            program.replace(id, None, 0);
        }
        // An edit of several items can reorder methods, and their order decides what is reported.
        let may_reorder = splice.removed().len() != 1 || splice.inserted().len() != 1;
        for (index, entry) in entries.iter().enumerate() {
            for phase in PHASES {
                let (id, position) = (function_of(phase, entry.now), 2 * entry.id.index() + phase as usize);
                let (function, map) = translator.translate(index, phase).unzip();
                if may_reorder && splice.is_inserted(entry.id) || program.get(id) != function.as_ref() {
                    program.replace(id, function, position);
                }
                program.set_position(id, position);
                let doubt = parameters.doubts[index];
                self.sources[id.index()] = map.map(|map| FunctionSource { item: entry.id, map, doubt });
            }
            too_large = too_large.or((translator.room == 0).then_some(index));
        }
        program.set_main(self.ids.get(MAIN_BLOCK).map(|(now, _)| now));

        if let Some(entry) = too_large.map(|index| &entries[index]) {
            self.problems.push(Problem {
                item: entry.id,
                span: entry.method.name,
                kind: ProblemKind::TooLargeLowered,
            });
        }
        self.problems.extend(entries.into_iter().flat_map(Entry::into_problems));
        self.problems.sort_by_key(|problem| (problem.item, problem.span));
    }

    /// Gives an entry for each item that is the first to define its name.
    fn declare<'a>(&mut self, file: &'a ContractsFile) -> Vec<Entry<'a>> {
        (self.defined, self.problems) = (vec![None; file.ids().len()], Vec::new());
        let mut entries: Vec<Entry> = Vec::with_capacity(file.ids().len());
        for id in file.ids() {
            let item = &file[id];
            let (Some(method), Some((now, first))) =
                (item.tree.as_ref(), ids::key(item).and_then(|key| self.ids.get(key)))
            else {
                continue;
            };
            if first == id {
                self.defined[id.index()] = Some(now);
                entries.push(Entry::new(id, item, method, now));
                continue;
            }
            let original = entries.partition_point(|entry| entry.id < first);
            entries[original].is_duplicated = true;
            if item.errors.is_empty() {
                self.problems.push(Problem {
                    item: id,
                    span: method.name,
                    kind: ProblemKind::DuplicateFunction { first },
                });
            }
        }
        entries
    }

    pub(crate) fn lookup(&self, name: &str) -> Option<ItemId> {
        self.ids.get(name).filter(|_| name != MAIN_BLOCK).map(|(_, item)| item)
    }

    fn source(&self, function: FunctionId) -> &FunctionSource {
        self.sources[function.index()].as_ref().expect("a defined function")
    }

    pub(crate) fn item(&self, function: FunctionId) -> ItemId {
        self.source(function).item
    }

    pub(crate) fn source_map(&self, function: FunctionId) -> &SourceMap {
        &self.source(function).map
    }

    pub(crate) fn doubt(&self, function: FunctionId) -> Option<Doubt> {
        self.source(function).doubt
    }

    pub(crate) fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]> {
        let both = self.defined[item.index()]
            .into_iter()
            .flat_map(|now| PHASES.map(|phase| function_of(phase, now)));
        both.filter(|function| self.sources[function.index()].is_some()).collect()
    }

    pub(crate) fn problems(&self) -> &[Problem] {
        &self.problems
    }
}
