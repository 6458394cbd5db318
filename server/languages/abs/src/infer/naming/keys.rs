//! What a name of a context stands for.

use smallvec::SmallVec;

use crate::core::{ClassId, FieldId, id};
use crate::infer::pruning::Party;
use crate::infer::routines::OpId;

/// The most class parameters in a path, and the most selectors of any kind.
const MAX_FIELDS: usize = 2;
const MAX_SELECTORS: usize = 4;

id! {
    /// A name of one context. The numbers run through the whole program.
    pub(crate) SymbolId
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    /// A cog, as a task needs it.
    In,
    /// A cog, as a `get` holds it.
    Out,
    /// A task.
    Future,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Selector {
    /// A class parameter that is never assigned.
    Field(ClassId, FieldId),
    Outcome(u32),
}

/// A way from a value to a cog or a task.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Access {
    /// The first applies to the value itself.
    pub path: SmallVec<[Selector; 2]>,
    pub side: Side,
}

impl Access {
    pub(super) fn direct(side: Side) -> Self {
        Self { path: SmallVec::new(), side }
    }

    /// The same from one step further back, unless that is too far.
    pub(super) fn after(&self, first: Selector) -> Option<Self> {
        let path: SmallVec<_> = [first].into_iter().chain(self.path.iter().copied()).collect();
        let fields = path.iter().filter(|selector| matches!(selector, Selector::Field(..))).count();
        (fields <= MAX_FIELDS && path.len() <= MAX_SELECTORS).then_some(Self { path, side: self.side })
    }

    pub(super) fn rest(&self) -> Self {
        Self { path: self.path.iter().skip(1).copied().collect(), side: self.side }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    /// What the caller gave.
    Given(OpId, Access),
    /// A name of the caller, to which this context links one of its results. The path starts with which.
    Returned(Access),
    /// Linked to every cog or task that an abstract one stands for.
    Global(Party, Side),
    /// The cog of a `new`, or the task of a call.
    Made(OpId),
    /// Linked to each thing that a choice, some data or the result of a call may be.
    Linked(OpId, Access),
    /// Linked to several globals.
    OneOf(Box<[Party]>, Side),
}
