//! Classes, interfaces and traits.

use chumsky::prelude::*;

use super::members::{MemberRules, ends_members};
use super::parts::{Reading, list, optional, or_empty, position, several, type_name};
use super::recovery::{braced, recovering, semicolon, with_errors};
use super::skipping;
use super::state::{ParserState, Production, Reads};
use super::types::CommonRules;
use crate::syntax::fault::Mismatch;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::KindSet;
use crate::syntax::tree::{
    Arm, ClassDeclaration, CodeBlock, FieldDeclaration, InterfaceDeclaration, MethodDeclaration, MethodSet,
    SourceStatement, TraitDeclaration, TraitExpression,
};

enum ClassMember {
    Field(FieldDeclaration),
    Init(CodeBlock, SimpleSpan),
    Recover(Vec<Arm<SourceStatement>>),
    Uses(TraitExpression),
    Method(MethodDeclaration),
}

/// A member if one could be read, and whether it has an error.
type ReadMember = (Option<ClassMember>, bool);

pub(super) fn class<'a>(
    rules: &CommonRules<'a>,
    members: &MemberRules<'a>,
) -> Production<'a, ClassDeclaration> {
    let parameters = or_empty(list(OpenParen, rules.typed_name.clone(), CloseParen));
    let header = parameters.then(or_empty(just(Implements).ignore_then(several(type_name()))));
    let header = recovering(header.then_ignore(just(OpenBrace).rewind()).boxed(), skipping::header);

    let member = with_errors(recovering(member(members), skipping::member));
    let body = braced(has_members_left().ignore_then(member).map(Some), |_| false);
    let body = body.map_with(|members, extra| {
        let tokens: SimpleSpan = extra.span();
        let last = extra.state().stumbles.last();
        (members, last.is_none_or(|stumble| stumble.start != tokens.start))
    });
    just(Class)
        .ignore_then(type_name())
        .then(header)
        .then(or_empty(body))
        .map_with(|((name, header), (members, is_closed)), extra| {
            let has_error = header.is_none() || !is_closed;
            let (parameters, implements) = header.unwrap_or_default();
            let (fields, recover, traits, methods) = Default::default();
            let mut class = ClassDeclaration {
                name,
                parameters,
                implements,
                fields,
                init: None,
                recover,
                traits,
                methods,
                has_error,
            };
            add_members(&mut class, members, extra.state());
            class
        })
        .boxed()
}

/// With a `}` too many, only the last one ends the class, so that the methods after the slip stay.
fn has_members_left<'a>() -> impl Reads<'a, ()> {
    custom(|input: &mut Reading<'a, '_>| {
        let (at, rest) = position(input);
        let goes_on = !ends_members(rest) || input.state().has_surplus_brace && rest.len() > 1;
        if goes_on { Ok(()) } else { Err(Mismatch { at, expected: KindSet::EMPTY }) }
    })
}

fn member<'a>(members: &MemberRules<'a>) -> Production<'a, ClassMember> {
    // `removes Unit m();` has taken the `;` already.
    let uses = just(Uses).ignore_then(members.trait_expression.clone()).then_ignore(choice((
        just(Semicolon).ignored(),
        custom(|input: &mut Reading<'a, '_>| match position(input) {
            (at, _) if input.state().run.kinds[at - 1] == Semicolon => Ok(()),
            (at, _) => Err(Mismatch { at, expected: KindSet::EMPTY }),
        }),
        semicolon(),
    )));
    choice((
        members.method.clone().map(ClassMember::Method),
        members.field.clone().map(ClassMember::Field),
        members.block.clone().map_with(|block, extra| ClassMember::Init(block, extra.span())),
        just(Recover).ignore_then(members.arms.clone()).map(ClassMember::Recover),
        uses.map(ClassMember::Uses),
    ))
    .boxed()
}

fn add_members(class: &mut ClassDeclaration, members: Vec<ReadMember>, state: &mut ParserState) {
    for (member, has_error) in members {
        class.has_error |=
            has_error && !matches!(member, Some(ClassMember::Method(_) | ClassMember::Init(..)));
        match member {
            Some(ClassMember::Method(method)) => class.methods.push(method),
            Some(ClassMember::Field(field)) => class.fields.push(field),
            Some(ClassMember::Init(block, _)) if class.init.is_none() => class.init = Some(block),
            Some(ClassMember::Init(_, tokens)) => {
                class.has_error = true;
                state.report_rule(
                    (tokens.start..tokens.start + 1).into(),
                    "a class can have only one init block",
                );
            }
            Some(ClassMember::Recover(arms)) => class.recover.extend(arms),
            Some(ClassMember::Uses(used)) => class.traits.push(used),
            // What was skipped is the rest of a method that a `}` ended too early.
            None => {
                if let Some(method) = class.methods.last_mut().filter(|_| state.has_surplus_brace) {
                    method.body.has_error = true;
                }
            }
        }
    }
}

pub(super) fn interface<'a>(members: &MemberRules<'a>) -> Production<'a, InterfaceDeclaration> {
    let header =
        or_empty(just(Extends).ignore_then(several(type_name()))).then_ignore(just(OpenBrace).rewind());
    just(Interface)
        .ignore_then(type_name())
        .then(recovering(header.boxed(), skipping::header).map(Option::unwrap_or_default))
        .then(or_empty(members.signatures.clone()))
        .map(|((name, extends), methods)| InterfaceDeclaration { name, extends, methods })
        .boxed()
}

pub(super) fn trait_declaration<'a>(members: &MemberRules<'a>) -> Production<'a, TraitDeclaration> {
    let value = just(Equals).ignore_then(members.trait_expression.clone()).then_ignore(optional(Semicolon));
    just(Trait)
        .ignore_then(type_name())
        .then(recovering(value.boxed(), skipping::declaration))
        .map(|(name, value)| {
            let empty = TraitExpression {
                base: MethodSet::Methods(Vec::new()),
                operations: Vec::new(),
                span: name.span,
            };
            TraitDeclaration { name, value: value.unwrap_or(empty) }
        })
        .boxed()
}
