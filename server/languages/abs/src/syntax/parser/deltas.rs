//! Deltas, in today's form and in the older one with braces.

use chumsky::prelude::*;

use super::members::MemberRules;
use super::parts::{ahead, covered, list, optional, or_empty, several, type_name};
use super::recovery::{at_closing_brace, braced, recovering, semicolon};
use super::skipping;
use super::state::{Kinds, Production};
use super::types::CommonRules;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tree::{
    self, ClassChange, Declaration, DeltaParameter, ModuleChange, ModuleChangeKind as Kind,
};

/// `definition` reads what a delta can add.
pub(super) fn delta<'a>(
    rules: &CommonRules<'a>,
    members: &MemberRules<'a>,
    definition: Production<'a, Declaration>,
) -> Production<'a, tree::Delta<Declaration>> {
    let parameters = or_empty(list(OpenParen, parameter(rules, members), CloseParen));
    let header = parameters.then_ignore(just(OpenBrace).rewind().ignored().or(semicolon()));
    let uses = just(Uses).ignore_then(type_name()).then_ignore(semicolon());
    let change = recovering(change(members, definition), skipping::change);
    let changes = ahead(|rest| !rest.is_empty()).ignore_then(change.clone()).repeated().collect::<Vec<_>>();
    let body = choice((
        braced(change, at_closing_brace).map(|changes| (None, changes)),
        uses.or_not().then(changes.map(|changes| changes.into_iter().flatten().collect())),
    ));
    just(Delta)
        .ignore_then(type_name())
        .then(recovering(header.boxed(), skipping::header).map(Option::unwrap_or_default))
        .then_ignore(optional(Semicolon))
        .then(body)
        .map(|((name, parameters), (uses, changes))| tree::Delta { name, parameters, uses, changes })
        .boxed()
}

fn parameter<'a>(rules: &CommonRules<'a>, members: &MemberRules<'a>) -> Production<'a, DeltaParameter> {
    let class = |keyword| type_name().then_ignore(just(keyword));
    choice((
        class(HasField)
            .then(rules.typed_name.clone())
            .map(|(class, field)| DeltaParameter::HasField { class, field }),
        class(HasMethod)
            .then(members.signature.clone())
            .map(|(class, method)| DeltaParameter::HasMethod { class, method }),
        class(HasInterface)
            .then(type_name())
            .map(|(class, interface)| DeltaParameter::HasInterface { class, interface }),
        rules.typed_name.clone().map(DeltaParameter::Value),
    ))
    .boxed()
}

fn change<'a>(
    members: &MemberRules<'a>,
    definition: Production<'a, Declaration>,
) -> Production<'a, ModuleChange<Declaration>> {
    let removed = |keyword| just(keyword).ignore_then(type_name()).then_ignore(optional(Semicolon));
    let replaced = ahead(|rest| !matches!(rest, [Class | Interface | Import | Export, ..]))
        .ignore_then(definition.clone());
    choice((
        just(Adds).ignore_then(definition).map(Kind::Adds),
        just(Modifies).ignore_then(choice((
            class(members),
            interface(members),
            replaced.map(Kind::Replaces),
        ))),
        just(Removes).ignore_then(
            removed(Class).map(Kind::RemovesClass).or(removed(Interface).map(Kind::RemovesInterface)),
        ),
    ))
    .map_with(|kind, extra| ModuleChange { kind, span: covered(extra) })
    .boxed()
}

/// The next change of the module ends a list whose `}` is missing.
fn ends_changes(rest: Kinds) -> bool {
    at_closing_brace(rest)
        || matches!(rest, [Adds | Modifies | Removes, Class | Interface | Def | Data | Import, ..])
}

fn class<'a>(members: &MemberRules<'a>) -> Production<'a, Kind<Declaration>> {
    let names = several(type_name());
    let adds = or_empty(just(Adds).or(just(Implements)).ignore_then(names.clone()));
    let change = choice((
        just(Adds).ignore_then(members.field.clone()).map(ClassChange::AddsField),
        just(Removes).ignore_then(members.field.clone()).map(ClassChange::RemovesField),
        members.trait_operation.clone().then_ignore(optional(Semicolon)).map(ClassChange::Methods),
    ));
    just(Class)
        .ignore_then(type_name())
        .then(adds)
        .then(or_empty(just(Removes).ignore_then(names)))
        .then(braced(recovering(change.boxed(), skipping::change), ends_changes))
        .map(|(((name, adds), removes), changes)| Kind::ModifiesClass { name, adds, removes, changes })
        .boxed()
}

fn interface<'a>(members: &MemberRules<'a>) -> Production<'a, Kind<Declaration>> {
    let change = just(Adds).or(just(Removes)).then(members.signature.clone()).then_ignore(semicolon());
    just(Interface)
        .ignore_then(type_name())
        .then(braced(recovering(change.boxed(), skipping::change), ends_changes))
        .map(|(name, changes)| {
            let (mut adds, mut removes) = (Vec::new(), Vec::new());
            for (keyword, signature) in changes {
                if keyword == Adds { &mut adds } else { &mut removes }.push(signature);
            }
            Kind::ModifiesInterface { name, adds, removes }
        })
        .boxed()
}
