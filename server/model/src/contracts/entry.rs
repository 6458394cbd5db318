//! What is known of each entry while a file is lowered.

use lam_syntax::contracts::{Header, Method, Shape};
use lam_syntax::{ItemId, SourceFile, Span};

use super::Lowering;
use super::binding::Binding;
use crate::scope::Scope;
use crate::{NameId, Problem, ProblemKind};

pub(super) struct Entry<'a> {
    pub item: ItemId,
    pub text: &'a str,
    pub method: &'a Method,
    pub has_syntax_error: bool,
    pub is_duplicated: bool,
    /// Numbers the names of the header.
    pub scope: Scope<&'a str>,
    pub names: Vec<HeaderName>,
    /// The name of each record of the header, in the order of the text.
    pub records: Vec<NameId>,
    /// The names of the header that can reach a pair, in order.
    pub parameters: Vec<NameId>,
    /// One for each call, in the order of the text.
    pub bindings: Vec<Binding<'a>>,
    pub problems: Vec<Problem>,
}

pub(super) struct HeaderName {
    pub span: Span,
    /// Whether the header shows it as the cog of an object or a future.
    pub is_cog: bool,
    pub is_live: bool,
}

/// Gives an entry for each item that is the first to define its name.
pub(super) fn declare<'a>(file: &'a SourceFile, lowering: &mut Lowering) -> Vec<Option<Entry<'a>>> {
    let mut entries: Vec<Option<Entry>> = Vec::with_capacity(file.ids().len());
    for item in file.ids() {
        let entry = file[item].method().and_then(|method| {
            // A class may be called `Main` and have a method `main`, so the main block has no name here.
            let first = match method.header {
                Header::Main => *lowering.main.get_or_insert(item),
                _ => *lowering.methods.entry(file[item].text[method.name].into()).or_insert(item),
            };
            let Some(Some(original)) = entries.get_mut(first.index()) else {
                return Some(Entry::new(file, item, method));
            };
            original.is_duplicated = true;
            if file[item].errors.is_empty() {
                let kind = ProblemKind::DuplicateFunction { first };
                lowering.problems.push(Problem { item, span: method.name, kind });
            }
            None
        });
        entries.push(entry);
    }
    entries
}

impl<'a> Entry<'a> {
    fn new(file: &'a SourceFile, item: ItemId, method: &'a Method) -> Self {
        let text = &*file[item].text;
        let (mut scope, mut names, mut records) = (Scope::default(), Vec::new(), Vec::new());
        for record in method.interface().into_iter().flat_map(|interface| interface.records()) {
            let name = scope.intern(&text[record.name]);
            if name.index() == names.len() {
                names.push(HeaderName { span: record.name, is_cog: false, is_live: false });
            }
            names[name.index()].is_cog |= record.shape != Shape::Variable;
            records.push(name);
        }
        Self {
            item,
            text,
            method,
            has_syntax_error: !file[item].errors.is_empty(),
            is_duplicated: false,
            scope,
            names,
            records,
            parameters: Vec::new(),
            bindings: Vec::new(),
            problems: Vec::new(),
        }
    }

    pub(super) fn report(&mut self, span: Span, kind: ProblemKind) {
        self.problems.push(Problem { item: self.item, span, kind });
    }

    pub(super) fn is_broken(&self) -> bool {
        self.has_syntax_error || self.is_duplicated || !self.problems.is_empty()
    }

    pub(super) fn into_problems(self) -> Vec<Problem> {
        if self.has_syntax_error { Vec::new() } else { self.problems }
    }
}
