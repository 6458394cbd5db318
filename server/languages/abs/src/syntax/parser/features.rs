//! Feature models.

use chumsky::prelude::*;

use super::parts::{list, nested, or_empty, type_name};
use super::recovery::semicolon;
use super::state::Production;
use super::types::CommonRules;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tree::{
    AttributeValues, Cardinality, Expression, Feature, FeatureAttribute, FeatureConstraint, FeatureGroup,
    Interval,
};

enum FeaturePart {
    Attribute(FeatureAttribute),
    Constraint(FeatureConstraint),
}

pub(super) fn feature<'a>(
    rules: &CommonRules<'a>,
    condition: Production<'a, Expression>,
) -> Production<'a, Feature> {
    let limit = just(Star).to(None).or(condition.clone().map(Some));
    let interval = limit.clone().then_ignore(just(Dots)).then(limit).map(|(min, max)| Interval { min, max });
    let interval = interval.delimited_by(just(OpenBracket), just(CloseBracket)).boxed();
    let parts = part(rules, condition, interval.clone()).repeated().collect::<Vec<_>>();
    let cardinality = choice((
        just(AllOf).to(Cardinality::AllOf),
        just(OneOf).to(Cardinality::OneOf),
        interval.map(Cardinality::Between),
    ));
    recursive(|feature| {
        let member = just(Opt)
            .or_not()
            .then(feature)
            .map(|(opt, feature)| Feature { is_optional: opt.is_some(), ..feature });
        let group = just(Group).ignore_then(cardinality).then(list(OpenBrace, member, CloseBrace));
        let group = group.map(|(cardinality, features)| FeatureGroup { cardinality, features });
        let body = group.or_not().then(parts).delimited_by(just(OpenBrace), just(CloseBrace));
        nested(type_name().then(or_empty(body.boxed())).map(|(name, (group, parts))| {
            let mut feature =
                Feature { name, is_optional: false, group, attributes: Vec::new(), constraints: Vec::new() };
            for part in parts {
                match part {
                    FeaturePart::Attribute(attribute) => feature.attributes.push(attribute),
                    FeaturePart::Constraint(constraint) => feature.constraints.push(constraint),
                }
            }
            feature
        }))
    })
    .boxed()
}

fn part<'a>(
    rules: &CommonRules<'a>,
    condition: Production<'a, Expression>,
    interval: Production<'a, Interval>,
) -> Production<'a, FeaturePart> {
    let values = interval
        .map(AttributeValues::Between)
        .or(list(OpenBrace, condition.clone(), CloseBrace).map(AttributeValues::OneOf));
    let attribute = rules.typed_name.clone().then(just(In).ignore_then(values).or_not());
    let attribute = attribute.map(|(declared, values)| FeatureAttribute {
        declared,
        values: values.unwrap_or(AttributeValues::Any),
    });
    let label = |keyword| just(keyword).then(just(Colon));
    let constraint = choice((
        label(IfIn).ignore_then(condition.clone()).map(FeatureConstraint::IfIn),
        label(IfOut).ignore_then(condition.clone()).map(FeatureConstraint::IfOut),
        label(Require).ignore_then(type_name()).map(FeatureConstraint::Require),
        label(Exclude).ignore_then(type_name()).map(FeatureConstraint::Exclude),
        condition.map(FeatureConstraint::Always),
    ));
    attribute
        .map(FeaturePart::Attribute)
        .or(constraint.map(FeaturePart::Constraint))
        .then_ignore(semicolon())
        .boxed()
}
