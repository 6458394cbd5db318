//! The fields and methods that the code of a class, an interface or a trait can name.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lam_base::Span;
use lam_front::Declared;

use super::catalogue::Catalogue;
use super::item_text::{ItemText, span_of};
use crate::names::space::Space;
use crate::names::{DefinitionId, ModuleId};
use crate::syntax::tree::{
    ClassChange, DeclarationKind, Identifier, MethodSet, MethodSignature, ModuleChangeKind, TraitExpression,
    TraitOperation, TypeUse,
};

/// It has every version of a member that a trait or a delta gives, and those that interfaces declare.
#[derive(Default)]
pub(super) struct Roster<'a> {
    pub fields: BTreeMap<&'a str, Vec<RosterField<'a>>>,
    pub methods: BTreeMap<&'a str, Vec<Rc<Declared<'a>>>>,
    /// The definitions that went into it, nearest first.
    pub sources: Vec<DefinitionId>,
}

pub(super) struct RosterField<'a> {
    pub declared: Rc<Declared<'a>>,
    pub ty: &'a TypeUse,
    pub module: ModuleId,
}

impl<'a> Roster<'a> {
    pub(super) fn of(catalogue: &Catalogue<'a>, roots: &[DefinitionId]) -> Self {
        let mut builder = RosterBuilder { catalogue, roster: Self::default(), seen: BTreeSet::new() };
        builder.reach(roots.iter().copied());
        let mut next = 0;
        while let Some(&id) = builder.roster.sources.get(next) {
            builder.add(id);
            next += 1;
        }
        builder.roster
    }
}

struct RosterBuilder<'a, 'c> {
    catalogue: &'c Catalogue<'a>,
    roster: Roster<'a>,
    seen: BTreeSet<DefinitionId>,
}

impl<'a> RosterBuilder<'a, '_> {
    fn reach(&mut self, ids: impl IntoIterator<Item = DefinitionId>) {
        self.roster.sources.extend(ids.into_iter().filter(|&id| self.seen.insert(id)));
    }

    fn follow(&mut self, text: ItemText, space: Space, names: &[Identifier]) {
        for name in names {
            self.reach(self.catalogue.table.meanings(text.module, space, name.as_str()));
        }
    }

    fn add(&mut self, id: DefinitionId) {
        let definition = self.catalogue.table.get(id);
        let Some((tree, owner)) = definition.tree().and_then(|tree| Some((tree, tree.name()?.last()))) else {
            return;
        };
        let text = self.catalogue.text_of(definition);
        match &tree.kind {
            DeclarationKind::Interface(interface) => {
                interface.methods.iter().for_each(|method| self.method(text, owner, method, None));
                self.follow(text, Space::Type, &interface.extends);
            }
            DeclarationKind::Class(class) => {
                class.parameters.iter().for_each(|it| self.field(text, owner, &it.ty, &it.name, span_of(it)));
                class.fields.iter().for_each(|it| self.field(text, owner, &it.ty, &it.name, it.span));
                class
                    .methods
                    .iter()
                    .for_each(|it| self.method(text, owner, &it.signature, Some(it.body.span)));
                class.traits.iter().for_each(|used| self.traits(text, owner, used));
                self.follow(text, Space::Type, &class.implements);
            }
            DeclarationKind::Trait(declared) => self.traits(text, owner, &declared.value),
            _ => {}
        }
        for change in &definition.changes {
            match (self.catalogue.text_at(change.home), change.kind) {
                (Some(text), ModuleChangeKind::ModifiesInterface { adds, .. }) => {
                    adds.iter().for_each(|method| self.method(text, owner, method, None));
                }
                (Some(text), ModuleChangeKind::ModifiesClass { adds, changes, .. }) => {
                    changes.iter().for_each(|change| self.change(text, owner, change));
                    self.follow(text, Space::Type, adds);
                }
                _ => {}
            }
        }
    }

    fn change(&mut self, text: ItemText<'a>, owner: &'a str, change: &'a ClassChange) {
        match change {
            ClassChange::AddsField(field) => self.field(text, owner, &field.ty, &field.name, field.span),
            ClassChange::RemovesField(_) => {}
            ClassChange::Methods(operation) => self.operation(text, owner, operation),
        }
    }

    fn traits(&mut self, text: ItemText<'a>, owner: &'a str, expression: &'a TraitExpression) {
        self.set(text, owner, &expression.base);
        expression.operations.iter().for_each(|operation| self.operation(text, owner, operation));
    }

    fn operation(&mut self, text: ItemText<'a>, owner: &'a str, operation: &'a TraitOperation) {
        if let TraitOperation::Adds(set) | TraitOperation::Modifies(set) = operation {
            self.set(text, owner, set);
        }
    }

    fn set(&mut self, text: ItemText<'a>, owner: &'a str, set: &'a MethodSet) {
        match set {
            MethodSet::Trait(name) => self.follow(text, Space::Trait, std::slice::from_ref(name)),
            MethodSet::Methods(all) => {
                all.iter().for_each(|it| self.method(text, owner, &it.signature, Some(it.body.span)));
            }
        }
    }

    fn field(
        &mut self,
        text: ItemText<'a>,
        owner: &'a str,
        ty: &'a TypeUse,
        name: &'a Identifier,
        whole: Span,
    ) {
        let field =
            RosterField { declared: Rc::new(text.field(owner, ty, name, whole)), ty, module: text.module };
        self.roster.fields.entry(name.as_str()).or_default().push(field);
    }

    fn method(&mut self, text: ItemText<'a>, owner: &'a str, tree: &'a MethodSignature, body: Option<Span>) {
        self.roster
            .methods
            .entry(tree.name.as_str())
            .or_default()
            .push(Rc::new(text.method(owner, tree, body)));
    }
}
