//! A program while it is being rewritten, and what rewriting costs.

use lam_base::Interrupt;
use lam_model::{Function, FunctionId, Listing, MAX_PARAMETERS, Node};
use rustc_hash::FxHashSet;

/// The steps for a node and for a name of a rewritten body. They pay for printing it too.
const NODE_COST: usize = 100;
pub(super) const NAME_COST: usize = 25;

pub(crate) struct Linearized {
    pub listing: Listing,
    /// The functions that are new, or no longer as they were.
    pub rewritten: FxHashSet<FunctionId>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    Stopped(Interrupt),
    /// The linear version of this function would need `count` parameters, which is over the limit.
    TooManyParameters {
        function: FunctionId,
        count: usize,
    },
}

impl From<Interrupt> for Obstacle {
    fn from(interrupt: Interrupt) -> Self {
        Self::Stopped(interrupt)
    }
}

impl Linearized {
    pub(super) fn check_arity(&self, id: FunctionId, count: usize) -> Result<(), Obstacle> {
        let function = self.listing[id].source;
        if count > MAX_PARAMETERS { Err(Obstacle::TooManyParameters { function, count }) } else { Ok(()) }
    }

    /// Marks a function as rewritten, and says how in the comment above it.
    pub(super) fn note(&mut self, id: FunctionId, how: String) {
        let comment = &mut self.listing[id].comment;
        *comment = Some(comment.take().map_or_else(String::new, |comment| comment + "\n") + &how);
        self.rewritten.insert(id);
    }
}

/// The steps for rewriting a body of this size.
pub(super) fn cost(function: &Function) -> usize {
    let names = |node: &Node| if let Node::Call(call) = node { function.arguments(*call).len() } else { 0 };
    NODE_COST * function.nodes().len()
        + NAME_COST * (function.name_count() + function.nodes().iter().map(names).sum::<usize>())
}
