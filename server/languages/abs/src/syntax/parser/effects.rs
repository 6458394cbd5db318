//! Expressions with effects, and the guards of an `await`.

use chumsky::prelude::*;

use super::parts::{ahead, covered, list, name, token_as, type_name};
use super::state::Production;
use super::types::CommonRules;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::KindSet;
use crate::syntax::tree::{
    AwaitGuard, CallStyle, EffectExpression, EffectKind, Expression, GuardKind, Identifier, NewPlacement,
};

/// What follows a pure expression and gives it an effect.
#[derive(Clone)]
enum EffectSuffix {
    Get,
    Call(CallStyle, Identifier, Vec<Expression>),
}

pub(super) fn effect<'a>(rules: &CommonRules<'a>) -> Production<'a, EffectExpression> {
    let arguments = list(OpenParen, rules.expression.clone(), CloseParen);
    let call = |style| {
        name().then(arguments.clone()).map(move |(method, all)| EffectSuffix::Call(style, method, all))
    };
    let suffix = choice((
        just(Dot).ignore_then(just(Get).to(EffectSuffix::Get).or(call(CallStyle::Sync))),
        just(Bang).ignore_then(call(CallStyle::Async)),
    ));
    let awaited = just(Await)
        .ignore_then(rules.expression.clone())
        .then(just(Bang).ignore_then(call(CallStyle::Await)));

    let placement = choice((just(Local).to(NewPlacement::Local), just(Cog).to(NewPlacement::Cog)));
    let annotations =
        rules.annotations.clone().validate(|all, extra, _| extra.state().annotations_of_new = all);
    let new =
        just(New).then(annotations).ignore_then(placement.or_not()).then(type_name()).then(arguments.clone());

    let core = token_as(KindSet::EMPTY, |kind, at, state| {
        (kind == Core).then(|| Identifier { text: state.text(at).into(), span: state.run.span(at) })
    });
    let original = ahead(|rest| matches!(rest, [Original, ..] | [Upper | Core, Dot, Original, ..]))
        .ignore_then(type_name().or(core).then_ignore(just(Dot)).or_not())
        .then(just(Original).ignore_then(arguments.clone()));

    choice((
        original.map(|(from, arguments)| EffectKind::Original { from, arguments }),
        rules.expression.clone().then(suffix.or_not()).map(|(subject, suffix)| applied(subject, suffix)),
        new.map(|((placement, class), arguments)| EffectKind::New {
            placement: placement.unwrap_or(NewPlacement::Plain),
            class,
            arguments,
        }),
        awaited.map(|(subject, suffix)| applied(subject, Some(suffix))),
    ))
    .map_with(|kind, extra| EffectExpression { kind, span: covered(extra) })
    .boxed()
}

fn applied(subject: Expression, suffix: Option<EffectSuffix>) -> EffectKind {
    match suffix {
        None => EffectKind::Pure(subject),
        Some(EffectSuffix::Get) => EffectKind::Get(subject),
        Some(EffectSuffix::Call(mode, method, arguments)) => {
            EffectKind::Call { mode, receiver: Box::new(subject), method, arguments }
        }
    }
}

/// `duration(min, max)` or `duration(min)`
pub(super) fn duration<'a>(rules: &CommonRules<'a>) -> Production<'a, (Expression, Option<Box<Expression>>)> {
    let max = just(Comma).ignore_then(rules.expression.clone().map(Box::new));
    let bounds = rules.expression.clone().then(max.or_not());
    just(Duration).ignore_then(bounds.delimited_by(just(OpenParen), just(CloseParen))).boxed()
}

pub(super) fn guards<'a>(rules: &CommonRules<'a>) -> Production<'a, Vec<AwaitGuard>> {
    let tested = rules.expression.clone().then(just(Question).or_not()).map(|(value, mark)| match mark {
        Some(_) => GuardKind::Future(value),
        None => GuardKind::Condition(value),
    });
    let kind = choice((
        duration(rules).map(|(min, max)| GuardKind::Duration { min, max }),
        ahead(|rest| !matches!(rest, [Duration, OpenParen, ..])).ignore_then(tested),
    ));
    let guard = kind.map_with(|kind, extra| AwaitGuard { kind, span: covered(extra) });
    guard.separated_by(just(Ampersand)).at_least(1).collect().boxed()
}
