//! The names of a whole item. A delta holds declarations but no deltas, so this recurses once.

use std::rc::Rc;

use lam_base::Span;
use lam_front::{Declared, ItemId, Mention, Usage, WordKind};

use super::new_names::pin_of_declaration;
use super::roster::Roster;
use super::scope::{Enclosure, LocalName};
use super::value_types::ValueType;
use super::walker::Walker;
use crate::names::DefinitionId;
use crate::names::space::{Space, constructors, declared_names};
use crate::syntax::tree::{
    Declaration, DeclarationKind, FunctionBody, FunctionDeclaration, Identifier, ModuleNames,
};

/// An import or an export is of everything that has the name.
pub(super) const ALL_SPACES: [Space; 6] =
    [Space::Type, Space::Class, Space::Trait, Space::Constructor, Space::Function, Space::PartialFunction];

impl<'a> Walker<'a, '_> {
    /// In the order of the text.
    pub(crate) fn mentions(&mut self, id: ItemId) -> Vec<Mention<'a>> {
        let item = self.scope.catalogue.loaded.files.item(id);
        self.text = self.scope.catalogue.item_text(id);
        self.scope.locals.clear();
        self.scope.enclosure = Enclosure { modules: vec![self.text.module], ..Enclosure::default() };
        self.enclosures = vec![(Span::new(0, item.text.len()), self.scope.enclosure.clone())];
        item.tree.iter().for_each(|tree| self.declaration(tree));
        if !item.errors.is_empty() {
            self.guess_the_rest(item);
        }
        self.mentions.sort_by_key(|mention| mention.place);
        std::mem::take(&mut self.mentions)
    }

    pub(super) fn declaration(&mut self, tree: &'a Declaration) {
        let mut enclosure = Enclosure { within: self.text.declaration(tree), ..self.scope.enclosure.clone() };
        if let (Some(&(space, _)), Some(name), Some(declared)) =
            (declared_names(tree).first(), tree.name(), enclosure.within.clone())
        {
            self.qualifier(name);
            let namesakes = self.scope.global(space, name.as_str());
            self.declare(declared, namesakes, pin_of_declaration(name, tree));
            enclosure = Enclosure { within: enclosure.within, ..self.inside(space, name) };
        }
        self.enclosed(tree.span, enclosure, |this| {
            this.contents(tree);
            this.annotations(&tree.annotations);
        });
    }

    /// What the members of a class, an interface or a trait see. Those of a trait see its classes too.
    pub(super) fn inside(&self, space: Space, name: &Identifier) -> Enclosure<'a> {
        let (catalogue, mut ids) = (self.scope.catalogue, self.scope.definitions(space, name.as_str()));
        if space == Space::Trait {
            let is_user =
                |&id: &DefinitionId| self.scope.roster_of(id).sources.iter().any(|it| ids.contains(it));
            let all = catalogue
                .table
                .definitions()
                .filter(|(_, it)| matches!(it.space, Space::Class | Space::Trait));
            ids = all.map(|(id, _)| id).filter(is_user).collect();
        }
        let mut modules: Vec<_> = ids.iter().map(|&id| catalogue.table.get(id).home.module).collect();
        modules.extend(&self.scope.enclosure.modules);
        modules.dedup();
        let within = self.scope.global(space, name.as_str()).into_iter().next();
        Enclosure { modules, roster: Rc::new(Roster::of(catalogue, &ids)), within }
    }

    fn contents(&mut self, tree: &'a Declaration) {
        match &tree.kind {
            DeclarationKind::Module(name) => {
                let namesakes = self.scope.catalogue.modules_named(name.as_str());
                if let Some(declared) = self.scope.enclosure.within.take() {
                    self.declare(declared, namesakes, pin_of_declaration(name, tree));
                }
            }
            DeclarationKind::Import(list) | DeclarationKind::Export(list) => self.list(list),
            DeclarationKind::Data(data) => {
                self.bind_all(WordKind::TypeParameter, &data.type_parameters, tree.span);
                self.constructors(tree);
            }
            DeclarationKind::Exception(_) => self.constructors(tree),
            DeclarationKind::Synonym(synonym) => self.ty(&synonym.ty),
            DeclarationKind::Function(function) => self.function(function, tree.span),
            DeclarationKind::Interface(interface) => {
                self.supertypes(&interface.extends);
                interface.methods.iter().for_each(|method| self.method(method, None));
            }
            DeclarationKind::Class(class) => self.class(class),
            DeclarationKind::Trait(declared) => self.traits(&declared.value),
            DeclarationKind::Main(block) => self.block(&block.statements, block.span),
            DeclarationKind::Product(product) => {
                product.main.iter().for_each(|it| self.block(&it.statements, it.span))
            }
            DeclarationKind::Delta(delta) => self.delta(delta, tree.span),
            _ => {}
        }
    }

    fn bind_all(&mut self, kind: WordKind, names: &'a [Identifier], visible: Span) {
        names.iter().for_each(|name| self.bind_new(kind, None, name, visible));
    }

    fn list(&mut self, list: &'a ModuleNames) {
        list.from.iter().for_each(|from| self.module(from.as_str(), from.span));
        for name in list.names.iter().flatten() {
            self.qualifier(name);
            let whole = list
                .from
                .as_ref()
                .map_or(name.text.to_string(), |from| format!("{}.{}", from.text, name.last()));
            let word = self.text.last_word(name);
            let usage = Usage::Listed { qualifier: &self.text.text[Span { end: word.start, ..name.span }] };
            for meanings in ALL_SPACES.map(|space| self.scope.global(space, &whole)) {
                if let Some(first) = meanings.first() {
                    self.word(name.last(), word, first.kind, usage, meanings);
                }
            }
        }
    }

    fn constructors(&mut self, tree: &'a Declaration) {
        let owner = tree.name().map(Identifier::last);
        for constructor in constructors(tree) {
            if let DeclarationKind::Data(_) = tree.kind {
                let namesakes = self.scope.global(Space::Constructor, constructor.name.as_str());
                let pinned = pin_of_declaration(&constructor.name, tree);
                self.declare(Rc::new(self.text.constructor(owner, constructor)), namesakes, pinned);
            }
            for (ty, selector) in &constructor.arguments {
                self.ty(ty);
                if let Some(selector) = selector {
                    let declared =
                        Declared { owner, ..self.text.value(WordKind::Function, Some(ty), selector) };
                    self.declare(
                        Rc::new(declared),
                        self.scope.global(Space::Function, selector.as_str()),
                        None,
                    );
                }
            }
        }
    }

    fn function(&mut self, function: &'a FunctionDeclaration, span: Span) {
        self.bind_all(WordKind::TypeParameter, &function.type_parameters, span);
        if let (Some(functions), Some(declared)) =
            (&function.function_parameters, self.scope.enclosure.within.clone())
        {
            // A partial function calls itself without its first list.
            let itself = LocalName { declared, ty: ValueType::default(), visible: span };
            self.scope.locals.entry(function.name.last()).or_default().push(itself);
            self.bind_all(WordKind::Function, functions, span);
        }
        self.ty(&function.result);
        self.parameters(&function.parameters, span);
        match &function.body {
            FunctionBody::Expression(body) => self.expressions([body]),
            FunctionBody::Builtin(arguments) => self.expressions(arguments),
            FunctionBody::Error => {
                let start = function.parameters.last().map_or(&function.name, |last| &last.name).span.end;
                self.declare_unparsed(Span { start: start.min(span.end), ..span }, span.end);
            }
        }
    }
}
