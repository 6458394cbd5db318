//! Binary operators. They are read as one flat list, and then grouped by precedence.

use std::iter::Peekable;
use std::vec::IntoIter;

use chumsky::prelude::*;

use super::parts::token_as;
use super::state::Reads;
use crate::syntax::tokens::AbsToken;
use crate::syntax::tokens::KindSet;
use crate::syntax::tree::{BinaryOperator, Expression, ExpressionKind};

type Operations = Peekable<IntoIter<(BinaryOperator, Expression)>>;

/// Operands with operators between them. `->` and `<->` are operators only `in_feature_model`.
pub(super) fn operations<'a>(
    operand: impl Reads<'a, Expression>,
    in_feature_model: bool,
) -> impl Reads<'a, Expression> {
    let operator =
        token_as(KindSet::of(&[AbsToken::Plus]), move |kind, _, _| operator(kind, in_feature_model));
    let rest = operator.then(operand.clone()).repeated().collect::<Vec<_>>();
    operand.then(rest).map_with(|(first, rest), extra| {
        let has_suffix = |operand: &Expression| {
            matches!(operand.kind, ExpressionKind::Cast { .. } | ExpressionKind::Implements { .. })
        };
        let suffixes = has_suffix(&first) || rest.iter().any(|(_, operand)| has_suffix(operand));
        let levels = rest.iter().fold(0u32, |levels, (operator, _)| levels | 1 << precedence(*operator));
        // These nodes are put above operands that were counted without them.
        extra.state().nesting.deepest += levels.count_ones() + u32::from(suffixes);
        if rest.is_empty() { first } else { grouped(first, &mut rest.into_iter().peekable(), 0) }
    })
}

/// Takes the operations of at least the precedence `lowest`. It recurses once for each precedence.
///
/// With `a` first, `* b + c * d - e` gives the list `(a * b) + (c * d) - e`.
fn grouped(mut first: Expression, operations: &mut Operations, lowest: u32) -> Expression {
    while let Some(level) =
        operations.peek().map(|(next, _)| precedence(*next)).filter(|&level| level >= lowest)
    {
        let (mut rest, mut span) = (Vec::with_capacity(1), first.span);
        while let Some((operator, operand)) = operations.next_if(|(next, _)| precedence(*next) == level) {
            let operand = grouped(operand, operations, level + 1);
            span = span.to(operand.span);
            rest.push((operator, operand));
        }
        first = Expression { kind: ExpressionKind::Binary { first: Box::new(first), rest }, span };
    }
    first
}

fn operator(kind: AbsToken, in_feature_model: bool) -> Option<BinaryOperator> {
    use BinaryOperator::*;
    Some(match kind {
        AbsToken::DoubleArrow if in_feature_model => Equivalent,
        AbsToken::Arrow if in_feature_model => Implies,
        AbsToken::Bars => Or,
        AbsToken::Ampersands => And,
        AbsToken::DoubleEquals => Equal,
        AbsToken::BangEquals => NotEqual,
        AbsToken::Less => Less,
        AbsToken::LessEquals => LessOrEqual,
        AbsToken::Greater => Greater,
        AbsToken::GreaterEquals => GreaterOrEqual,
        AbsToken::Plus => Add,
        AbsToken::Minus => Subtract,
        AbsToken::Star => Multiply,
        AbsToken::Slash => Divide,
        AbsToken::Percent => Remainder,
        _ => return None,
    })
}

fn precedence(operator: BinaryOperator) -> u32 {
    use BinaryOperator::*;
    match operator {
        Equivalent => 0,
        Implies => 1,
        Or => 2,
        And => 3,
        Equal | NotEqual => 4,
        Less | LessOrEqual | Greater | GreaterOrEqual => 5,
        Add | Subtract => 6,
        Multiply | Divide | Remainder => 7,
    }
}
