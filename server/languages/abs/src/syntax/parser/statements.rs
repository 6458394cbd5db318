//! Statements and blocks. A broken statement is skipped, and the next one is read.

use chumsky::prelude::*;

use super::effects::{duration, effect, guards};
use super::literals::pattern;
use super::parts::{ahead, covered, name, nested, optional, position};
use super::recovery::{braced, recovering, semicolon, with_errors};
use super::skipping;
use super::state::{Production, Reads};
use super::types::CommonRules;
use crate::syntax::fault::Mismatch;
use crate::syntax::tokens::AbsToken::*;
use crate::syntax::tokens::KindSet;
use crate::syntax::tokens::shapes::ends_statements;
use crate::syntax::tree::{Arm, CodeBlock, SourceStatement, StatementKind as Kind};

type Body<'a> = Production<'a, SourceStatement>;

/// It fails only where the statements of a block end.
pub(super) fn statement<'a>(rules: &CommonRules<'a>) -> Body<'a> {
    recursive(|statement| {
        let kind = choice((compound(rules, statement.boxed()), simple(rules).then_ignore(semicolon())));
        let whole = rules.annotations.clone().then(kind.map_with(|kind, extra| (kind, covered(extra))));
        let whole = nested(whole.map_with(|(mut annotations, (kind, span)), extra| {
            annotations.append(&mut extra.state().annotations_of_new);
            SourceStatement { annotations, kind, span }
        }));
        is_present().ignore_then(recovering(whole.boxed(), skipping::statement)).map_with(
            |statement, extra| {
                statement.unwrap_or_else(|| SourceStatement {
                    annotations: Vec::new(),
                    kind: Kind::Error,
                    span: covered(extra),
                })
            },
        )
    })
    .boxed()
}

fn is_present<'a>() -> impl Reads<'a, ()> {
    custom(|input| match position(input) {
        (at, rest) if ends_statements(rest) => Err(Mismatch { at, expected: KindSet::of(&[While]) }),
        _ => Ok(()),
    })
}

pub(super) fn code_block<'a>(statement: Body<'a>) -> Production<'a, CodeBlock> {
    with_errors(block(statement))
        .map_with(|(statements, has_error), extra| CodeBlock { statements, span: covered(extra), has_error })
        .boxed()
}

fn block<'a>(statement: Body<'a>) -> Production<'a, Vec<SourceStatement>> {
    // The statement tests for the end itself.
    braced(statement.map(Some), |_| false)
}

fn arm<'a>(statement: Body<'a>) -> Production<'a, Arm<SourceStatement>> {
    pattern().then_ignore(just(FatArrow)).then(statement).map(|(pattern, body)| Arm { pattern, body }).boxed()
}

/// `{ pattern => statement … }`
pub(super) fn arms<'a>(statement: Body<'a>) -> Production<'a, Vec<Arm<SourceStatement>>> {
    braced(recovering(arm(statement), skipping::statement), ends_statements)
}

/// The statements that end in `;`.
fn simple<'a>(rules: &CommonRules<'a>) -> Production<'a, Kind> {
    let (effect, expression) = (effect(rules), || rules.expression.clone());
    let value = just(Equals).ignore_then(effect.clone());
    let declare = ahead(|rest| matches!(rest, [Upper, ..]))
        .ignore_then(rules.typed_name.clone())
        .then(value.clone().or_not())
        .map(|(declared, value)| Kind::Declare { ty: Box::new(declared.ty), name: declared.name, value });
    let assign = ahead(|rest| matches!(rest, [_, Equals, ..] | [This, Dot, _, Equals, ..]))
        .ignore_then(just(This).then(just(Dot)).or_not())
        .then(name())
        .then(value.clone())
        .map(|((this, name), value)| Kind::Assign { on_this: this.is_some(), name, value });
    let object = expression().map(Box::new).then_ignore(just(Colon));
    let rebind = just(Rebind).ignore_then(object.or_not()).then(name()).then(value);
    let with_keyword = choice((
        just(Return).ignore_then(effect.clone()).map(Kind::Return),
        // `await o!m()` is left to the rule for effects.
        just(Await)
            .ignore_then(guards(rules))
            .then_ignore(ahead(|rest| !matches!(rest, [Bang, ..])))
            .map(Kind::Await),
        just(Skip).to(Kind::Skip),
        just(Suspend).to(Kind::Suspend),
        just(Assert).ignore_then(expression()).map(Kind::Assert),
        just(Throw).ignore_then(expression()).map(Kind::Throw),
        just(Die).ignore_then(expression()).map(Kind::Die),
        just(MoveCogTo).ignore_then(expression()).map(Kind::MoveCogTo),
        duration(rules).map(|(min, max)| Kind::Duration { min, max }),
        rebind.map(|((object, port), value)| Kind::Rebind { object, port, value }),
    ));
    let with_keyword = ahead(|rest| !matches!(rest, [Lower | This, ..])).ignore_then(with_keyword.boxed());
    let evaluate =
        ahead(|rest| !matches!(rest, [Upper, Less | Equals, ..])).ignore_then(effect).map(Kind::Evaluate);
    choice((declare, assign, with_keyword, evaluate)).boxed()
}

/// The statements that hold others.
fn compound<'a>(rules: &CommonRules<'a>, statement: Body<'a>) -> impl Reads<'a, Kind> + use<'a> {
    let (expression, body) = (|| rules.expression.clone(), || statement.clone().map(Box::new));
    let condition = expression().delimited_by(just(OpenParen), just(CloseParen)).boxed();

    let branches = just(If).ignore_then(condition.clone()).then(statement.clone()).separated_by(just(Else));
    let conditional = branches.at_least(1).collect().then(just(Else).ignore_then(body()).or_not());

    let variables = name().then(just(Comma).ignore_then(name()).or_not());
    let header =
        variables.then_ignore(just(In)).then(expression()).delimited_by(just(OpenParen), just(CloseParen));
    let foreach = just(Foreach).ignore_then(header).then(body());

    let switch = just(Switch).ignore_then(condition.clone()).then(arms(statement.clone()));
    let case =
        just(Case).ignore_then(expression()).then(arms(statement.clone())).then_ignore(optional(Semicolon));

    let catches =
        just(Catch).ignore_then(arms(statement.clone()).or(arm(statement.clone()).map(|only| vec![only])));
    let attempt =
        just(Try).ignore_then(body()).then(catches).then(just(Finally).ignore_then(body()).or_not());

    let kind = choice((
        block(statement.clone()).map(Kind::Block),
        conditional.map(|(branches, otherwise)| Kind::If { branches, otherwise }),
        just(While)
            .ignore_then(condition)
            .then(body())
            .map(|(condition, body)| Kind::While { condition, body }),
        foreach.map(|(((element, index), list), body)| Kind::Foreach { element, index, list, body }),
        switch.or(case).map(|(subject, arms)| Kind::Switch { subject, arms }),
        attempt.map(|((body, catches), finally)| Kind::Try { body, catches, finally }),
    ));
    ahead(|rest| !matches!(rest, [Lower | Upper | This, ..])).ignore_then(kind.boxed())
}
