//! A file with its names resolved and its program, which both follow edits.

use lam_base::FileId;
use lam_front::{Allowing, Files, FrontEnd, ParsedFile, Rearranging, Running, TextChange};
use lam_model::Program;

use crate::lowering::Resolver;
use crate::syntax::LamTree;

/// After an edit that removes more items than this, starting again is faster than following it.
const LARGEST_FOLLOWED_EDIT: usize = 1000;

#[derive(Clone)]
pub(crate) struct ResolvedLam {
    pub file: ParsedFile<LamTree>,
    pub resolver: Resolver,
    pub program: Program,
}

impl ResolvedLam {
    pub(crate) fn new(mut file: ParsedFile<LamTree>) -> Self {
        let (resolver, program) = file.resolve(Resolver::new);
        Self { file, resolver, program }
    }
}

impl FrontEnd for ResolvedLam {
    fn files(&self) -> Vec<FileId> {
        vec![self.file.id]
    }

    fn edit(&mut self, change: TextChange, files: &mut dyn Files) -> usize {
        let splice = self.file.edit(change, files);
        if splice.removed().len() <= LARGEST_FOLLOWED_EDIT {
            self.resolver.update(&self.file, &splice, &mut self.program);
        } else {
            (self.resolver, self.program) = Resolver::new(&self.file);
        }
        splice.inserted().len()
    }

    fn rearranging(&self) -> Option<&dyn Rearranging> {
        Some(self)
    }

    fn boxed_clone(&self) -> Box<dyn FrontEnd> {
        Box::new(self.clone())
    }
}

impl Running for ResolvedLam {}

impl Allowing for ResolvedLam {}
