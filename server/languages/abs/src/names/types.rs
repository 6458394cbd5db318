//! Which references the values of a type can hold, and what an interface has.

use std::sync::Arc;

use super::answer::{Answer, InterfaceFacts};
use super::closure::{Closure, Join};
use super::modules::ModuleId;
use super::space::Space;
use super::table::{Definition, DefinitionId, Table};
use crate::core::Holds;
use crate::syntax::tree::{DeclarationKind, Identifier, MethodSignature, ModuleChangeKind, TypeUse};

pub(super) struct Types<'a> {
    table: &'a Table<'a>,
    holds: Closure<Holds>,
    interfaces: Closure<InterfaceFacts>,
}

impl<'a> Types<'a> {
    pub(super) fn new(table: &'a Table<'a>) -> Self {
        Self { table, holds: Closure::default(), interfaces: Closure::default() }
    }

    pub(super) fn answer(&mut self, id: DefinitionId) -> Answer {
        let holds = self.holds.of(id, |id| own_holds(self.table, id)).clone();
        Answer::Type { holds, is_future: built_in_name(self.table.get(id)) == Some("Fut") }
    }

    /// What a type holds apart from what its variables stand for.
    pub(super) fn holds_without(
        &mut self,
        variables: &[Identifier],
        ty: &TypeUse,
        module: ModuleId,
    ) -> Holds {
        let mut parts = TypeParts::new(self.table, module, variables);
        parts.add(ty);
        for id in parts.named {
            parts.own.join(self.holds.of(id, |id| own_holds(self.table, id)));
        }
        parts.own
    }

    pub(super) fn interface(&mut self, id: DefinitionId) -> &InterfaceFacts {
        self.interfaces.of(id, |id| own_interface(self.table, id))
    }
}

/// The name of a type that has no constructors, such as `Int` or `Fut`. A program may declare these itself.
fn built_in_name<'a>(definition: &Definition<'a>) -> Option<&'a str> {
    match definition.kind()? {
        DeclarationKind::Data(data) if data.constructors.is_empty() => Some(data.name.last()),
        _ => None,
    }
}

fn own_holds(table: &Table, id: DefinitionId) -> (Holds, Vec<DefinitionId>) {
    let definition = table.get(id);
    let mut parts = TypeParts::new(table, definition.home.module, &[]);
    match (definition.kind(), built_in_name(definition)) {
        (_, Some("Fut" | "Destiny")) => parts.own = Holds::Only { interfaces: Arc::default(), futures: true },
        (_, Some("Exception")) => parts.own = Holds::Anything,
        // Every class implements `Object` without saying so.
        (Some(DeclarationKind::Interface(interface)), _) if interface.name.last() != "Object" => {
            parts.own =
                Holds::Only { interfaces: definition.interface.into_iter().collect(), futures: false };
        }
        (Some(DeclarationKind::Synonym(synonym)), _) => parts.add(&synonym.ty),
        (Some(DeclarationKind::Data(data)), _) => {
            parts.variables = &data.type_parameters;
            data.constructors
                .iter()
                .flat_map(|constructor| &constructor.arguments)
                .for_each(|(ty, _)| parts.add(ty));
        }
        _ => parts.own = Holds::Anything,
    }
    (parts.own, parts.named)
}

/// The definitions whose values can be inside those of some types.
struct TypeParts<'a> {
    table: &'a Table<'a>,
    module: ModuleId,
    /// They count for nothing here, since each use of a type adds what its arguments hold.
    variables: &'a [Identifier],
    own: Holds,
    named: Vec<DefinitionId>,
}

impl<'a> TypeParts<'a> {
    fn new(table: &'a Table<'a>, module: ModuleId, variables: &'a [Identifier]) -> Self {
        Self { table, module, variables, own: Holds::Nothing, named: Vec::new() }
    }

    /// It recurses as deep as the parser lets types nest.
    fn add(&mut self, ty: &TypeUse) {
        if self.variables.iter().any(|variable| variable.text == ty.name.text) {
            return;
        }
        let Ok(id) = self.table.lookup(self.module, Space::Type, &ty.name) else {
            self.own = Holds::Anything;
            return;
        };
        self.named.push(id);
        if built_in_name(self.table.get(id)) != Some("Fut") {
            ty.arguments.iter().for_each(|argument| self.add(argument));
        }
    }
}

fn own_interface(table: &Table, id: DefinitionId) -> (InterfaceFacts, Vec<DefinitionId>) {
    let (definition, mut facts) = (table.get(id), InterfaceFacts::default());
    let Some(DeclarationKind::Interface(interface)) = definition.kind() else {
        return (InterfaceFacts { has_unknown: true, ..facts }, Vec::new());
    };
    let entry = |method: &MethodSignature| (method.name.as_str().into(), is_http_callable(method));
    facts.interfaces.extend(definition.interface);
    facts.methods.extend(interface.methods.iter().map(entry));
    for change in &definition.changes {
        if let ModuleChangeKind::ModifiesInterface { adds, removes, .. } = change.kind {
            removes.iter().for_each(|method| _ = facts.methods.remove(method.name.as_str()));
            facts.methods.extend(adds.iter().map(entry));
        }
    }
    let extended =
        interface.extends.iter().map(|name| table.lookup(definition.home.module, Space::Type, name));
    let extended: Vec<_> = extended.flatten().collect();
    facts.has_unknown = extended.len() < interface.extends.len();
    (facts, extended)
}

pub(crate) fn is_http_callable(method: &MethodSignature) -> bool {
    method.annotations.iter().any(|annotation| annotation.name() == Some("HTTPCallable"))
}
