//! The questions that every language must answer. All others keep their default answers.

use lam_base::{Diagnostic, Place, Point, Span};
use lam_front::{
    Allowing, Definitions, Editing, ItemId, ItemView, Items, Lowering, Occurrence, Origins, Printable,
    Refusal, Running, Slips, Wording, whole_listing,
};
use lam_model::{AtomId, Changes, FunctionId, NameId, Program};
use smallvec::SmallVec;

use crate::program::ExampleProgram;

const MAIN: &str = "main";

impl Items for ExampleProgram {
    fn count(&self) -> usize {
        self.texts.len()
    }

    fn at(&self, point: Point) -> ItemId {
        ItemId::new(self.texts.iter().position(|&(file, _)| file == point.file).unwrap_or(0))
    }

    fn get(&self, item: ItemId) -> ItemView<'_> {
        let ((file, text), name) = (&self.texts[item.index()], if item.index() == 0 { MAIN } else { "" });
        ItemView {
            start: file.point(0),
            text,
            name,
            name_span: Span::default(),
            span: Span::new(0, text.len()),
        }
    }
}

impl Definitions for ExampleProgram {
    fn items(&self) -> &dyn Items {
        self
    }

    fn lookup(&self, name: &str) -> Option<ItemId> {
        (name == MAIN).then(ItemId::default)
    }

    fn signature(&self, item: ItemId) -> String {
        self.get(item).name.to_owned()
    }

    fn occurrences(&self, _: ItemId) -> Vec<Occurrence<'_>> {
        Vec::new()
    }
}

impl Lowering for ExampleProgram {
    fn program(&self) -> &Program {
        &self.program
    }

    fn take_changes(&mut self) -> Changes {
        self.program.take_changes()
    }

    fn functions(&self, item: ItemId) -> SmallVec<[FunctionId; 2]> {
        self.program.main().filter(|_| item.index() == 0).into_iter().collect()
    }

    fn item_of(&self, _: FunctionId) -> ItemId {
        ItemId::default()
    }

    fn origins(&self, _: FunctionId) -> Box<dyn Origins<'_> + '_> {
        Box::new(self)
    }

    fn errors(&self) -> Box<dyn Iterator<Item = Diagnostic> + '_> {
        Box::new(self.errors.iter().cloned())
    }

    fn lowered(&self) -> Result<Printable, Refusal> {
        Ok(Printable { listing: whole_listing(self)?, heading: String::new() })
    }
}

impl<'a> Origins<'a> for &'a ExampleProgram {
    fn atom(&self, atom: AtomId) -> Place {
        self.waits[atom.index()]
    }

    fn name(&self, name: NameId) -> String {
        self.names[name.index()].0.clone()
    }

    fn written_name(&self, name: NameId) -> Option<(&'a str, Place)> {
        let (name, place) = &self.names[name.index()];
        Some((name, *place))
    }
}

impl Wording for ExampleProgram {}

impl Editing for ExampleProgram {}

impl Slips for ExampleProgram {}

impl Running for ExampleProgram {}

impl Allowing for ExampleProgram {}
