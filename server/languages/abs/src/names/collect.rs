//! Fills the table from the files of a program, the library and the product's deltas.

use lam_base::Code;
use lam_base::wording::listed;
use lam_front::ItemId;
use rustc_hash::FxHashMap;

use super::modules::{ModuleId, ModuleKind};
use super::space::{Space, declared_names};
use super::table::{DefinitionId, DefinitionText, DeltaChange, DeltaHeader, Home, Table};
use crate::library::LIBRARY;
use crate::loading::Loaded;
use crate::problem::{Problem, Spot, the};
use crate::syntax::AbsItem;
use crate::syntax::tree::{
    CodeBlock, Declaration, DeclarationKind, Identifier, ModuleChangeKind, ProductDeclaration,
};

/// How many products a note names.
const PRODUCTS: usize = 8;

#[derive(Default)]
pub(crate) struct Collected<'a> {
    pub table: Table<'a>,
    /// The first main block of the first file.
    pub main: Option<(Home, &'a CodeBlock)>,
    pub problems: Vec<Problem>,
    products: Vec<(Home, &'a ProductDeclaration)>,
    /// With the module whose header is the nearest above.
    deltas: FxHashMap<ItemId, (ModuleId, DeltaHeader<'a>)>,
    headers: FxHashMap<&'a str, Spot>,
    keeps_duplicates: bool,
}

impl<'a> Collected<'a> {
    pub(crate) fn new(loaded: &'a Loaded, product: Option<&str>) -> Self {
        let mut all = Self::default();
        all.add_files(loaded, |_| {});
        let deltas: Vec<_> = loaded.deltas.iter().filter_map(|&item| all.delta_at(item)).collect();
        all.add_imports_and_library(&deltas);
        deltas.into_iter().for_each(|(home, delta)| all.apply(delta, home));
        // In the oldest programs a product has its own main block.
        let own_main = all.products.iter().find(|(_, declared)| product == Some(declared.name.as_str()));
        all.main = own_main.and_then(|(home, declared)| Some((*home, declared.main.as_ref()?))).or(all.main);
        if let (None, Some((home, first))) = (product, all.products.first()) {
            let names = listed(
                all.products.iter().map(|(_, declared)| format!("`{}`", declared.name.text)),
                ", ",
                PRODUCTS,
            );
            let message = format!("only the core was checked, without the deltas of any product: {names}");
            all.problems.push(Problem::new(Code::UncheckedProduct, home.spot(first.name.span), message));
        }
        all
    }

    /// What the core or any delta declares, with nothing removed, since an editor works on all products
    /// at once. Also gives, by item, the module whose header is the nearest above.
    pub(crate) fn of_all_products(loaded: &'a Loaded) -> (Table<'a>, Vec<ModuleId>) {
        let (mut all, mut modules) = (Self { keeps_duplicates: true, ..Self::default() }, Vec::new());
        all.add_files(loaded, |module| modules.push(module));
        let deltas: Vec<_> = (0..modules.len()).filter_map(|item| all.delta_at(ItemId::new(item))).collect();
        all.add_imports_and_library(&deltas);
        let changes = deltas
            .iter()
            .flat_map(|&(home, delta)| delta.changes.iter().map(move |it| (home, delta, &it.kind)));
        for (home, delta, kind) in changes.clone() {
            if let ModuleChangeKind::Adds(declaration) | ModuleChangeKind::Replaces(declaration) = kind {
                all.define(declaration, all.home_of_added(declaration, home), Some(delta));
            }
        }
        for (home, delta, kind) in changes {
            let (space, name) = match kind {
                ModuleChangeKind::ModifiesClass { name, .. } => (Space::Class, name),
                ModuleChangeKind::ModifiesInterface { name, .. } => (Space::Type, name),
                _ => continue,
            };
            for id in all.table.meanings(home.module, space, name.as_str()) {
                all.table.get_mut(id).changes.push(DeltaChange { kind, home, delta });
            }
        }
        (all.table, modules)
    }

    /// `note` hears the module of each item in turn.
    fn add_files(&mut self, loaded: &'a Loaded, mut note: impl FnMut(ModuleId)) {
        for (index, member) in loaded.files.members().iter().enumerate() {
            // What stands above the first header is in a module that nothing can import.
            let mut module = self.table.modules.add("", ModuleKind::Program);
            for (id, item) in member.items() {
                self.note_doubts(item);
                if let Some(declaration) = &item.tree {
                    self.add_item(declaration, id, &mut module, index == 0);
                }
                note(module);
            }
        }
    }

    /// A delta's imports come first, as they decide which parts of the library there are.
    fn add_imports_and_library(&mut self, deltas: &[(Home, DeltaHeader<'a>)]) {
        for &(home, delta) in deltas {
            for change in &delta.changes {
                if let ModuleChangeKind::Adds(Declaration { kind: DeclarationKind::Import(import), .. }) =
                    &change.kind
                {
                    self.table.modules.add_import(home.module, import);
                }
            }
        }
        self.add_library();
    }

    fn home_of_added(&self, declaration: &Declaration, delta: Home) -> Home {
        let module = declaration.name().and_then(|name| self.table.modules.named(name.qualifier()?));
        Home { module: module.unwrap_or(delta.module), ..delta }
    }

    fn note_doubts(&mut self, item: &'a AbsItem) {
        let keeps_its_names = match item.tree.as_ref().map(|tree| &tree.kind) {
            Some(DeclarationKind::Class(class)) => !class.has_error,
            Some(DeclarationKind::Main(_) | DeclarationKind::Function(_)) => true,
            _ => false,
        };
        if !item.errors.is_empty() && !keeps_its_names {
            self.table.doubtful_words.extend(item.text.split(|c: char| !c.is_alphanumeric() && c != '_'));
        }
    }

    fn add_item(
        &mut self,
        declaration: &'a Declaration,
        item: ItemId,
        module: &mut ModuleId,
        is_first_file: bool,
    ) {
        let home = Home { module: *module, item: Some(item) };
        match &declaration.kind {
            DeclarationKind::Module(name) => {
                *module = self.table.modules.add(name.as_str(), ModuleKind::Program);
                let spot = home.spot(name.span);
                let first = *self.headers.entry(name.as_str()).or_insert(spot);
                if first != spot {
                    self.problems.push(Problem::duplicate(&the("module", name.as_str()), spot, first));
                }
            }
            DeclarationKind::Import(import) => self.table.modules.add_import(*module, import),
            DeclarationKind::Main(block) if is_first_file && self.main.is_none() => {
                self.main = Some((home, block))
            }
            DeclarationKind::Main(block) if is_first_file => {
                let brace = lam_base::Span { end: block.span.start + 1, ..block.span };
                let message =
                    "this main block is not checked, since only the first one of a file runs".to_owned();
                self.problems.push(Problem::new(Code::ExtraMain, home.spot(brace), message));
            }
            DeclarationKind::Product(product) => self.products.push((home, product)),
            DeclarationKind::ProductLine(line) => {
                self.table.features.extend(line.features.iter().map(Identifier::as_str));
            }
            DeclarationKind::Delta(delta) => drop(self.deltas.insert(item, (*module, delta))),
            _ => self.define(declaration, home, None),
        }
    }

    fn define(&mut self, declaration: &'a Declaration, home: Home, delta: Option<DeltaHeader<'a>>) {
        if let DeclarationKind::Export(export) = &declaration.kind {
            return self.table.modules.add_export(home.module, export);
        }
        let names = declared_names(declaration);
        let Some(&(space, name)) = names.first() else { return };
        // Other names that are defined twice count as unknown, which hides no wait.
        if let (Space::Class | Space::Trait, Some(first)) = (space, self.defined_in(home.module, space, name))
            && !self.keeps_duplicates
        {
            let what = the(if space == Space::Class { "class" } else { "trait" }, name);
            let spot = home.spot(declaration.name().map_or(declaration.span, |name| name.span));
            self.problems.push(Problem::duplicate(&what, spot, self.table.get(first).name_spot()));
            return;
        }
        self.table.add(DefinitionText::Parsed(declaration), &names, home, delta);
    }

    fn defined_in(&self, module: ModuleId, space: Space, name: &'a str) -> Option<DefinitionId> {
        self.table.candidates(space, name).find(|&id| self.table.get(id).home.module == module)
    }

    fn add_library(&mut self) {
        for library in LIBRARY.iter() {
            // Classes are lowered whether or not they are used.
            let has_classes = library.entries.iter().any(|entry| entry.names[0].0 == Space::Class);
            if has_classes && !self.table.modules.is_imported(library.name) {
                continue;
            }
            let kind = if library.is_implicit { ModuleKind::Implicit } else { ModuleKind::Library };
            let home = Home { module: self.table.modules.add(library.name, kind), item: None };
            for entry in &library.entries {
                self.table.add(DefinitionText::Library(entry), &entry.names, home, None);
            }
        }
    }

    fn delta_at(&self, item: ItemId) -> Option<(Home, DeltaHeader<'a>)> {
        let &(above, delta) = self.deltas.get(&item)?;
        let used = delta.uses.as_ref().and_then(|module| self.table.modules.named(module.as_str()));
        Some((Home { module: used.unwrap_or(above), item: Some(item) }, delta))
    }

    fn apply(&mut self, delta: DeltaHeader<'a>, home: Home) {
        for change in &delta.changes {
            let (space, noun, name) = match &change.kind {
                ModuleChangeKind::Adds(declaration) | ModuleChangeKind::Replaces(declaration) => {
                    let home = self.home_of_added(declaration, home);
                    if let (ModuleChangeKind::Replaces(_), Some(&(space, name))) =
                        (&change.kind, declared_names(declaration).first())
                        && let Some(old) = self.defined_in(home.module, space, name)
                    {
                        self.table.get_mut(old).is_removed = true;
                    }
                    self.define(declaration, home, Some(delta));
                    continue;
                }
                ModuleChangeKind::RemovesClass(name) | ModuleChangeKind::ModifiesClass { name, .. } => {
                    (Space::Class, "class", name)
                }
                ModuleChangeKind::RemovesInterface(name)
                | ModuleChangeKind::ModifiesInterface { name, .. } => (Space::Type, "interface", name),
            };
            match (self.table.lookup(home.module, space, name), &change.kind) {
                (Ok(id), ModuleChangeKind::RemovesClass(_) | ModuleChangeKind::RemovesInterface(_)) => {
                    self.table.get_mut(id).is_removed = true;
                }
                (Ok(id), kind) => self.table.get_mut(id).changes.push(DeltaChange { kind, home, delta }),
                (Err(miss), _) => self.problems.extend(miss.problem(Code::UndefinedName, noun, name, home)),
            }
        }
    }
}
