//! The state of reading one item for its names. The files beside this one read each part of the tree.

use std::rc::Rc;

use lam_base::Span;
use lam_front::{Declared, Mention, Usage, WordKind};

use super::catalogue::Catalogue;
use super::item_text::ItemText;
use super::scope::{Enclosure, ItemScope, LocalName, Meanings};
use super::value_types::ValueType;
use crate::names::space::Space;
use crate::syntax::tree::{Identifier, TypeUse};

pub(crate) struct Walker<'a, 'c> {
    pub(super) scope: ItemScope<'a, 'c>,
    pub(super) text: ItemText<'a>,
    pub(super) mentions: Vec<Mention<'a>>,
    /// Those that it has been in, outer ones first.
    pub(super) enclosures: Vec<(Span, Enclosure<'a>)>,
}

impl<'a, 'c> Walker<'a, 'c> {
    pub(crate) fn new(catalogue: &'c Catalogue<'a>) -> Self {
        let text = catalogue.item_text(Default::default());
        Self { scope: ItemScope::new(catalogue), text, mentions: Vec::new(), enclosures: Vec::new() }
    }

    pub(super) fn enclosed(&mut self, span: Span, enclosure: Enclosure<'a>, read: impl FnOnce(&mut Self)) {
        self.enclosures.push((span, enclosure.clone()));
        let outer = std::mem::replace(&mut self.scope.enclosure, enclosure);
        read(self);
        self.scope.enclosure = outer;
    }

    /// Goes back into the code at an offset, once the item has been read.
    pub(super) fn return_to(&mut self, offset: u32) {
        if let Some((_, enclosure)) = self.enclosures.iter().rfind(|(span, _)| span.touches(offset)) {
            self.scope.enclosure = enclosure.clone();
        }
    }

    /// `kind` counts if the name has no meaning.
    pub(super) fn word(
        &mut self,
        name: &'a str,
        span: Span,
        kind: WordKind,
        usage: Usage<'a>,
        meanings: Meanings<'a>,
    ) {
        let (kind, within) =
            (meanings.first().map_or(kind, |first| first.kind), self.scope.enclosure.within.clone());
        let mention = |place| Mention { name, place, kind, usage, meanings, within, pinned: None };
        self.mentions.extend(self.text.place(span).map(mention));
    }

    /// Its qualifier is a mention too.
    pub(super) fn name(
        &mut self,
        name: &'a Identifier,
        kind: WordKind,
        usage: Usage<'a>,
        meanings: Meanings<'a>,
    ) {
        self.qualifier(name);
        self.word(name.last(), self.text.last_word(name), kind, usage, meanings);
    }

    pub(super) fn qualifier(&mut self, name: &'a Identifier) {
        if let Some(module) = name.qualifier() {
            let written = self.text.text[name.span].rsplit_once('.').unwrap_or_default().0.trim_end();
            self.module(module, Span { end: name.span.start + written.len() as u32, ..name.span });
        }
    }

    pub(super) fn module(&mut self, name: &'a str, span: Span) {
        self.word(name, span, WordKind::Module, Usage::Other, self.scope.catalogue.modules_named(name));
    }

    pub(super) fn global(&mut self, space: Space, name: &'a Identifier, usage: Usage<'a>) {
        let kind = match space {
            Space::Type => WordKind::Type,
            Space::Class | Space::Trait => WordKind::Class,
            Space::Constructor => WordKind::Constructor,
            Space::Function | Space::PartialFunction => WordKind::Function,
        };
        let meanings = match space {
            Space::Type | Space::Function => self.scope.local_or_global(space, name.as_str(), name.span),
            _ => self.scope.global(space, name.as_str()),
        };
        self.name(name, kind, usage, meanings);
    }

    /// `namesakes` are those that it implements, replaces or repeats, and may include itself.
    pub(super) fn declare(
        &mut self,
        declared: Rc<Declared<'a>>,
        namesakes: Meanings<'a>,
        pinned: Option<&'static str>,
    ) {
        let Some(place) = declared.name_place() else { return };
        let (name, kind, within) = (declared.name, declared.kind, self.scope.enclosure.within.clone());
        let others = namesakes.into_iter().filter(|other| other.name_place() != Some(place));
        let meanings = [declared].into_iter().chain(others).collect();
        self.mentions.push(Mention {
            name,
            place,
            kind,
            usage: Usage::Declaration,
            meanings,
            within,
            pinned,
        });
    }

    pub(super) fn bind(
        &mut self,
        declared: Declared<'a>,
        ty: ValueType,
        visible: Span,
        namesakes: Meanings<'a>,
    ) {
        let declared = Rc::new(declared);
        self.declare(declared.clone(), namesakes, None);
        self.scope.locals.entry(declared.name).or_default().push(LocalName { declared, ty, visible });
    }

    /// Declares a name that must not hide another local one, as those of statements and headers must not.
    pub(super) fn bind_new(
        &mut self,
        kind: WordKind,
        ty: Option<&TypeUse>,
        name: &'a Identifier,
        visible: Span,
    ) {
        let hidden = self.scope.local(name.as_str(), kind == WordKind::Function, name.span);
        let hidden = hidden.map(|local| local.declared.clone()).into_iter().collect();
        let value_type = ty.map(|ty| self.scope.typer().written(ty)).unwrap_or_default();
        self.bind(self.text.value(kind, ty, name), value_type, visible, hidden);
    }

    /// Where the names of a block or a branch stop being visible. That is inside its closing brace, if it has one.
    pub(super) fn inner_end(&self, span: Span) -> u32 {
        span.end - u32::from(self.text.text[span].ends_with('}'))
    }
}
