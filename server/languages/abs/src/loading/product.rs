//! Loads a program, with the deltas that its product asks for.

use lam_base::{Code, FileId, Span};
use lam_front::{Files, ItemId};
use rustc_hash::FxHashMap;

use super::clauses::{Features, chosen_clauses};
use super::conflicts::{first_conflict, touched_by};
use super::loader::{Loaded, Loader, name_spot};
use super::member_files::Member;
use super::search::{Sought, Surroundings};
use crate::problem::{Problem, Spot, the, there_is_no};
use crate::syntax::tree::{
    Declaration, DeclarationKind, Delta, MAX_DEPTH, ModuleChangeKind, ProductExpression,
};

pub(crate) fn load(
    first: FileId,
    product: Option<&str>,
    around: &mut Surroundings,
    files: &mut dyn Files,
) -> Loaded {
    let mut loader = Loader::new(first, around, files);
    loader.follow_imports();
    if let Some(product) = product {
        let mut selection = Selection { loader: &mut loader, products: FxHashMap::default() };
        if let Err(problem) = selection.load_deltas(product, first) {
            loader.loaded.problems.push(problem);
        }
    }
    loader.finish()
}

struct Selection<'a, 'b> {
    loader: &'a mut Loader<'b>,
    /// Nothing for a product whose features are still being worked out.
    products: FxHashMap<Box<str>, Option<Features>>,
}

impl Selection<'_, '_> {
    fn load_deltas(&mut self, product: &str, first: FileId) -> Result<(), Problem> {
        let start = Spot::new(ItemId::default(), Span::default());
        let is_main =
            |(_, declaration): (_, &Declaration)| matches!(declaration.kind, DeclarationKind::Main(_));
        let has_main = self.loader.loaded.files.members()[0].declarations().any(is_main);
        let home = match self.loader.find(Sought::Product(product), first, start) {
            // The programs that import the file will say so.
            Err(_) if !has_main => return Ok(()),
            found => found?,
        };
        let features = self.product(product, home.id(), start, 0)?;
        let asker = declared(&home, Sought::Product(product)).map_or(start, name_spot);
        let member = self.loader.find(Sought::ProductLine, home.id(), asker)?;
        let Some((item, Declaration { kind: DeclarationKind::ProductLine(line), .. })) =
            declared(&member, Sought::ProductLine)
        else {
            return Ok(());
        };
        let is_declared = |name: &str| line.features.iter().any(|known| known.text == name);
        if let Some(stray) =
            features.iter().find(|name| !is_declared(name) && !self.is_in_a_feature_model(name))
        {
            let message = format!(
                "the program is not proved deadlock-free: {} in the product line",
                there_is_no("feature", stray)
            );
            self.loader.loaded.problems.push(
                Problem::new(Code::Undecided, asker, message)
                    .with_help("correct the feature's name, or add it to the product line"),
            );
        }
        let mut applied = Vec::new();
        for chosen in chosen_clauses(line, item, &features)? {
            let clause = chosen.clause;
            let sought = Sought::Delta(clause.delta.as_str());
            let home = self.loader.find(sought, member.id(), Spot::new(item, clause.delta.span))?;
            if let Some((item, Declaration { kind: DeclarationKind::Delta(delta), .. })) =
                declared(&home, sought)
            {
                self.load_modules_of(delta, home.id(), item);
                self.loader.loaded.deltas.push(item);
                applied.push((chosen, touched_by(delta)));
            }
        }
        self.loader.loaded.problems.extend(first_conflict(&applied, item));
        Ok(())
    }

    /// A product may have features that no delta depends on, and that only the feature model declares.
    fn is_in_a_feature_model(&self, feature: &str) -> bool {
        let mut items = self.loader.loaded.files.members().iter().flat_map(Member::items);
        items.any(|(_, item)| {
            matches!(item.tree, Some(Declaration { kind: DeclarationKind::RootFeature(_), .. }))
                && item.text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == feature)
        })
    }

    /// The modules that a delta changes or imports.
    fn load_modules_of(&mut self, delta: &Delta<Declaration>, file: FileId, item: ItemId) {
        if let Some(module) = &delta.uses {
            self.loader.need_module(module.as_str(), file, Spot::new(item, module.span));
        }
        for change in &delta.changes {
            let name = match &change.kind {
                ModuleChangeKind::Adds(Declaration { kind: DeclarationKind::Import(import), .. }) => {
                    self.loader.import(import, file, item);
                    None
                }
                ModuleChangeKind::Adds(declaration) | ModuleChangeKind::Replaces(declaration) => {
                    declaration.name()
                }
                ModuleChangeKind::RemovesClass(name)
                | ModuleChangeKind::RemovesInterface(name)
                | ModuleChangeKind::ModifiesClass { name, .. }
                | ModuleChangeKind::ModifiesInterface { name, .. } => Some(name),
            };
            name.into_iter().for_each(|name| self.loader.need_qualifier(name, file, item));
        }
    }

    fn product(&mut self, name: &str, from: FileId, spot: Spot, depth: usize) -> Result<Features, Problem> {
        if let Some(known) = self.products.get(name) {
            let circle = format!("{} is defined in terms of itself", the("product", name));
            return known.clone().ok_or(
                Problem::new(Code::UndefinedName, spot, circle).with_help("list its features instead"),
            );
        }
        self.products.insert(name.into(), None);
        let home = self.loader.find(Sought::Product(name), from, spot)?;
        let Some((item, Declaration { kind: DeclarationKind::Product(product), .. })) =
            declared(&home, Sought::Product(name))
        else {
            return Err(Problem::new(Code::MissingModule, spot, there_is_no("product", name)));
        };
        let features = self.features(&product.value, home.id(), item, depth)?;
        self.products.insert(name.into(), Some(features.clone()));
        Ok(features)
    }

    /// It recurses at most twice [`MAX_DEPTH`] deep: through products, and then within the last.
    fn features(
        &mut self,
        of: &ProductExpression,
        file: FileId,
        item: ItemId,
        depth: usize,
    ) -> Result<Features, Problem> {
        let (parts, combine): (_, fn(&Features, &Features) -> Features) = match of {
            ProductExpression::Features(chosen) => {
                return Ok(chosen.iter().map(|feature| feature.name.as_str().into()).collect());
            }
            ProductExpression::Product(name) if depth >= MAX_DEPTH => {
                let message = format!("products build on each other more than {MAX_DEPTH} deep");
                return Err(Problem::new(Code::Limit, Spot::new(item, name.span), message)
                    .with_help("list the features of one of them instead"));
            }
            ProductExpression::Product(name) => {
                return self.product(name.as_str(), file, Spot::new(item, name.span), depth + 1);
            }
            ProductExpression::Union(parts) => (parts, |left, right| left | right),
            ProductExpression::Intersection(parts) => (parts, |left, right| left & right),
            ProductExpression::Difference(parts) => (parts, |left, right| left - right),
        };
        let parts = parts.iter().map(|part| self.features(part, file, item, depth + 1));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        Ok(parts.into_iter().reduce(|left, right| combine(&left, &right)).unwrap_or_default())
    }
}

fn declared<'a>(member: &'a Member, sought: Sought) -> Option<(ItemId, &'a Declaration)> {
    member.declarations().find(|(_, declaration)| sought.is(declaration))
}
