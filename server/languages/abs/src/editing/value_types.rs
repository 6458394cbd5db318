//! Works out the types of expressions, as far as is needed to tell which interface a receiver has.
//!
//! It recurses as deep as the parser lets expressions and types nest.

use std::rc::Rc;

use crate::names::space::{Space, constructors};
use crate::names::{DefinitionId, ModuleId, Table};
use crate::syntax::tree::{
    ConstructorDeclaration, DeclarationKind, Expression, ExpressionKind, Identifier, TypeUse,
};

/// A type with more parts is unknown. Synonyms could otherwise make one of any size.
const MAX_TYPE_PARTS: usize = 32;

/// The default is a type that is not known.
#[derive(Clone, Default)]
pub(super) struct ValueType {
    pub definition: Option<DefinitionId>,
    arguments: Rc<[ValueType]>,
    parts: usize,
}

/// What the type parameters of a function or a data type stand for.
type Substitution<'t> = Vec<(&'t str, ValueType)>;

impl ValueType {
    fn new(definition: Option<DefinitionId>, arguments: Rc<[Self]>) -> Self {
        let parts = 1 + arguments.iter().map(|argument| argument.parts).sum::<usize>();
        if parts > MAX_TYPE_PARTS { Self::default() } else { Self { definition, arguments, parts } }
    }

    /// The `A` of `List<A>`.
    pub(super) fn element(&self) -> Self {
        self.arguments.first().cloned().unwrap_or_default()
    }
}

/// The types that one module sees.
#[derive(Clone, Copy)]
pub(super) struct Typer<'t> {
    pub table: &'t Table<'t>,
    pub module: ModuleId,
}

impl<'t> Typer<'t> {
    fn find(self, space: Space, name: &str) -> Option<DefinitionId> {
        self.table.meanings(self.module, space, name).first().copied()
    }

    fn beside(self, id: DefinitionId) -> Self {
        Self { module: self.table.get(id).home.module, ..self }
    }

    pub(super) fn named(self, name: &str) -> ValueType {
        ValueType::new(self.find(Space::Type, name), Rc::default())
    }

    pub(super) fn written(self, ty: &TypeUse) -> ValueType {
        self.substituted(ty, &Vec::new())
    }

    fn substituted(self, ty: &TypeUse, substitution: &Substitution) -> ValueType {
        let mut parts_left = MAX_TYPE_PARTS;
        self.expanded(ty, substitution, &mut parts_left)
    }

    fn expanded(self, ty: &TypeUse, substitution: &Substitution, parts_left: &mut usize) -> ValueType {
        if let Some((_, given)) = substitution.iter().find(|(name, _)| *name == ty.name.as_str()) {
            return given.clone();
        }
        let Some(id) = self.find(Space::Type, ty.name.as_str()).filter(|_| *parts_left > 0) else {
            return ValueType::default();
        };
        *parts_left -= 1;
        if let Some(DeclarationKind::Synonym(synonym)) = self.table.get(id).kind() {
            return self.beside(id).expanded(&synonym.ty, &Vec::new(), parts_left);
        }
        ValueType::new(
            Some(id),
            ty.arguments.iter().map(|it| self.expanded(it, substitution, parts_left)).collect(),
        )
    }

    /// `variable` gives the type of a variable or a field. A `let` or a `case` is unknown, since it has its own.
    pub(super) fn of(
        self,
        expression: &Expression,
        variable: &dyn Fn(&Expression) -> ValueType,
    ) -> ValueType {
        let all =
            |arguments: &[Expression]| arguments.iter().map(|it| self.of(it, variable)).collect::<Vec<_>>();
        let known = match &expression.kind {
            ExpressionKind::Variable(_) | ExpressionKind::Field(_) => Some(variable(expression)),
            ExpressionKind::Cast { interface, .. } => Some(self.named(interface.as_str())),
            ExpressionKind::Call { function, arguments } => {
                self.result(Space::Function, function, &all(arguments))
            }
            ExpressionKind::PartialCall { function, arguments, .. } => {
                self.result(Space::PartialFunction, function, &all(arguments))
            }
            ExpressionKind::ListCall { function, elements } => {
                let list = ValueType::new(
                    self.find(Space::Type, "List"),
                    all(&elements[..elements.len().min(1)]).into(),
                );
                self.result(Space::Function, function, &[list])
            }
            ExpressionKind::Constructor { name, arguments } => self.constructed(name, &all(arguments)),
            ExpressionKind::When { branches, otherwise } => {
                let values = branches.iter().map(|(_, value)| value).chain([&**otherwise]);
                values.map(|value| self.of(value, variable)).find(|ty| ty.definition.is_some())
            }
            _ => None,
        };
        known.unwrap_or_default()
    }

