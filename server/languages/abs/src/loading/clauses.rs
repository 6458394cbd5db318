//! Which deltas of a product line apply to some features, and in which order.

use std::collections::BTreeSet;

use lam_base::Code;
use lam_front::ItemId;
use rustc_hash::FxHashMap;

use crate::problem::{Problem, Spot, the, there_is_no};
use crate::syntax::tree::{
    BinaryOperator, DeltaClause, Expression, ExpressionKind, Identifier, ProductLine, UnaryOperator,
};

pub(super) type Features = BTreeSet<Box<str>>;

pub(super) struct ChosenClause<'a> {
    pub clause: &'a DeltaClause,
    /// Its position in the product line.
    pub index: usize,
    /// The positions of all the clauses that must come before it.
    pub follows: BTreeSet<usize>,
}

/// The order is that of `after`, and otherwise that of the text. A delta that does not apply still
/// orders those before and after it.
pub(super) fn chosen_clauses<'a>(
    line: &'a ProductLine,
    item: ItemId,
    features: &Features,
) -> Result<Vec<ChosenClause<'a>>, Problem> {
    let mut by_delta = FxHashMap::<_, Vec<_>>::default();
    for (index, clause) in line.clauses.iter().enumerate() {
        by_delta.entry(clause.delta.as_str()).or_default().push(index);
    }
    if let Some(name) = line
        .clauses
        .iter()
        .flat_map(|clause| &clause.after)
        .find(|name| !by_delta.contains_key(name.as_str()))
    {
        return Err(undeclared("delta", name, item));
    }
    let mut follows = vec![BTreeSet::new(); line.clauses.len()];
    let (mut followers, mut awaited) = (vec![Vec::new(); line.clauses.len()], vec![0; line.clauses.len()]);
    for (index, clause) in line.clauses.iter().enumerate() {
        for &earlier in clause.after.iter().filter_map(|delta| by_delta.get(delta.as_str())).flatten() {
            followers[earlier].push(index);
            awaited[index] += 1;
        }
    }
    let mut ready: BTreeSet<_> = (0..awaited.len()).filter(|&index| awaited[index] == 0).collect();
    let mut chosen = Vec::new();
    while let Some(index) = ready.pop_first() {
        let clause = &line.clauses[index];
        if clause.when.as_ref().map_or(Ok(true), |condition| holds(condition, line, item, features))? {
            chosen.push(ChosenClause { clause, index, follows: follows[index].clone() });
        }
        let earlier = std::mem::take(&mut follows[index]);
        for &follower in &followers[index] {
            follows[follower].extend(earlier.iter().copied().chain([index]));
            awaited[follower] -= 1;
            ready.extend((awaited[follower] == 0).then_some(follower));
        }
    }
    let Some(stuck) = awaited.iter().position(|&count| count > 0) else { return Ok(chosen) };
    let delta = &line.clauses[stuck].delta;
    let message = format!("{} can never apply, since `after` goes in a circle", the("delta", delta.as_str()));
    Err(Problem::new(Code::Unsupported, Spot::new(item, delta.span), message)
        .with_help("remove one `after` of the circle"))
}

/// It recurses as deep as the parser lets expressions nest.
fn holds(
    condition: &Expression,
    line: &ProductLine,
    item: ItemId,
    features: &Features,
) -> Result<bool, Problem> {
    let unsupported = || {
        let message = "a delta's condition can only have features, `&&`, `||` and `!`".to_owned();
        Problem::new(Code::Unsupported, Spot::new(item, condition.span), message)
            .with_help("declare a feature that stands for this condition")
    };
    match &condition.kind {
        ExpressionKind::Constructor { name, .. }
            if line.features.iter().any(|known| known.text == name.text) =>
        {
            Ok(features.contains(name.as_str()))
        }
        ExpressionKind::Constructor { name, .. } => {
            name.text.to_lowercase().parse().map_err(|_| undeclared("feature", name, item))
        }
        ExpressionKind::Unary { operator: UnaryOperator::Not, operand } => {
            Ok(!holds(operand, line, item, features)?)
        }
        ExpressionKind::Binary { first, rest } => rest.iter().try_fold(
            holds(first, line, item, features)?,
            |left, (operator, right)| match operator {
                BinaryOperator::And => Ok(left & holds(right, line, item, features)?),
                BinaryOperator::Or => Ok(left | holds(right, line, item, features)?),
                _ => Err(unsupported()),
            },
        ),
        _ => Err(unsupported()),
    }
}

pub(super) fn undeclared(noun: &str, name: &Identifier, item: ItemId) -> Problem {
    let message = format!("{} in the product line", there_is_no(noun, name.as_str()));
    Problem::new(Code::UndefinedName, Spot::new(item, name.span), message)
}
