//! The kinds of names that a module can declare. A name of one kind never hides one of another.

use smallvec::SmallVec;

use crate::syntax::tree::{ConstructorDeclaration, Declaration, DeclarationKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    /// Data types, synonyms and interfaces.
    Type,
    Class,
    Trait,
    /// Exceptions too.
    Constructor,
    /// Selectors too.
    Function,
    PartialFunction,
}

pub(crate) type DeclaredNames<'a> = SmallVec<[(Space, &'a str); 1]>;

/// Its own name comes first.
pub(crate) fn declared_names(declaration: &Declaration) -> DeclaredNames<'_> {
    let space = match &declaration.kind {
        DeclarationKind::Data(_) | DeclarationKind::Synonym(_) | DeclarationKind::Interface(_) => Space::Type,
        DeclarationKind::Class(_) => Space::Class,
        DeclarationKind::Trait(_) => Space::Trait,
        DeclarationKind::Exception(_) => Space::Constructor,
        DeclarationKind::Function(function) if function.function_parameters.is_some() => {
            Space::PartialFunction
        }
        DeclarationKind::Function(_) => Space::Function,
        _ => return DeclaredNames::new(),
    };
    let mut names: DeclaredNames = declaration.name().map(|name| (space, name.last())).into_iter().collect();
    for constructor in constructors(declaration) {
        if space == Space::Type {
            names.push((Space::Constructor, constructor.name.last()));
        }
        let selectors = constructor.arguments.iter().filter_map(|(_, selector)| selector.as_ref());
        names.extend(selectors.map(|selector| (Space::Function, selector.as_str())));
    }
    names
}

/// Those of a data type, or the one that an exception is.
pub(crate) fn constructors(declaration: &Declaration) -> &[ConstructorDeclaration] {
    match &declaration.kind {
        DeclarationKind::Data(data) => &data.constructors,
        DeclarationKind::Exception(constructor) => std::slice::from_ref(constructor),
        _ => &[],
    }
}
