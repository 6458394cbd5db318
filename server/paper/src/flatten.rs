//! The flattening ♭ of a lam into a sum of relations, for people to read.

use lam_model::{Function, Node, Pair};
use rustc_hash::FxHashSet;

/// The sum can be exponentially long, so it is shown only up to this size.
pub(crate) const MAX_RELATIONS: usize = 64;
pub(crate) const MAX_PAIRS: usize = 1000;

/// A sum of relations, each a list of pairs.
type Relations = Vec<Vec<Pair>>;

/// Returns `None` past the limits. `0` is the sum of no relations.
pub(crate) fn flatten(lam: &Function) -> Option<Relations> {
    if lam.nodes().iter().filter(|node| matches!(node, Node::Pair(_))).count() > MAX_PAIRS {
        return None;
    }
    let mut terms: Vec<Relations> = Vec::new();
    for &node in lam.nodes() {
        let mut operands = |count: u32| terms.split_off(terms.len() - count as usize).into_iter();
        let sum = match node {
            Node::Zero | Node::Call(_) => Relations::new(),
            Node::Pair(pair) => vec![vec![pair]],
            Node::Any(count) => distinct(operands(count).flatten())?,
            Node::All(count) => operands(count).try_fold(Relations::new(), product)?,
        };
        terms.push(sum);
    }
    terms.pop()
}

fn product(left: Relations, right: Relations) -> Option<Relations> {
    if left.is_empty() || right.is_empty() {
        return Some(if left.is_empty() { right } else { left });
    }
    let union = |a: &Vec<Pair>, b: &Vec<Pair>| {
        let mut seen = FxHashSet::default();
        a.iter().chain(b).copied().filter(|&pair| seen.insert(pair)).collect()
    };
    distinct(left.iter().flat_map(|a| right.iter().map(move |b| union(a, b))))
}

/// Drops repeated relations. Returns `None` if too many are left.
fn distinct(relations: impl Iterator<Item = Vec<Pair>>) -> Option<Relations> {
    let mut seen = FxHashSet::default();
    let is_new = |relation: &Vec<Pair>| {
        let mut sorted = relation.clone();
        sorted.sort_unstable();
        seen.insert(sorted)
    };
    Some(relations.filter(is_new).take(MAX_RELATIONS + 1).collect::<Relations>())
        .filter(|sum| sum.len() <= MAX_RELATIONS)
}
