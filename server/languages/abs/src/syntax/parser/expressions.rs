//! Pure expressions.
//!
//! No two alternatives read the same inner expression, so a failure is never tried twice.

use chumsky::prelude::*;

use super::literals::{literal, pattern, template_text};
use super::operators::operations;
use super::parts::{
    ahead, covered, list, name, nested, or_empty, qualified_name, several, token_as, type_name,
};
use super::state::{Production, Reads};
use super::types::CommonRules;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::KindSet;
use crate::syntax::tokens::shapes::{after_annotations, starts_typed_name};
use crate::syntax::tree::{Arm, Expression, ExpressionKind as Kind, TemplatePart, UnaryOperator};

pub(super) fn expression<'a>() -> Production<'a, Expression> {
    recursive(|expression| {
        let rules = CommonRules::new(expression.boxed());
        nested(operations(operand(atom(&rules)), false))
    })
    .boxed()
}

/// An atom with its `!` and `-` before it, and `as` or `implements` after it.
pub(super) fn operand<'a>(atom: Production<'a, Kind>) -> Production<'a, Expression> {
    let suffix = token_as(KindSet::EMPTY, |kind, _, _| matches!(kind, As | Implements).then_some(kind))
        .then(type_name());
    let plain = spanned(atom).then(suffix.or_not()).map(|(object, suffix)| {
        let Some((keyword, interface)) = suffix else { return object };
        let (span, object) = (object.span.to(interface.span), Box::new(object));
        let kind = if keyword == As {
            Kind::Cast { object, interface }
        } else {
            Kind::Implements { object, interface }
        };
        Expression { kind, span }
    });
    let operator = token_as(KindSet::EMPTY, |kind, _, _| match kind {
        Bang | Tilde => Some(UnaryOperator::Not),
        Minus => Some(UnaryOperator::Negate),
        _ => None,
    });
    let unary = recursive(|unary| {
        let parts = operator.then(nested(plain.clone().or(unary)));
        spanned(parts.map(|(operator, operand)| Kind::Unary { operator, operand: Box::new(operand) }))
    });
    plain.or(unary).boxed()
}

pub(super) fn spanned<'a>(kind: impl Reads<'a, Kind>) -> impl Reads<'a, Expression> {
    kind.map_with(|kind, extra| Expression { kind, span: covered(extra) })
}

fn atom<'a>(rules: &CommonRules<'a>) -> Production<'a, Kind> {
    let expression = || rules.expression.clone();
    let arguments = list(OpenParen, expression(), CloseParen);
    // `this.m(…)` is a call, which only a statement can hold.
    let field = just(Dot).ignore_then(name()).then_ignore(ahead(|rest| !matches!(rest, [OpenParen, ..])));
    let rare = choice((
        just(Null).to(Kind::Null),
        expression().delimited_by(just(OpenParen), just(CloseParen)).map(|inner| inner.kind),
        case(rules),
        when(rules),
        bindings(rules),
        template(rules),
        just(Destiny).to(Kind::Destiny),
    ));
    choice((
        named(rules),
        type_name().then(or_empty(arguments)).map(|(name, arguments)| Kind::Constructor { name, arguments }),
        literal().map(Kind::Literal),
        just(This).ignore_then(field.or_not()).map(|field| field.map_or(Kind::This, Kind::Field)),
        rare.boxed(),
    ))
    .boxed()
}

