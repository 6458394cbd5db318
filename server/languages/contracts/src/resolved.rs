//! A file with its calls bound and its program, which both follow edits.

use lam_base::FileId;
use lam_front::{Allowing, Files, FrontEnd, ItemId, ParsedFile, Rearranging, Running, TextChange};
use lam_model::Program;

use crate::lowering::LoweredMethods;
use crate::syntax::{Interface, Method};

#[derive(Clone)]
pub(crate) struct ResolvedContracts {
    pub file: ParsedFile<Method>,
    pub methods: LoweredMethods,
    pub program: Program,
}

impl ResolvedContracts {
    pub(crate) fn new(mut file: ParsedFile<Method>) -> Self {
        let (methods, program) = file.resolve(LoweredMethods::new);
        Self { file, methods, program }
    }

    /// Nothing for a main block, or if it could not be read.
    pub(crate) fn header(&self, item: ItemId) -> Option<&Interface> {
        self.file[item].tree.as_ref()?.interface()
    }
}

impl FrontEnd for ResolvedContracts {
    fn files(&self) -> Vec<FileId> {
        vec![self.file.id]
    }

    fn edit(&mut self, change: TextChange, files: &mut dyn Files) -> usize {
        let splice = self.file.edit(change, files);
        self.methods.update(&self.file, &splice, &mut self.program);
        splice.inserted().len()
    }

    fn rearranging(&self) -> Option<&dyn Rearranging> {
        Some(self)
    }

    fn boxed_clone(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }
}

impl Running for ResolvedContracts {}

impl Allowing for ResolvedContracts {}
