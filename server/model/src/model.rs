//! A file's program, and the ways between the two.

use std::borrow::Cow;

use lam_syntax::{ItemId, Language, SourceFile, Splice};
use smallvec::SmallVec;

use crate::contracts::Lowering;
use crate::lam::Resolver;
use crate::{Changes, Doubt, FunctionId, Phase, Problem, Program, SourceMap};

/// After an edit that removes more items than this, starting again is faster than following it.
const LARGEST_FOLLOWED_EDIT: usize = 1000;

#[derive(Clone, Debug)]
pub struct Model {
    program: Program,
    front: Front,
}

#[derive(Clone, Debug)]
enum Front {
    Lam(Resolver),
    Contracts(Lowering),
}

impl Model {
    pub fn new(file: &SourceFile) -> Self {
        let mut program = Program::new([], None);
        let front = match file.language() {
            Language::Lam => Front::Lam(Resolver::new(file, &mut program)),
            Language::Contracts => Front::Contracts(Lowering::new(file, &mut program)),
        };
        Self { program, front }
    }

    /// Follows an edit that has just been made to the file.
    pub fn update(&mut self, file: &SourceFile, splice: &Splice) {
        match &mut self.front {
            Front::Lam(resolver) if splice.removed().len() <= LARGEST_FOLLOWED_EDIT => {
                resolver.update(file, splice, &mut self.program);
            }
            Front::Contracts(lowering) => lowering.update(file, splice, &mut self.program),
            _ => *self = Self::new(file),
        }
    }

    pub fn program(&self) -> &Program {
        &self.program
    }

    /// What changed since the last call of this.
    pub fn take_changes(&mut self) -> Changes {
        self.program.take_changes()
    }

    /// The definition that a call of `name` reaches.
    pub fn lookup(&self, name: &str) -> Option<ItemId> {
        let name = &*lam_syntax::composed(name);
        match &self.front {
            Front::Lam(resolver) => resolver.lookup(name),
            Front::Contracts(lowering) => lowering.lookup(name),
        }
    }

    /// The item that a defined function comes from.
    pub fn item(&self, function: FunctionId) -> ItemId {
        match &self.front {
            Front::Lam(resolver) => resolver.item(function),
            Front::Contracts(lowering) => lowering.item(function),
        }
    }

    /// One function for a definition or a main entry, two for a method, and none for a duplicate.
    pub fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]> {
        match &self.front {
            Front::Lam(resolver) => resolver.function(item).into_iter().collect(),
            Front::Contracts(lowering) => lowering.functions(item),
        }
    }

    /// Which half of a method a function is, if it is one.
    pub fn phase(&self, function: FunctionId) -> Option<Phase> {
        let is_method = matches!(self.front, Front::Contracts(_)) && self.program.main() != Some(function);
        is_method.then(|| Phase::of(function))
    }

    /// Costs as much as reading the definition, so keep it while it is needed.
    pub fn source_map(&self, file: &SourceFile, function: FunctionId) -> Cow<'_, SourceMap> {
        match &self.front {
            Front::Lam(resolver) => Cow::Owned(crate::lam::source_map(&file[resolver.item(function)])),
            Front::Contracts(lowering) => Cow::Borrowed(lowering.source_map(function)),
        }
    }

    /// Why a function is incomplete, if it is.
    pub fn doubt(&self, function: FunctionId) -> Option<Doubt> {
        match &self.front {
            Front::Lam(_) => None,
            Front::Contracts(lowering) => lowering.doubt(function),
        }
    }

    /// The problems, item by item. An item with a syntax error has none of its own.
    pub fn problems<'a>(&'a self, file: &'a SourceFile) -> Box<dyn Iterator<Item = Problem> + 'a> {
        match &self.front {
            Front::Lam(resolver) => Box::new(resolver.problems(file)),
            Front::Contracts(lowering) => Box::new(lowering.problems().iter().cloned()),
        }
    }
}
