use std::borrow::Cow;

use lam_base::Diagnostic;
use lam_front::errors::UndefinedCalls;
use lam_front::{ItemId, Lowering, Origins, Phase, Printable, Refusal, SourceMap};
use lam_model::{Changes, FunctionId, Listing, Program};
use smallvec::SmallVec;

use super::errors::{doubt_in_words, problem_in_words};
use crate::lowering::phase_of;
use crate::readable::{lowered, readable};
use crate::resolved::ResolvedContracts;

impl Lowering for ResolvedContracts {
    fn program(&self) -> &Program {
        &self.program
    }

    fn take_changes(&mut self) -> Changes {
        self.program.take_changes()
    }

    fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]> {
        self.methods.functions(item)
    }

    fn item_of(&self, function: FunctionId) -> ItemId {
        self.methods.item(function)
    }

    fn origins(&self, function: FunctionId) -> Box<dyn Origins<'_> + '_> {
        let (id, map) = (self.item_of(function), self.methods.source_map(function));
        SourceMap::origins(Cow::Borrowed(map), &self.file[id], self.file.origin(id))
    }

    fn errors(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        let mut undefined = UndefinedCalls::new(self, "method");
        let in_words = move |problem| problem_in_words(problem, &self.file, &mut undefined);
        Box::new(self.file.syntax_errors().chain(self.methods.problems().iter().map(in_words)))
    }

    fn warnings(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        Box::new(self.file.warnings())
    }

    fn warnings_of(&self, item: ItemId) -> Vec<Diagnostic> {
        self.file.warnings_of(item)
    }

    fn doubt(&self, function: FunctionId) -> Option<Diagnostic> {
        Some(doubt_in_words(self.methods.doubt(function)?, self.item_of(function), &self.file))
    }

    fn phase(&self, function: FunctionId) -> Option<Phase> {
        (self.program.main() != Some(function)).then(|| phase_of(function))
    }

    fn readable(&self, listing: Listing, kept: Option<FunctionId>) -> Listing {
        readable(self, listing, kept).0
    }

    fn lowered(&self) -> Result<Printable, Refusal> {
        lowered(self)
    }
}
