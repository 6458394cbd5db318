use std::borrow::Cow;
use std::cell::LazyCell;

use lam_base::Diagnostic;
use lam_front::errors::UndefinedCalls;
use lam_front::{ItemId, Lowering, Origins, Printable, Refusal, SourceMap};
use lam_model::{Changes, FunctionId, Program};
use smallvec::SmallVec;

use crate::lowering::{errors_of, half_typed_names, source_map};
use crate::resolved::ResolvedLam;

impl Lowering for ResolvedLam {
    fn program(&self) -> &Program {
        &self.program
    }

    fn take_changes(&mut self) -> Changes {
        self.program.take_changes()
    }

    fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]> {
        self.resolver.function(item).into_iter().collect()
    }

    fn item_of(&self, function: FunctionId) -> ItemId {
        self.resolver.item(function)
    }

    fn origins(&self, function: FunctionId) -> Box<dyn Origins<'_> + '_> {
        let id = self.item_of(function);
        SourceMap::origins(Cow::Owned(source_map(&self.file[id])), &self.file[id], self.file.origin(id))
    }

    fn errors(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        let mut undefined = UndefinedCalls::new(self, "function");
        let half_typed = LazyCell::new(|| half_typed_names(&self.file));
        let of_item =
            move |id| errors_of(id, &self.file, self, &mut undefined, |name| half_typed.contains(name));
        Box::new(self.file.syntax_errors().chain(self.resolver.suspects().into_iter().flat_map(of_item)))
    }

    fn warnings(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        Box::new(self.file.warnings())
    }

    fn warnings_of(&self, item: ItemId) -> Vec<Diagnostic> {
        self.file.warnings_of(item)
    }

    fn lowered(&self) -> Result<Printable, Refusal> {
        Err(Refusal::Unfit("this is a lam program already, so there is nothing to lower".to_owned()))
    }
}
