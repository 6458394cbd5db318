//! Product lines and products.

use chumsky::prelude::*;

use super::expressions::operand;
use super::literals::literal;
use super::operators::operations;
use super::parts::{
    ahead, any_name, covered, list, name, nested, or_empty, qualified_name, several, type_name,
};
use super::recovery::{recovering, semicolon};
use super::skipping;
use super::state::{Production, Reads};
use crate::syntax::tokens::AbsToken::{self, *};
use crate::syntax::tree::{
    self, ChosenFeature, CodeBlock, DeltaClause, Expression, ExpressionKind, ProductDeclaration,
    ProductExpression,
};

/// An expression over features and their attributes.
pub(super) fn condition<'a>() -> Production<'a, Expression> {
    recursive(|condition| {
        let atom = choice((
            qualified_name().map(ExpressionKind::Variable),
            type_name().map(|name| ExpressionKind::Constructor { name, arguments: Vec::new() }),
            literal().map(ExpressionKind::Literal),
            condition.delimited_by(just(OpenParen), just(CloseParen)).map(|inner: Expression| inner.kind),
        ));
        nested(operations(operand(atom.boxed()), true))
    })
    .boxed()
}

pub(super) fn product_line<'a>(condition: Production<'a, Expression>) -> Production<'a, tree::ProductLine> {
    // `from` is about the product that a running system leaves, and does not change how one is built.
    // `to` is another word for `when`.
    let from = just(From).ignore_then(condition.clone()).map(|_| None);
    let transition =
        from.or(just(To).ignore_then(condition.clone()).map(Some)).repeated().collect::<Vec<_>>();
    let clause = just(Delta)
        .ignore_then(type_name())
        .then(or_empty(list(OpenParen, condition.clone(), CloseParen)))
        .then(or_empty(just(After).ignore_then(several(type_name()))))
        .then(transition)
        .then(just(When).ignore_then(condition).or_not())
        .then_ignore(semicolon())
        .map_with(|((((delta, arguments), after), to), when), extra| DeltaClause {
            delta,
            arguments,
            after,
            when: when.or(to.into_iter().flatten().last()),
            span: covered(extra),
        });
    let clauses = ahead(|rest| !matches!(rest, [] | [CloseBrace]))
        .ignore_then(recovering(clause.boxed(), skipping::statement))
        .repeated()
        .collect::<Vec<_>>();
    let features = just(Features).ignore_then(several(type_name())).then_ignore(semicolon());
    let body = or_empty(features).then(clauses).boxed();
    let rest = body.clone().delimited_by(just(OpenBrace), just(CloseBrace)).or(semicolon().ignore_then(body));
    just(ProductLine)
        .ignore_then(type_name())
        .then(recovering(rest.boxed(), skipping::item).map(Option::unwrap_or_default))
        .map(|(name, (features, clauses))| tree::ProductLine {
            name,
            features,
            clauses: clauses.into_iter().flatten().collect(),
        })
        .boxed()
}

pub(super) fn product<'a>(
    condition: Production<'a, Expression>,
    block: Production<'a, CodeBlock>,
) -> Production<'a, ProductDeclaration> {
    let attribute = name().then_ignore(just(Equals)).then(condition);
    let feature = type_name()
        .then(or_empty(list(OpenBrace, attribute, CloseBrace)))
        .map(|(name, attributes)| ChosenFeature { name, attributes })
        .boxed();
    let listed = list(OpenParen, feature.clone(), CloseParen).map(ProductExpression::Features);
    let value = choice((
        listed.then(choice((reconfigurations().to(None), block.map(Some), semicolon().to(None)))),
        just(Equals).ignore_then(product_expression(feature)).then(semicolon().to(None)),
    ));
    just(Product)
        .ignore_then(type_name())
        .then(recovering(value.boxed(), skipping::item))
        .map(|(name, rest)| {
            let (value, main) = rest.unwrap_or((ProductExpression::Features(Vec::new()), None));
            ProductDeclaration { name, value, main }
        })
        .boxed()
}

/// The products that a running system could turn into, in the ABS of 2013. They are read and not kept.
fn reconfigurations<'a>() -> Production<'a, ()> {
    let deltas = just(Delta).then(several(type_name()));
    let one =
        type_name().then(deltas.or_not()).then(just(StateUpdate).then(any_name()).or_not()).then(semicolon());
    one.repeated().delimited_by(just(OpenBrace), just(CloseBrace)).boxed()
}

fn product_expression<'a>(feature: Production<'a, ChosenFeature>) -> impl Reads<'a, ProductExpression> {
    recursive(|whole| {
        let atom = choice((
            type_name().map(ProductExpression::Product),
            list(OpenBrace, feature, CloseBrace).map(ProductExpression::Features),
            whole.delimited_by(just(OpenParen), just(CloseParen)),
        ));
        let intersection = joined(atom.boxed(), Ampersands, ProductExpression::Intersection);
        joined(joined(intersection, Bars, ProductExpression::Union), Minus, ProductExpression::Difference)
    })
}

fn joined<'a>(
    operand: Production<'a, ProductExpression>,
    operator: AbsToken,
    join: fn(Vec<ProductExpression>) -> ProductExpression,
) -> Production<'a, ProductExpression> {
    let operands = operand.separated_by(just(operator)).at_least(1).collect::<Vec<_>>();
    nested(operands.map(move |operands| <[_; 1]>::try_from(operands).map_or_else(join, |[only]| only)))
        .boxed()
}
