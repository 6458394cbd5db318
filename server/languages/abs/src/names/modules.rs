//! Modules, and which of each other's names they see.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::library::STD_LIB;
use crate::syntax::tree::{Identifier, ModuleNames};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ModuleId(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ModuleKind {
    Program,
    Library,
    /// A module of the library whose names need no import.
    Implicit,
}

/// Nothing stands for `*`.
type Chosen<'a> = Option<&'a [Identifier]>;

struct Module<'a> {
    name: &'a str,
    kind: ModuleKind,
    /// By the name of the module that they come from.
    imports: FxHashMap<&'a str, Vec<Chosen<'a>>>,
    exports: Vec<Chosen<'a>>,
    /// Its `export … from` clauses.
    passes_on: Vec<(&'a str, Chosen<'a>)>,
}

#[derive(Default)]
pub(super) struct Modules<'a> {
    all: Vec<Module<'a>>,
    by_name: FxHashMap<&'a str, ModuleId>,
}

impl<'a> Modules<'a> {
    /// A name stays with the first module that has it.
    pub(super) fn add(&mut self, name: &'a str, kind: ModuleKind) -> ModuleId {
        let id = ModuleId(self.all.len() as u32);
        let exports = if kind == ModuleKind::Program { Vec::new() } else { vec![None] };
        self.all.push(Module { name, kind, imports: FxHashMap::default(), exports, passes_on: Vec::new() });
        self.by_name.entry(name).or_insert(id);
        id
    }

    pub(super) fn add_import(&mut self, module: ModuleId, import: &'a ModuleNames) {
        let imports = &mut self.all[module.0 as usize].imports;
        match &import.from {
            Some(from) => imports.entry(from.as_str()).or_default().push(import.names.as_deref()),
            // These names stay qualified, so only their modules are noted.
            None => import.names.iter().flatten().filter_map(Identifier::qualifier).for_each(|from| {
                imports.entry(from).or_default();
            }),
        }
    }

    pub(super) fn add_export(&mut self, module: ModuleId, export: &'a ModuleNames) {
        let module = &mut self.all[module.0 as usize];
        match &export.from {
            Some(from) => module.passes_on.push((from.as_str(), export.names.as_deref())),
            None => module.exports.push(export.names.as_deref()),
        }
    }

    fn get(&self, module: ModuleId) -> &Module<'a> {
        &self.all[module.0 as usize]
    }

    pub(super) fn has(&self, module: ModuleId) -> bool {
        (module.0 as usize) < self.all.len()
    }

    pub(super) fn named(&self, name: &str) -> Option<ModuleId> {
        self.by_name.get(name).copied()
    }

    pub(super) fn is_library(&self, module: ModuleId) -> bool {
        self.get(module).kind != ModuleKind::Program
    }

    pub(super) fn is_imported(&self, name: &str) -> bool {
        self.all.iter().any(|module| module.imports.contains_key(name))
    }

    /// Whether `viewer` can use a name that `owner` declares, without a qualifier.
    ///
    /// Every module sees ABS.StdLib, even one that imports from it by name, as it did before ABS 1.6.
    pub(super) fn sees(&self, viewer: ModuleId, owner: ModuleId, name: &str) -> bool {
        let (viewing, owning) = (self.get(viewer), self.get(owner));
        if self.is_library(viewer) {
            return self.is_library(owner);
        }
        let is_imported =
            owning.kind == ModuleKind::Implicit || owning.name == STD_LIB || viewing.takes(owning.name, name);
        owning.offers(name)
            && (is_imported || self.reaches(viewing.sources(name), name, |from| from == owning.name))
    }

    /// Whether `module.name` means the name that `owner` declares.
    pub(super) fn gives(&self, module: &str, owner: ModuleId, name: &str) -> bool {
        let owning = self.get(owner);
        let is_standard = module == STD_LIB && owning.kind == ModuleKind::Implicit;
        is_standard || self.reaches([module].into_iter(), name, |from| from == owning.name)
    }

    /// Whether an import of a module that was not found may have given the name.
    pub(super) fn may_have_lost(&self, viewer: ModuleId, qualifier: Option<&str>, name: &str) -> bool {
        let is_lost = |module: &str| self.named(module).is_none();
        match qualifier {
            Some(module) => self.is_imported(module) && self.reaches([module].into_iter(), name, is_lost),
            None => self.reaches(self.get(viewer).sources(name), name, is_lost),
        }
    }

    /// Whether a goal is among some modules, or among those from which they pass the name on.
    fn reaches<'b>(
        &'b self,
        starts: impl Iterator<Item = &'b str>,
        name: &str,
        is_goal: impl Fn(&str) -> bool,
    ) -> bool {
        let (mut pending, mut seen) = (starts.collect::<Vec<_>>(), FxHashSet::default());
        while let Some(next) = pending.pop() {
            if is_goal(next) {
                return true;
            }
            let Some(module) = self.named(next).map(|module| self.get(module)) else { continue };
            pending.extend(module.passed_from(name).filter(|from| seen.insert(*from)));
        }
        false
    }
}

impl<'a> Module<'a> {
    fn offers(&self, name: &str) -> bool {
        self.exports.iter().any(|chosen| has(*chosen, name))
    }

    fn takes(&self, from: &str, name: &str) -> bool {
        self.imports.get(from).is_some_and(|imports| imports.iter().any(|chosen| has(*chosen, name)))
    }

    /// The modules whose name it would export in turn. Older programs do so with a plain `export Name`.
    fn passed_from(&self, name: &str) -> impl Iterator<Item = &str> {
        let is_named = self.exports.iter().any(|chosen| chosen.is_some() && has(*chosen, name));
        let passed =
            self.passes_on.iter().filter(move |(from, chosen)| has(*chosen, name) && self.takes(from, name));
        passed.map(|(from, _)| *from).chain(is_named.then(|| self.sources(name)).into_iter().flatten())
    }

    /// The modules from which it would import a name, if they had it.
    fn sources(&self, name: &str) -> impl Iterator<Item = &str> {
        self.imports.keys().copied().filter(move |from| self.takes(from, name))
    }
}

fn has(chosen: Chosen, name: &str) -> bool {
    chosen.is_none_or(|names| names.iter().any(|chosen| chosen.last() == name))
}
