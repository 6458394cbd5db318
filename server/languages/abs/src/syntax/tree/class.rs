//! Interfaces, classes and traits.

use lam_base::Span;

use super::expression::{Annotation, Expression, TypeUse, TypedName};
use super::name::Identifier;
use super::pattern::Arm;
use super::statement::{CodeBlock, SourceStatement};

#[derive(Clone, Debug, PartialEq)]
pub struct InterfaceDeclaration {
    pub name: Identifier,
    pub extends: Vec<Identifier>,
    pub methods: Vec<MethodSignature>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MethodSignature {
    pub annotations: Vec<Annotation>,
    pub result: TypeUse,
    pub name: Identifier,
    pub parameters: Vec<TypedName>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassDeclaration {
    pub name: Identifier,
    pub parameters: Vec<TypedName>,
    pub implements: Vec<Identifier>,
    pub fields: Vec<FieldDeclaration>,
    pub init: Option<CodeBlock>,
    pub recover: Vec<Arm<SourceStatement>>,
    /// One for each `uses`.
    pub traits: Vec<TraitExpression>,
    pub methods: Vec<MethodDeclaration>,
    /// It has a syntax error outside its methods and its init block, so members may be missing.
    pub has_error: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FieldDeclaration {
    pub annotations: Vec<Annotation>,
    pub ty: TypeUse,
    pub name: Identifier,
    pub value: Option<Expression>,
    pub span: Span,
}

/// A syntax error anywhere in it, its parameters included, sets `body.has_error`.
#[derive(Clone, Debug, PartialEq)]
pub struct MethodDeclaration {
    pub signature: MethodSignature,
    pub body: CodeBlock,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TraitDeclaration {
    pub name: Identifier,
    pub value: TraitExpression,
}

/// `T adds U removes Unit m();`
#[derive(Clone, Debug, PartialEq)]
pub struct TraitExpression {
    pub base: MethodSet,
    pub operations: Vec<TraitOperation>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum MethodSet {
    Trait(Identifier),
    Methods(Vec<MethodDeclaration>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum TraitOperation {
    Adds(MethodSet),
    Modifies(MethodSet),
    Removes(Vec<MethodSignature>),
}
