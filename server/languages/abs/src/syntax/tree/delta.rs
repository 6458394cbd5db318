//! Deltas: the changes that a product makes to the core.

use lam_base::Span;

use super::class::{FieldDeclaration, MethodSignature, TraitOperation};
use super::expression::TypedName;
use super::name::Identifier;

/// `D` is [`Declaration`](super::Declaration), which in turn can be a delta.
#[derive(Clone, Debug, PartialEq)]
pub struct Delta<D> {
    pub name: Identifier,
    pub parameters: Vec<DeltaParameter>,
    /// The module of the names that are not qualified.
    pub uses: Option<Identifier>,
    pub changes: Vec<ModuleChange<D>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DeltaParameter {
    Value(TypedName),
    /// `C hasField Int f`
    HasField {
        class: Identifier,
        field: TypedName,
    },
    /// `C hasMethod Unit m()`
    HasMethod {
        class: Identifier,
        method: MethodSignature,
    },
    /// `C hasInterface I`
    HasInterface {
        class: Identifier,
        interface: Identifier,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct ModuleChange<D> {
    pub kind: ModuleChangeKind<D>,
    pub span: Span,
}

/// The names in it may be qualified, those of added declarations too.
#[derive(Clone, Debug, PartialEq)]
pub enum ModuleChangeKind<D> {
    /// A class, interface, function, data type, synonym, exception, trait, import or export.
    Adds(D),
    /// `modifies` with a whole data type, synonym or function.
    Replaces(D),
    RemovesClass(Identifier),
    RemovesInterface(Identifier),
    ModifiesClass {
        name: Identifier,
        adds: Vec<Identifier>,
        removes: Vec<Identifier>,
        changes: Vec<ClassChange>,
    },
    ModifiesInterface {
        name: Identifier,
        adds: Vec<MethodSignature>,
        removes: Vec<MethodSignature>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum ClassChange {
    AddsField(FieldDeclaration),
    RemovesField(FieldDeclaration),
    Methods(TraitOperation),
}
