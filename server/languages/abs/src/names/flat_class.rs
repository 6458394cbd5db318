//! A class with the members that its traits and the product's deltas give it.

use super::space::Space;
use super::table::{Definition, Table};
use super::traits::{Provenance, Traits, Versions, name_of, versions};
use crate::problem::Problem;
use crate::syntax::tree::{ClassChange, ClassDeclaration, FieldDeclaration, Identifier, ModuleChangeKind};

pub(crate) struct FlatClass<'a> {
    pub tree: &'a ClassDeclaration,
    pub from: Provenance<'a>,
    pub implements: Vec<(Provenance<'a>, &'a Identifier)>,
    pub fields: Vec<(Provenance<'a>, &'a FieldDeclaration)>,
    /// Two may have the same name, which is an error.
    pub methods: Vec<Versions<'a>>,
    /// Whether its own declaration says all there is to say.
    pub is_plain: bool,
    /// Whether an error may have cost it members.
    pub is_incomplete: bool,
}

impl<'a> FlatClass<'a> {
    pub(super) fn new(
        definition: &Definition<'a>,
        table: &Table<'a>,
        problems: &mut Vec<Problem>,
    ) -> Option<Self> {
        let (tree, from) =
            (definition.class()?, Provenance { home: definition.home, delta: definition.delta });
        let mut class = Self {
            tree,
            from,
            implements: tree.implements.iter().map(|name| (from, name)).collect(),
            fields: tree.fields.iter().map(|field| (from, field)).collect(),
            methods: versions(&tree.methods, from),
            is_plain: tree.traits.is_empty() && definition.changes.is_empty() && from.delta.is_none(),
            is_incomplete: tree.has_error,
        };
        let mut traits = Traits::new(table, problems);
        tree.traits.iter().for_each(|used| traits.apply(used, from, &mut class.methods));
        for change in &definition.changes {
            let ModuleChangeKind::ModifiesClass { adds, removes, changes, .. } = change.kind else {
                continue;
            };
            let from = Provenance { home: change.home, delta: Some(change.delta) };
            let meaning = |from: Provenance, name| table.lookup(from.home.module, Space::Type, name).ok();
            for removed in removes {
                let gone = meaning(from, removed);
                class.implements.retain(|&(from, name)| match gone {
                    Some(_) => meaning(from, name) != gone,
                    None => name.text != removed.text,
                });
            }
            class.implements.extend(adds.iter().map(|name| (from, name)));
            for change in changes {
                match change {
                    ClassChange::AddsField(field) => class.fields.push((from, field)),
                    ClassChange::RemovesField(gone) => {
                        class.fields.retain(|(_, field)| field.name.text != gone.name.text)
                    }
                    ClassChange::Methods(operation) => traits.operate(operation, from, &mut class.methods),
                }
            }
        }
        class.is_incomplete |= traits.has_failed;
        Some(class)
    }

    pub(crate) fn method_names(&self) -> impl Iterator<Item = &'a str> {
        self.methods.iter().map(name_of)
    }
}