/// A variable, or a call of a function in one of its three forms.
fn named<'a>(rules: &CommonRules<'a>) -> Production<'a, Kind> {
    let expression = || rules.expression.clone();
    let starts_lambda = |rest: &[_]| match rest {
        [OpenParen, CloseParen, ..] | [OpenParen, OpenBracket, ..] => true,
        // `(Nil as I)` is no lambda, but nobody casts a constructor.
        [OpenParen, inside @ ..] => starts_typed_name(after_annotations(inside)),
        _ => false,
    };
    let lambda = list(OpenParen, rules.typed_name.clone(), CloseParen)
        .then_ignore(just(FatArrow))
        .then(expression())
        .map(|(parameters, body)| Kind::Lambda { parameters, body: Box::new(body) });
    let argument = choice((
        ahead(move |rest| !starts_lambda(rest)).ignore_then(expression()),
        ahead(starts_lambda).ignore_then(nested(spanned(lambda))).boxed(),
    ));
    let calls =
        list(OpenParen, argument, CloseParen).then(list(OpenParen, expression(), CloseParen).or_not());
    let elements = list(OpenBracket, expression(), CloseBracket);
    let brackets = ahead(|rest| matches!(rest, [OpenParen | OpenBracket, ..])).ignore_then(
        calls.map(|(first, second)| (Some(first), second)).or(elements.map(|all| (None, Some(all)))),
    );

    let is_lambda = |argument: &Expression| matches!(argument.kind, Kind::Lambda { .. });
    let is_function =
        move |argument: &Expression| is_lambda(argument) || matches!(argument.kind, Kind::Variable(_));
    qualified_name()
        .then(or_empty(brackets))
        .map_with(move |(function, brackets), extra| {
            let tokens = extra.span();
            match brackets {
                (None, None) => Kind::Variable(function),
                (None, Some(elements)) => Kind::ListCall { function, elements },
                (Some(arguments), None) if !arguments.iter().any(is_lambda) => {
                    Kind::Call { function, arguments }
                }
                (Some(mut functions), arguments) => {
                    if arguments.is_none() || !functions.iter().all(is_function) {
                        extra.state().report_rule(tokens, PARTIAL_CALL);
                        functions.retain(is_function);
                    }
                    Kind::PartialCall { function, functions, arguments: arguments.unwrap_or_default() }
                }
            }
        })
        .boxed()
}

const PARTIAL_CALL: &str = "functions go in a first list and values in a second, as in `map(f)(list)`";

fn case<'a>(rules: &CommonRules<'a>) -> Production<'a, Kind> {
    let arm = pattern().then_ignore(just(FatArrow)).then(rules.expression.clone());
    let arms = arm.map(|(pattern, body)| Arm { pattern, body }).separated_by(just(Bar).or(just(Semicolon)));
    just(Case)
        .ignore_then(rules.expression.clone())
        .then(arms.allow_leading().allow_trailing().collect().delimited_by(just(OpenBrace), just(CloseBrace)))
        .map(|(subject, arms)| Kind::Case { subject: Box::new(subject), arms })
        .boxed()
}

fn when<'a>(rules: &CommonRules<'a>) -> Production<'a, Kind> {
    let expression = || rules.expression.clone();
    let condition = expression().delimited_by(just(When).or(just(If)), just(Then));
    let branches = condition.then(expression()).then_ignore(just(Else)).repeated().at_least(1).collect();
    branches
        .then(ahead(|rest| !matches!(rest, [When | If, ..])).ignore_then(expression()))
        .map(|(branches, otherwise)| Kind::When { branches, otherwise: Box::new(otherwise) })
        .boxed()
}

fn bindings<'a>(rules: &CommonRules<'a>) -> Production<'a, Kind> {
    let in_brackets = rules.typed_name.clone().delimited_by(just(OpenParen), just(CloseParen));
    let binding =
        rules.typed_name.clone().or(in_brackets).then_ignore(just(Equals)).then(rules.expression.clone());
    let groups =
        several(binding).delimited_by(just(Let), just(In)).repeated().at_least(1).collect::<Vec<_>>();
    groups
        .then(ahead(|rest| !matches!(rest, [Let, ..])).ignore_then(rules.expression.clone()))
        .map(|(groups, body)| Kind::Let {
            bindings: groups.into_iter().flatten().collect(),
            body: Box::new(body),
        })
        .boxed()
}

fn template<'a>(rules: &CommonRules<'a>) -> Production<'a, Kind> {
    let text = |kind| template_text(kind).map(TemplatePart::Text);
    let value = rules.expression.clone().map(TemplatePart::Value);
    let start = text(TemplateStart).then(value.clone()).map(|(text, value)| vec![text, value]);
    let middle = start.foldl(text(TemplateMiddle).then(value).repeated(), |mut parts, (text, value)| {
        parts.extend([text, value]);
        parts
    });
    let whole = middle.then(text(TemplateEnd)).map(|(mut parts, end)| {
        parts.push(end);
        parts
    });
    text(Template).map(|only| vec![only]).or(whole).map(Kind::Template).boxed()
}
