//! The appendix: from any program to a linear one.
//!
//! Each nonlinear recursion gets one function as its hub. The general transformation brings every
//! recursive history through the hub, the first two expand the rest of the recursion into it, and
//! the third merges its calls of itself into one.

mod defer;
mod expand;
mod merge;

use lam_analysis::{Meter, Stop};
use lam_model::{Function, FunctionId, Listing, MAX_PARAMETERS, Node};
use rustc_hash::FxHashSet;

use crate::recursions::Recursions;

/// The steps for a node and for a name of a rewritten body. They pay for printing it too.
const NODE_COST: usize = 100;
const NAME_COST: usize = 25;

pub struct Linearized {
    pub listing: Listing,
    /// The functions that are new, or no longer as they were.
    pub rewritten: FxHashSet<FunctionId>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Obstacle {
    Stopped(Stop),
    /// The linear version of this function of the model would need so many.
    TooManyParameters {
        function: FunctionId,
        count: usize,
    },
}

impl From<Stop> for Obstacle {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// Leaves every function its number, and a linear program as it is.
pub fn linearize(listing: Listing, meter: &mut Meter) -> Result<Linearized, Obstacle> {
    linearize_until(Stage::Merged, listing, meter)
}

/// How far the transformations go. The paper shows an example after each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    #[cfg(test)]
    Deferred,
    Expanded,
    Merged,
}

pub(crate) fn linearize_until(
    last: Stage,
    listing: Listing,
    meter: &mut Meter,
) -> Result<Linearized, Obstacle> {
    let recursions = Recursions::new(&listing, meter)?;
    let mut program = Linearized { listing, rewritten: FxHashSet::default() };
    let mut hubs = Vec::new();
    for group in recursions.nonlinear() {
        let Some(hub) = hub(&program.listing, &recursions, &group.functions) else { continue };
        program.defer_towards(hub, &group.functions, meter)?;
        hubs.push(hub);
    }
    program.pad_calls(meter)?;
    for hub in hubs {
        if last >= Stage::Expanded {
            program.expand_into(hub, &recursions, meter)?;
        }
        if last >= Stage::Merged {
            program.merge_calls(hub, meter)?;
        }
    }
    Ok(program)
}

/// The last of those that call the most functions of the group, and then make the most such calls.
/// In a pseudo-linear recursion, that is the function with several histories if there is one.
fn hub(listing: &Listing, recursions: &Recursions, group: &[FunctionId]) -> Option<FunctionId> {
    group.iter().copied().max_by_key(|&id| {
        let function = &listing[id].function;
        let callees = function.callees().iter().filter(|&&callee| recursions.are_together(id, callee));
        (
            callees.count(),
            function.calls().filter(|(_, call)| recursions.are_together(id, call.callee)).count(),
        )
    })
}

impl Linearized {
    fn check_arity(&self, id: FunctionId, count: usize) -> Result<(), Obstacle> {
        let function = self.listing[id].source;
        if count > MAX_PARAMETERS { Err(Obstacle::TooManyParameters { function, count }) } else { Ok(()) }
    }

    /// Marks a function as rewritten, and says how in the comment above it.
    fn note(&mut self, id: FunctionId, how: String) {
        let comment = &mut self.listing[id].comment;
        *comment = Some(comment.take().map_or_else(String::new, |comment| comment + "\n") + &how);
        self.rewritten.insert(id);
    }
}

fn cost(function: &Function) -> usize {
    let names = |node: &Node| if let Node::Call(call) = node { function.arguments(*call).len() } else { 0 };
    NODE_COST * function.nodes().len()
        + NAME_COST * (function.name_count() + function.nodes().iter().map(names).sum::<usize>())
}
