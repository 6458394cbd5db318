//! Finds the functions that say the same about one method on different objects.

use lam_model::{Function, FunctionId, NameId, Node, Pair, Program};
use rustc_hash::FxHashMap;

/// A difference climbs one call in each round. If it has further to go, no functions count as copies.
const MAX_ROUNDS: usize = 100;

#[derive(PartialEq, Eq, Hash)]
enum Outline<'a> {
    Pair(Pair),
    Call(FunctionId, &'a [NameId]),
    All(u32),
    Any(u32),
}

/// For each function, the first that is its copy. Only those of the same `kind` can be.
///
/// All of a kind start as copies. Each round then sets apart those whose bodies differ, reading a
/// call as one of the callee's first copy. So two recursions that look alike stay together.
pub(super) fn first_copies<K: Eq + std::hash::Hash>(
    program: &Program,
    kind: impl Fn(FunctionId) -> K,
) -> Vec<FunctionId> {
    let mut firsts = first_with_same(program, kind);
    for _ in 0..MAX_ROUNDS {
        let finer = first_with_same(program, |id| {
            (firsts[id.index()], program[id].arity(), outline(&program[id], &firsts))
        });
        if std::mem::replace(&mut firsts, finer) == firsts {
            return firsts;
        }
    }
    program.ids().collect()
}

fn first_with_same<K: Eq + std::hash::Hash>(
    program: &Program,
    key: impl Fn(FunctionId) -> K,
) -> Vec<FunctionId> {
    let mut firsts = FxHashMap::default();
    program.ids().map(|id| *firsts.entry(key(id)).or_insert(id)).collect()
}

fn outline<'a>(function: &'a Function, firsts: &[FunctionId]) -> Vec<Outline<'a>> {
    let of_node = |node: &Node| match *node {
        Node::Zero => Outline::All(0),
        Node::Pair(pair) => Outline::Pair(pair),
        Node::Call(call) => Outline::Call(firsts[call.callee.index()], function.arguments(call)),
        Node::All(count) => Outline::All(count),
        Node::Any(count) => Outline::Any(count),
    };
    function.nodes().iter().map(of_node).collect()
}
