//! Recursive histories, and what one round of a history does to the arguments.

use lam_model::{Call, FunctionId, NameId, Program};
use rustc_hash::FxHashMap;

use crate::{Analysis, Cycle, Mutation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    None,
    /// Every function of its group makes exactly one call into the group.
    Linear,
    /// This function of its group makes more than one.
    Nonlinear(FunctionId),
}

/// What a linear function receives in one position, a round later.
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

impl Analysis {
    /// The functions that are mutually recursive with this one, itself included, in the order of the file.
    pub fn group<'a>(&'a self, id: &'a FunctionId) -> &'a [FunctionId] {
        self.graph.group(id)
    }

    /// Reads the whole group, and is the same for all of it.
    pub fn recursion(&self, program: &Program, id: FunctionId) -> Recursion {
        if !self.graph.is_recursive(program, id) {
            return Recursion::None;
        }
        let branching =
            self.group(&id).iter().find(|&&member| self.recursive_calls(program, member).nth(1).is_some());
        branching.map_or(Recursion::Linear, |&member| Recursion::Nonlinear(member))
    }

    fn recursive_calls(&self, program: &Program, id: FunctionId) -> impl Iterator<Item = Call> {
        program[id].calls().map(|(_, call)| call).filter(move |call| self.graph.are_together(id, call.callee))
    }

    /// The rounds of all the functions of a linear recursion, in the order of this one's history.
    /// Empty if the recursion is not linear, or has an error.
    pub fn rounds(&self, program: &Program, id: FunctionId) -> Vec<Round> {
        let Some(steps) = self.history(program, id) else { return Vec::new() };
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
    fn history(&self, program: &Program, id: FunctionId) -> Option<Vec<Round>> {
        if self.recursion(program, id) != Recursion::Linear {
            return None;
        }
        let mut function = id;
        let step = |_| {
            let (caller, call) = (function, self.recursive_calls(program, function).next()?);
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
        self.group(&id).iter().map(step).collect()
    }

    /// A linear function that the cycle unfolds more often than twice its order, where the paper
    /// stops, with the number of unfoldings and the order.
    pub fn past_the_paper(&self, program: &Program, cycle: &Cycle) -> Option<(FunctionId, usize, usize)> {
        // For each frame: the function by which its group was entered, and how often that has run.
        let mut entries: Vec<(FunctionId, usize)> = Vec::with_capacity(cycle.frames.len());
        for frame in &cycle.frames {
            let above = frame.caller.map(|(caller, _)| entries[caller.0 as usize]);
            let (entry, count) = above
                .filter(|above| self.graph.are_together(above.0, frame.function))
                .unwrap_or((frame.function, 0));
            entries.push((entry, count + usize::from(entry == frame.function)));
        }
        // A loop that was cut off the cycle can have left frames that it doesn't use.
        let mut is_used = vec![false; cycle.frames.len()];
        cycle.steps.iter().for_each(|step| is_used[step.frame.0 as usize] = true);
        for (index, frame) in cycle.frames.iter().enumerate().rev() {
            if let Some((caller, _)) = frame.caller {
                is_used[caller.0 as usize] |= is_used[index];
            }
        }
        let used = entries.into_iter().zip(is_used).filter(|&((_, count), is_used)| is_used && count > 2);
        let mut deep: Vec<_> = used.map(|(entry, _)| entry).collect();
        deep.sort_unstable_by_key(|&(entry, count)| (program.position(entry), std::cmp::Reverse(count)));
        deep.dedup_by_key(|&mut (entry, _)| entry);
        deep.into_iter().find_map(|(entry, count)| {
            let order = usize::try_from(self.rounds(program, entry).first()?.mutation().order()).ok()?;
            (count > order.saturating_mul(2)).then_some((entry, count, order))
        })
    }
}

/// What `then` passes on, when it has received `first`.
fn compose(first: &[Argument], then: &[Argument]) -> Vec<Argument> {
    let received =
        |&argument| if let Argument::Parameter(name) = argument { first[name.index()] } else { argument };
    then.iter().map(received).collect()
}
