//! Product lines, products and feature models.
//!
//! Their conditions are expressions, in which a feature `F` is a constructor, and an attribute
//! `F.size` is a variable with a qualifier.

use lam_base::Span;

use super::expression::{Expression, TypedName};
use super::name::Identifier;
use super::statement::CodeBlock;

#[derive(Clone, Debug, PartialEq)]
pub struct ProductLine {
    pub name: Identifier,
    pub features: Vec<Identifier>,
    pub clauses: Vec<DeltaClause>,
}

/// `delta D(F.size) after E when F && !G;`
#[derive(Clone, Debug, PartialEq)]
pub struct DeltaClause {
    pub delta: Identifier,
    pub arguments: Vec<Expression>,
    pub after: Vec<Identifier>,
    pub when: Option<Expression>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProductDeclaration {
    pub name: Identifier,
    pub value: ProductExpression,
    /// In the oldest form, a product brings its own main block.
    pub main: Option<CodeBlock>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ProductExpression {
    /// `(F, G)` after the product's name, or `{F, G}`.
    Features(Vec<ChosenFeature>),
    Product(Identifier),
    /// `P || Q`
    Union(Vec<ProductExpression>),
    /// `P && Q`
    Intersection(Vec<ProductExpression>),
    /// `P - Q - R`: the first without the others.
    Difference(Vec<ProductExpression>),
}

/// `F` or `F{size = 3}`
#[derive(Clone, Debug, PartialEq)]
pub struct ChosenFeature {
    pub name: Identifier,
    pub attributes: Vec<(Identifier, Expression)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    pub name: Identifier,
    /// It is marked `opt` in its group.
    pub is_optional: bool,
    pub group: Option<FeatureGroup>,
    pub attributes: Vec<FeatureAttribute>,
    pub constraints: Vec<FeatureConstraint>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FeatureGroup {
    pub cardinality: Cardinality,
    pub features: Vec<Feature>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cardinality {
    AllOf,
    OneOf,
    Between(Interval),
}

/// `[1 .. *]`, where `*` is nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Interval {
    pub min: Option<Expression>,
    pub max: Option<Expression>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FeatureAttribute {
    pub declared: TypedName,
    pub values: AttributeValues,
}

#[derive(Clone, Debug, PartialEq)]
pub enum AttributeValues {
    Any,
    Between(Interval),
    OneOf(Vec<Expression>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum FeatureConstraint {
    Always(Expression),
    IfIn(Expression),
    IfOut(Expression),
    Require(Identifier),
    Exclude(Identifier),
}
