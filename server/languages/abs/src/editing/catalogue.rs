//! The modules of a program and what they declare, in any of its products.

use std::rc::Rc;

use lam_front::{Declared, ItemId, Items, WordKind};
use rustc_hash::FxHashMap;

use super::item_text::ItemText;
use crate::library::LIBRARY;
use crate::loading::Loaded;
use crate::names::space::{Space, constructors, declared_names};
use crate::names::{Collected, Definition, DefinitionId, Home, ModuleId, Table};
use crate::syntax::tree::DeclarationKind;

pub(crate) struct Catalogue<'a> {
    pub(super) loaded: &'a Loaded,
    pub(super) table: Table<'a>,
    /// By item: the module whose header is the nearest above.
    modules: Vec<ModuleId>,
    headers: FxHashMap<&'a str, Vec<Rc<Declared<'a>>>>,
}

impl<'a> Catalogue<'a> {
    pub(crate) fn new(loaded: &'a Loaded) -> Self {
        let (table, modules) = Collected::of_all_products(loaded);
        let mut catalogue = Self { loaded, table, modules, headers: FxHashMap::default() };
        for (item, tree) in loaded.files.members().iter().flat_map(|member| member.declarations()) {
            if let DeclarationKind::Module(name) = &tree.kind {
                let header = catalogue.item_text(item).declaration(tree);
                catalogue.headers.entry(name.as_str()).or_default().extend(header);
            }
        }
        for module in LIBRARY.iter() {
            let header = || vec![built_in(WordKind::Module, module.name, module.name)];
            catalogue.headers.entry(module.name).or_insert_with(header);
        }
        catalogue
    }

    pub(super) fn item_text(&self, item: ItemId) -> ItemText<'a> {
        let view = self.loaded.files.get(item);
        ItemText { text: view.text, start: Some(view.start), module: self.modules[item.index()] }
    }

    pub(super) fn text_at(&self, home: Home) -> Option<ItemText<'a>> {
        Some(ItemText { module: home.module, ..self.item_text(home.item?) })
    }

    pub(super) fn text_of(&self, definition: &Definition<'a>) -> ItemText<'a> {
        self.text_at(definition.home).unwrap_or(ItemText {
            text: definition.library_text().unwrap_or_default(),
            start: None,
            module: definition.home.module,
        })
    }

    pub(super) fn modules_named(&self, name: &str) -> Vec<Rc<Declared<'a>>> {
        self.headers.get(name).cloned().unwrap_or_default()
    }

    /// Those of the program come first.
    pub(super) fn all_modules(&self) -> Vec<Rc<Declared<'a>>> {
        let mut all: Vec<_> = self.headers.values().flatten().cloned().collect();
        all.sort_by_key(|module| (module.places.is_none(), module.name));
        all
    }

    /// What a definition declares under one of its names. Several constructors can share a selector.
    pub(super) fn declared(&self, id: DefinitionId, space: Space, name: &str) -> Vec<Rc<Declared<'a>>> {
        let (definition, text) = (self.table.get(id), self.text_of(self.table.get(id)));
        let Some(tree) = definition.tree() else { return Vec::new() };
        if space == definition.space {
            return text.declaration(tree).into_iter().collect();
        }
        let (owner, all) = (tree.name().map(|name| name.last()), constructors(tree).iter());
        if space == Space::Constructor {
            let named = all.filter(|constructor| constructor.name.last() == name);
            return named.map(|constructor| Rc::new(text.constructor(owner, constructor))).collect();
        }
        let selectors = all.flat_map(|constructor| &constructor.arguments).filter_map(|(ty, selector)| {
            let selector = selector.as_ref().filter(|selector| selector.text == name)?;
            Some(Rc::new(Declared { owner, ..text.value(WordKind::Function, Some(ty), selector) }))
        });
        selectors.collect()
    }

    /// What a module can name in some spaces, after a qualifier if one is given. The library comes last.
    pub(super) fn visible(
        &self,
        module: ModuleId,
        qualifier: &str,
        spaces: &[Space],
    ) -> Vec<Rc<Declared<'a>>> {
        let mut all = Vec::new();
        for (id, definition) in self.table.definitions() {
            let names = definition.tree().into_iter().flat_map(declared_names);
            for (space, name) in names.filter(|(space, _)| spaces.contains(space)) {
                if self.table.meanings(module, space, &format!("{qualifier}{name}")).first() == Some(&id) {
                    all.extend(self.declared(id, space, name).into_iter().next());
                }
            }
        }
        all.sort_by_key(|declared| (declared.places.is_none(), declared.name, declared.kind));
        all.dedup();
        all
    }
}

/// Something that the language has, though no text declares it.
pub(super) fn built_in<'a>(kind: WordKind, name: &'a str, header: &'a str) -> Rc<Declared<'a>> {
    Rc::new(Declared { name, kind, owner: None, places: None, header, parameters: None, is_abstract: false })
}