    /// `head(xs)` has the result `A` and the parameter `List<A>`. If `xs` is a `List<Bank>`, then `A` is `Bank`.
    fn result(self, space: Space, name: &Identifier, arguments: &[ValueType]) -> Option<ValueType> {
        let id = self.find(space, name.as_str())?;
        let tree = self.table.get(id).tree()?;
        if let DeclarationKind::Function(function) = &tree.kind {
            let parameters = function.parameters.iter().map(|parameter| &parameter.ty);
            let substitution = matched(&function.type_parameters, parameters.zip(arguments));
            return Some(self.beside(id).substituted(&function.result, &substitution));
        }
        let mut selectors = constructors(tree).iter().flat_map(|constructor| &constructor.arguments);
        let (ty, _) = selectors.find(|(_, it)| it.as_ref().is_some_and(|it| it.text == name.last()))?;
        Some(self.part(id, ty, arguments.first()?))
    }

    fn constructed(self, name: &Identifier, arguments: &[ValueType]) -> Option<ValueType> {
        let (id, declared) = self.constructor(name)?;
        let substitution =
            matched(self.type_parameters(id), declared.arguments.iter().map(|(ty, _)| ty).zip(arguments));
        Some(ValueType::new(Some(id), substitution.into_iter().map(|(_, ty)| ty).collect()))
    }

    /// The types of the arguments of a constructor, in a value of some type.
    pub(super) fn arguments(self, constructor: &Identifier, whole: &ValueType) -> Vec<ValueType> {
        let Some((id, declared)) = self.constructor(constructor) else { return Vec::new() };
        declared.arguments.iter().map(|(ty, _)| self.part(id, ty, whole)).collect()
    }

    fn constructor(self, name: &Identifier) -> Option<(DefinitionId, &'t ConstructorDeclaration)> {
        let id = self.find(Space::Constructor, name.as_str())?;
        Some((id, constructors(self.table.get(id).tree()?).iter().find(|it| it.name.last() == name.last())?))
    }

    fn part(self, data: DefinitionId, ty: &TypeUse, whole: &ValueType) -> ValueType {
        let given = whole.arguments.iter().cloned().chain(std::iter::repeat_with(ValueType::default));
        let names = self.type_parameters(data).iter().map(Identifier::as_str);
        self.beside(data).substituted(ty, &names.zip(given).collect())
    }

    fn type_parameters(self, id: DefinitionId) -> &'t [Identifier] {
        if let Some(DeclarationKind::Data(data)) = self.table.get(id).kind() {
            &data.type_parameters
        } else {
            &[]
        }
    }
}

fn matched<'t>(
    parameters: &'t [Identifier],
    pairs: impl Iterator<Item = (&'t TypeUse, &'t ValueType)>,
) -> Substitution<'t> {
    let mut substitution: Substitution =
        parameters.iter().map(|name| (name.as_str(), ValueType::default())).collect();
    let mut pending: Vec<_> = pairs.collect();
    while let Some((declared, given)) = pending.pop() {
        match substitution.iter_mut().find(|(name, _)| *name == declared.name.as_str()) {
            Some((_, ty)) if ty.definition.is_none() => *ty = given.clone(),
            _ => pending.extend(declared.arguments.iter().zip(given.arguments.iter())),
        }
    }
    substitution
}
