//! The one file of a program, with what is kept up to date about its items.

use std::ops::Deref;

use lam_base::{Code, Diagnostic, Edit, FileId, Place, Point, Span};

use crate::name_index::NameIndex;
use crate::parsing::{ErrorKind, Item, ItemSet, Lexicon, Lexis, SourceFile, Splice, Syntax, Tree};
use crate::{Delimiter, Files, ItemId, ItemView, Items, TextChange};

/// From this many items on, a second core pays for waking it.
const ITEMS_FOR_PARALLEL_LINTS: usize = 1500;

/// Gives the warnings that the text of an item shows, for one that starts at the point.
type Lint<T, L> = fn(&Item<T, L>, Point) -> Vec<Diagnostic>;

pub struct ParsedFile<T: 'static, L: Lexis = Lexicon> {
    pub id: FileId,
    source: SourceFile<T, L>,
    names: NameIndex,
    lint: Lint<T, L>,
    with_warnings: ItemSet,
}

// Deriving it would ask for trees that can be cloned, and they are shared instead.
impl<T, L: Lexis> Clone for ParsedFile<T, L> {
    fn clone(&self) -> Self {
        let (source, names) = (self.source.clone(), self.names.clone());
        Self { source, names, with_warnings: self.with_warnings.clone(), ..*self }
    }
}

impl<T, L: Lexis> Deref for ParsedFile<T, L> {
    type Target = SourceFile<T, L>;

    fn deref(&self) -> &SourceFile<T, L> {
        &self.source
    }
}

impl<T: Tree, L: Lexis> ParsedFile<T, L> {
    /// [`Self::resolve`] must follow.
    pub fn parse(id: FileId, files: &dyn Files, syntax: &'static Syntax<T, L>, lint: Lint<T, L>) -> Self {
        let source = SourceFile::parse(&files.text(id).contents(), syntax);
        Self { id, source, names: NameIndex::default(), lint, with_warnings: ItemSet::default() }
    }

    /// Looks for warnings while `resolve` runs.
    pub fn resolve<R: Send>(&mut self, resolve: impl FnOnce(&SourceFile<T, L>) -> R + Send) -> R {
        let (source, lint, start) = (&self.source, self.lint, self.id.point(0));
        let lint = || source.ids().filter(|&item| !lint(&source[item], start).is_empty()).collect();
        let resolved;
        (resolved, self.with_warnings) = match source.ids().len() < ITEMS_FOR_PARALLEL_LINTS {
            true => (resolve(source), lint()),
            false => rayon::join(|| resolve(source), lint),
        };
        resolved
    }

    pub fn edit(&mut self, change: TextChange, files: &dyn Files) -> Splice {
        let (text, start) = (files.text(self.id), self.id.point(0));
        let splice = self
            .source
            .edit(change.replaced, change.length, |range| text.slice(Span::new(range.start, range.end)));
        self.with_warnings.follow(&splice, |item| !(self.lint)(&self.source[item], start).is_empty());
        self.names.follow(&self.source, &splice);
        splice
    }

    pub fn origin(&self, item: ItemId) -> Point {
        self.id.point(self.start(item))
    }

    /// The place of a span of an item.
    pub fn place(&self, item: ItemId, span: Span) -> Place {
        self.origin(item).locate(span)
    }

    pub fn item_before(&self, item: ItemId) -> Option<ItemId> {
        item.index().checked_sub(1).map(ItemId::new)
    }

    pub fn syntax_errors(&self) -> impl Iterator<Item = Diagnostic> {
        self.errors().map(|error| {
            let code = if error.kind == ErrorKind::Limit { Code::Limit } else { Code::Syntax };
            let fixes = self.fixes(&error, self.id);
            Diagnostic {
                own_help: error.help,
                fixes,
                ..Diagnostic::new(code, self.id.place(error.span), error.message)
            }
        })
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.with_warnings.iter().flat_map(|item| self.warnings_of(item))
    }

    pub fn warnings_of(&self, item: ItemId) -> Vec<Diagnostic> {
        (self.lint)(&self[item], self.origin(item))
    }

    /// Puts a new definition below its caller, but above `main`, which people keep last.
    pub fn insertion(&self, caller: ItemId, is_main: bool, definition: &str, line_end: &str) -> Edit {
        let above = self.item_before(caller).filter(|_| is_main).unwrap_or(caller);
        let (text, end) = (&self[above].text, line_end);
        let open_line = if text.ends_with(['\n', '\r']) { "" } else { end };
        let place = self.place(above, Span::new(text.len(), text.len()));
        Edit { place, text: format!("{open_line}{end}{definition}{end}") }
    }
}

impl<T: Tree, L: Lexis> Items for ParsedFile<T, L> {
    fn count(&self) -> usize {
        self.source.ids().len()
    }

    fn at(&self, point: Point) -> ItemId {
        self.item_at(point.offset)
    }

    fn get(&self, id: ItemId) -> ItemView<'_> {
        let (item, span) = (&self[id], self[id].span());
        let (name, name_span) = item.name().unwrap_or(("", span));
        ItemView { start: self.origin(id), text: &item.text, name, name_span, span }
    }

    fn documentation(&self, item: ItemId) -> Option<String> {
        self[item].documentation()
    }

    fn delimiters(&self, item: ItemId) -> Vec<(Delimiter, Span)> {
        let delimiter = |kind| match L::nesting(kind) {
            _ if kind == L::COMMENT => Delimiter::Comment,
            _ if kind == L::COMMA => Delimiter::Separator,
            1 => Delimiter::Open,
            -1 => Delimiter::Close,
            _ => Delimiter::Other,
        };
        self[item].tokens_and_comments().map(|token| (delimiter(token.kind), token.span)).collect()
    }

    fn names_starting_with(&self, prefix: String) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(self.names.starting_with(&self.source, prefix))
    }
}
