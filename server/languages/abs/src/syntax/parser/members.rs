//! Fields, methods and the operations on traits, which classes, traits and deltas share.

use chumsky::prelude::*;

use super::parts::{ahead, covered, list, name, optional, type_name};
use super::recovery::{at_closing_brace, braced, recovering, semicolon, with_errors};
use super::skipping;
use super::state::{Kinds, Production};
use super::statements::{arms, code_block, statement};
use super::types::CommonRules;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::KindSet;
use crate::syntax::tokens::shapes::starts_typed_name;
use crate::syntax::tree::{
    Arm, CodeBlock, FieldDeclaration, MethodDeclaration, MethodSet, MethodSignature, SourceStatement,
    TraitExpression, TraitOperation,
};

pub(super) struct MemberRules<'a> {
    pub block: Production<'a, CodeBlock>,
    pub arms: Production<'a, Vec<Arm<SourceStatement>>>,
    pub field: Production<'a, FieldDeclaration>,
    /// Without a `;`.
    pub signature: Production<'a, MethodSignature>,
    /// `{ signature; … }`
    pub signatures: Production<'a, Vec<MethodSignature>>,
    pub method: Production<'a, MethodDeclaration>,
    pub trait_operation: Production<'a, TraitOperation>,
    pub trait_expression: Production<'a, TraitExpression>,
}

impl<'a> MemberRules<'a> {
    pub(super) fn new(rules: &CommonRules<'a>) -> Self {
        let statement = statement(rules);
        let (block, signature) = (code_block(statement.clone()), signature(rules));
        let method = with_errors(signature.clone().then(block.clone()))
            .map(|((signature, body), has_error)| MethodDeclaration {
                signature,
                body: CodeBlock { has_error, ..body },
            })
            .boxed();
        let ended = signature.clone().then_ignore(semicolon()).boxed();
        let signatures = braced(recovering(ended.clone(), skipping::statement), ends_members);

        let methods = choice((
            braced(recovering(method.clone(), skipping::statement), ends_members).map(MethodSet::Methods),
            method.clone().map(|only| MethodSet::Methods(vec![only])),
            ahead(|rest| !starts_typed_name(rest)).ignore_then(type_name()).map(MethodSet::Trait),
        ))
        .boxed();
        let removed = signatures
            .clone()
            .or(signature.clone().then_ignore(just(Semicolon).or_not()).map(|only| vec![only]));
        let trait_operation = choice((
            just(Adds).ignore_then(methods.clone()).map(TraitOperation::Adds),
            just(Modifies).ignore_then(methods.clone()).map(TraitOperation::Modifies),
            just(Removes).ignore_then(removed).map(TraitOperation::Removes),
        ))
        .boxed();
        let trait_expression = methods
            .then(trait_operation.clone().repeated().collect())
            .map_with(|(base, operations), extra| TraitExpression { base, operations, span: covered(extra) })
            .boxed();
        let (arms, field) = (arms(statement), field(rules));
        Self { block, arms, field, signature, signatures, method, trait_operation, trait_expression }
    }
}

/// In a delta, the next change ends a list whose `}` is missing.
pub(super) fn ends_members(rest: Kinds) -> bool {
    at_closing_brace(rest) || KindSet::CHANGES.starts(rest)
}

fn signature<'a>(rules: &CommonRules<'a>) -> Production<'a, MethodSignature> {
    let parameters = recovering(list(OpenParen, rules.typed_name.clone(), CloseParen), skipping::header);
    rules
        .annotations
        .clone()
        .then_ignore(optional(Critical))
        .then(rules.ty.clone())
        .then(name())
        .then_ignore(just(OpenParen).rewind())
        .then(parameters.map(Option::unwrap_or_default))
        .map_with(|(((annotations, result), name), parameters), extra| MethodSignature {
            annotations,
            result,
            name,
            parameters,
            span: covered(extra),
        })
        .boxed()
}

fn field<'a>(rules: &CommonRules<'a>) -> Production<'a, FieldDeclaration> {
    let value = just(Equals).ignore_then(rules.expression.clone()).then_ignore(semicolon()).boxed();
    let end = choice((
        just(Equals).rewind().ignore_then(recovering(value, skipping::statement)),
        semicolon().to(None),
    ));
    rules
        .annotations
        .clone()
        .then_ignore(optional(Port))
        .then(rules.typed_name.clone())
        .then(end)
        .map_with(|((annotations, declared), value), extra| FieldDeclaration {
            annotations,
            ty: declared.ty,
            name: declared.name,
            value,
            span: covered(extra),
        })
        .boxed()
}
