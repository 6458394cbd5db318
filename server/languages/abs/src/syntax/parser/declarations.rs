//! The declarations of a module. Each keeps its name when the rest of it is broken.

use chumsky::prelude::*;

use super::classes::{class, interface, trait_declaration};
use super::members::MemberRules;
use super::parts::{any_name, covered, list, name, or_empty, qualified_name, several, type_name};
use super::recovery::{recovering, semicolon};
use super::skipping;
use super::state::{Production, Reads};
use super::types::CommonRules;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tree::{
    ConstructorDeclaration, DataDeclaration, Declaration, DeclarationKind as Kind, FunctionBody,
    FunctionDeclaration, Identifier, ModuleNames, SynonymDeclaration, TypeUse,
};

/// What both a module and a delta can declare.
pub(super) fn definition<'a>(rules: &CommonRules<'a>, members: &MemberRules<'a>) -> Production<'a, Kind> {
    let synonym = type_name().then_ignore(just(Equals)).then(rules.ty.clone()).then_ignore(ending(empty()));
    let exception = type_name().then(ending(constructor_arguments(rules)));
    choice((
        class(rules, members).map(Kind::Class),
        interface(members).map(Kind::Interface),
        function(rules).map(Kind::Function),
        data(rules).map(Kind::Data),
        just(Import).ignore_then(module_names(true)).map(Kind::Import),
        just(Export).ignore_then(module_names(false)).map(Kind::Export),
        just(Type).ignore_then(synonym).map(|(name, ty)| Kind::Synonym(SynonymDeclaration { name, ty })),
        just(Exception)
            .ignore_then(exception)
            .map(|(name, arguments)| Kind::Exception(ConstructorDeclaration { name, arguments })),
        trait_declaration(members).map(Kind::Trait),
    ))
    .boxed()
}

pub(super) fn annotated<'a>(
    rules: &CommonRules<'a>,
    kind: Production<'a, Kind>,
) -> Production<'a, Declaration> {
    let parts = rules.annotations.clone().then(kind);
    parts
        .map_with(|(annotations, kind), extra| Declaration { annotations, kind, span: covered(extra) })
        .boxed()
}

/// The rest of a declaration with its `;`, or the default value if that is broken.
pub(super) fn ending<'a, O: Default + 'a>(rule: impl Reads<'a, O>) -> impl Reads<'a, O> {
    recovering(rule.then_ignore(semicolon()).boxed(), skipping::declaration).map(Option::unwrap_or_default)
}

fn module_names<'a>(is_import: bool) -> Production<'a, ModuleNames> {
    let names = just(Star).to(None).or(several(any_name()).map(Some));
    names
        .then(just(From).ignore_then(type_name()).or_not())
        .then_ignore(semicolon())
        .map_with(move |(names, from), extra| {
            let is_qualified = |names: &Vec<Identifier>| names.iter().all(|name| name.qualifier().is_some());
            if is_import && from.is_none() && !names.as_ref().is_some_and(is_qualified) {
                let tokens = extra.span();
                extra.state().report_rule(tokens, "an import names its module, as in `import * from Bank;`");
            }
            ModuleNames { names, from }
        })
        .boxed()
}

fn type_parameters<'a>() -> impl Reads<'a, Vec<Identifier>> {
    or_empty(several(type_name()).delimited_by(just(Less), just(Greater)))
}

fn constructor_arguments<'a>(
    rules: &CommonRules<'a>,
) -> impl Reads<'a, Vec<(TypeUse, Option<Identifier>)>> + use<'a> {
    or_empty(list(OpenParen, rules.ty.clone().then(name().or_not()), CloseParen))
}

fn data<'a>(rules: &CommonRules<'a>) -> Production<'a, DataDeclaration> {
    let constructor = type_name().then(constructor_arguments(rules));
    let constructors = constructor
        .map(|(name, arguments)| ConstructorDeclaration { name, arguments })
        .separated_by(just(Bar));
    let rest = type_parameters().then(or_empty(just(Equals).ignore_then(constructors.at_least(1).collect())));
    just(Data)
        .ignore_then(type_name())
        .then(ending(rest))
        .map(|(name, (type_parameters, constructors))| DataDeclaration {
            name,
            type_parameters,
            constructors,
        })
        .boxed()
}

fn function<'a>(rules: &CommonRules<'a>) -> Production<'a, FunctionDeclaration> {
    let functions = list(OpenParen, name(), CloseParen).then_ignore(just(OpenParen).rewind());
    let header = type_parameters().then(functions.or_not()).then(list(
        OpenParen,
        rules.typed_name.clone(),
        CloseParen,
    ));
    let builtin = just(Builtin).ignore_then(or_empty(list(OpenParen, rules.expression.clone(), CloseParen)));
    let body = rules.expression.clone().map(FunctionBody::Expression).or(builtin.map(FunctionBody::Builtin));
    let rest = header.then_ignore(just(Equals)).then(ending(body.map(Some)));
    just(Def)
        .ignore_then(rules.ty.clone())
        .then(qualified_name())
        .then(recovering(rest.boxed(), skipping::declaration).map(Option::unwrap_or_default))
        .map(|((result, name), (((type_parameters, function_parameters), parameters), body))| {
            let body = body.unwrap_or(FunctionBody::Error);
            FunctionDeclaration { result, name, type_parameters, function_parameters, parameters, body }
        })
        .boxed()
}
