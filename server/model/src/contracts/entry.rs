//! What is known of each entry while a file is lowered.

use lam_syntax::contracts::{Header, Method, Record, Shape};
use lam_syntax::{ItemId, SourceFile, Span};

use super::Lowering;
use super::binding::Binding;
use crate::scope::{Scope, Spelling};
use crate::{NameId, Problem, ProblemKind};

pub(super) struct Entry<'a> {
    pub item: ItemId,
    pub text: &'a str,
    pub method: &'a Method,
    pub has_syntax_error: bool,
    pub is_duplicated: bool,
    /// Numbers the names of the header.
    pub scope: Scope<Spelling<'a>>,
    pub names: Vec<HeaderName>,
    /// Each record of the header, in the order of the text: its name, and the index after its last part.
    pub records: Vec<(NameId, u32)>,
    /// The names of the header that can reach a pair, in order.
    pub parameters: Vec<NameId>,
    /// One for each call, in the order of the text.
    pub bindings: Vec<Binding<'a>>,
    pub problems: Vec<Problem>,
}

pub(super) struct HeaderName {
    pub span: Span,
    /// The first record that has it, and the field that holds that record.
    pub record: u32,
    pub field: Option<Span>,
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
        Self {
            item,
            text: &file[item].text,
            method,
            has_syntax_error: !file[item].errors.is_empty(),
            is_duplicated: false,
            scope: Scope::default(),
            names: Vec::new(),
            records: Vec::new(),
            parameters: Vec::new(),
            bindings: Vec::new(),
            problems: Vec::new(),
        }
    }

    /// Reads the header, once. That of a method which neither does anything nor is called, as is
    /// true of much of a library, is never read.
    pub(super) fn read_header(&mut self) {
        let Some(header) = self.method.interface().filter(|_| self.records.is_empty()) else { return };
        let count = self.text[header.span].bytes().filter(|&byte| byte == b'\'').count();
        self.scope.reserve(count);
        self.names.reserve_exact(count);
        self.records.reserve_exact(count);
        header.parts().for_each(|part| self.declare(part, None));
    }

    /// The parser's limit on nesting bounds the recursion.
    fn declare(&mut self, record: &Record, field: Option<Span>) {
        let (name, index) = (self.scope.intern(self.text[record.name].into()), self.records.len());
        if name.index() == self.names.len() {
            self.names.push(HeaderName {
                span: record.name,
                record: index as u32,
                field,
                is_cog: false,
                is_live: false,
            });
        }
        self.names[name.index()].is_cog |= !matches!(record.shape, Shape::Variable);
        self.records.push((name, 0));
        match &record.shape {
            Shape::Variable => {}
            Shape::Future(value) => self.declare(value, None),
            Shape::Object(fields) => {
                fields.iter().for_each(|field| self.declare(&field.value, Some(field.name)))
            }
        }
        self.records[index].1 = self.records.len() as u32;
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
