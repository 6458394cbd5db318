//! Recursive histories, and what one round of a history does to the arguments.

use lam_model::{Call, FunctionId, NameId, Program};
use rustc_hash::FxHashMap;

use super::mutation::Mutation;
use crate::calls::CallGraph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    None,
    /// Every function of its group makes exactly one call into the group.
    Linear,
    /// The given function of the group makes more than one call into the group.
    Nonlinear(FunctionId),
}

/// What a linear function receives in one position after one round of its recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Parameter(NameId),
    /// A fresh name of this function of the history.
    Fresh(FunctionId, NameId),
}

/// One round of a linear function's recursive history.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Round {
    pub function: FunctionId,
    pub arguments: Vec<Argument>,
}

impl Round {
    pub fn mutation(&self) -> Mutation {
        let mut fresh = FxHashMap::default();
        let number = |&argument: &Argument| match argument {
            Argument::Parameter(name) => name.index() + 1,
            Argument::Fresh(..) => {
                let next = self.arguments.len() + fresh.len() + 1;
                *fresh.entry(argument).or_insert(next)
            }
        };
        Mutation::new(self.arguments.iter().map(number).collect())
    }
}

/// Reads the whole group, and gives the same answer for each member.
pub(crate) fn classify(program: &Program, graph: &CallGraph, id: FunctionId) -> Recursion {
    if !graph.is_recursive(program, id) {
        return Recursion::None;
    }
    let branching =
        graph.group(&id).iter().find(|&&member| recursive_calls(program, graph, member).nth(1).is_some());
    branching.map_or(Recursion::Linear, |&member| Recursion::Nonlinear(member))
}

fn recursive_calls(program: &Program, graph: &CallGraph, id: FunctionId) -> impl Iterator<Item = Call> {
    program[id].calls().map(|(_, call)| call).filter(move |call| graph.are_together(id, call.callee))
}

/// The rounds of all the functions of a linear recursion, in the order of this one's history.
/// Empty if the recursion is not linear, or has an error.
///
/// Take `f(x, y) = g(y, t)` and `g(u, v) = f(v, u)`.
/// Going through `g`, `f(x, y)` comes to `f(t, y)`, so its round is `(fresh t, y)`.
/// Going through `f`, `g(u, v)` comes to `g(u, t)`, so its round is `(u, fresh t)`.
pub(crate) fn rounds(program: &Program, graph: &CallGraph, id: FunctionId) -> Vec<Round> {
    let Some(steps) = history(program, graph, id) else { return Vec::new() };
    let identity: Vec<_> =
        (0..program[id].arity()).map(|index| Argument::Parameter(NameId::new(index))).collect();

    // The round of each function is its way back to `id`, and then the way from `id` to it.
    let mut rounds = Vec::with_capacity(steps.len());
    let mut back = identity.clone();
    for step in steps.iter().rev() {
        back = compose(&step.arguments, &back);
        rounds.push(Round { function: step.function, arguments: back.clone() });
    }
    rounds.reverse();
    let mut onward = identity;
    for (round, step) in rounds.iter_mut().zip(&steps) {
        round.arguments = compose(&round.arguments, &onward);
        onward = compose(&onward, &step.arguments);
    }
    rounds
}

/// Each function of the history, with what it passes to the next.
fn history(program: &Program, graph: &CallGraph, id: FunctionId) -> Option<Vec<Round>> {
    if classify(program, graph, id) != Recursion::Linear {
        return None;
    }
    let mut function = id;
    let step = |_| {
        let (caller, call) = (function, recursive_calls(program, graph, function).next()?);
        program.callee(call).filter(|callee| !callee.is_broken())?;
        function = call.callee;
        let argument = |&name: &NameId| {
            if program[caller].is_parameter(name) {
                Argument::Parameter(name)
            } else {
                Argument::Fresh(caller, name)
            }
        };
        Some(Round {
            function: caller,
            arguments: program[caller].arguments(call).iter().map(argument).collect(),
        })
    };
    graph.group(&id).iter().map(step).collect()
}

/// The arguments of two calls in a row: `then`, with the arguments of `first` put for its parameters.
fn compose(first: &[Argument], then: &[Argument]) -> Vec<Argument> {
    let received =
        |&argument| if let Argument::Parameter(name) = argument { first[name.index()] } else { argument };
    then.iter().map(received).collect()
}
