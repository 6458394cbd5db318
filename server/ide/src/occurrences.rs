//! The names that an item spells, in both languages.

use lam_syntax::contracts::Method;
use lam_syntax::lam::{Definition, Head, TermKind};
use lam_syntax::{Item, Span, Tree};

/// Functions and names have separate namespaces, and a name belongs to its item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol<'a> {
    /// A function, or a method as `Class.method`.
    Function(&'a str),
    Name(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Occurrence<'a> {
    pub symbol: Symbol<'a>,
    /// Counted from the start of the item.
    pub span: Span,
    /// Whether it stands in the header, as the name that is defined or as a parameter.
    pub in_header: bool,
}

/// In the order of the text.
pub(crate) fn occurrences(item: &Item) -> Vec<Occurrence<'_>> {
    let mut found = Found { item, all: Vec::new() };
    match &item.tree {
        Tree::Definition(definition) => found.definition(definition),
        Tree::Method(method) => found.method(method),
        Tree::OpenTuple(_) | Tree::Blank => {}
    }
    found.all
}

/// The one under a cursor, or just before it.
pub(crate) fn occurrence_at(item: &Item, offset: u32) -> Option<Occurrence<'_>> {
    occurrences(item).into_iter().rfind(|occurrence| occurrence.span.touches(offset))
}

struct Found<'a> {
    item: &'a Item,
    all: Vec<Occurrence<'a>>,
}

impl<'a> Found<'a> {
    fn function(&mut self, name: &'a str, span: Span, in_header: bool) {
        self.all.push(Occurrence { symbol: Symbol::Function(name), span, in_header });
    }

    fn names(&mut self, spans: impl IntoIterator<Item = Span>, in_header: bool) {
        let name = |span| Occurrence { symbol: Symbol::Name(self.item.word(span)), span, in_header };
        self.all.extend(spans.into_iter().map(name));
    }

    fn definition(&mut self, definition: &Definition) {
        if let Head::Named { name, .. } = definition.head {
            self.function(self.item.word(name), name, true);
        }
        self.names(definition.parameters().iter().copied(), true);
        for term in definition.body.descendants() {
            match &term.kind {
                TermKind::Pair { from, to, .. } => self.names([*from, *to], false),
                TermKind::Call { function, arguments } => {
                    self.function(self.item.word(*function), *function, false);
                    self.names(arguments.names.iter().copied(), false);
                }
                TermKind::Error(names) => self.names(names.iter().copied(), false),
                _ => {}
            }
        }
    }

    fn method(&mut self, method: &'a Method) {
        self.function(self.item.word(method.name), method.name, true);
        self.names(
            method.interface().into_iter().flat_map(|header| header.records()).map(|record| record.name),
            true,
        );
        for call in method.calls() {
            self.function(&call.method, call.target, false);
            self.names(call.interface.records().map(|record| record.name), false);
        }
        self.names(method.waits().flat_map(|wait| [wait.from, wait.to]), false);
        self.all.sort_by_key(|occurrence| occurrence.span);
    }
}
