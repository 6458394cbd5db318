//! What the code of a program waits for, in a language whose lams are inferred.

use lam_base::{Fix, Place, Point};
use lam_model::FunctionId;

use super::Lowering;

/// A method is given by the place of its name. The answers are worked out when first asked for.
pub trait Conduct {
    /// Nothing if no code has its name there.
    fn behaviour(&self, method: Place) -> Option<Behaviour>;

    fn whole_type(&self, method: Place) -> Option<WholeType>;

    /// The wait under a cursor. A statement can wait for several things at once.
    fn waits_at(&self, cursor: Point) -> Vec<Activity>;

    /// The calls in a place that look as if they ran on the caller's stack, but may block on another cog.
    fn blocking_calls(&self, within: Place) -> Vec<Activity>;

    /// Whether any program could have such calls there. It is quick.
    fn has_calls_that_may_block(&self, within: Place) -> bool;

    /// Makes the wait at a place let its cog go. Nothing where the language forbids that.
    fn releasing_fix(&self, wait: Place) -> Option<Fix>;
}

/// The lam of a method with all its waits, even those that can lie on no cycle.
pub struct WholeType {
    pub lowering: Box<dyn Lowering>,
    /// Those of the method, the more telling ones first.
    pub functions: Vec<FunctionId>,
    /// How to read its parameters, if some are no names of the source. Backticks mark code.
    pub legend: Option<&'static str>,
}

/// What a method does, itself or in the calls that run on its stack.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Behaviour {
    /// Whether the program can run it. If not, its activities have no partners.
    pub is_reached: bool,
    pub activities: Vec<Activity>,
}

/// A wait or a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Activity {
    pub kind: ActivityKind,
    pub place: Place,
    /// The method that it stands in, if that is not the one that was asked about.
    pub inside: Option<String>,
    pub partners: Vec<Partner>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActivityKind {
    /// It keeps its cog until a task has ended.
    Blocks,
    /// A call that blocks for some receivers, and runs on the caller's stack for others.
    MayBlock,
    /// A call that always runs on the caller's stack.
    Enters,
    /// It lets its cog go until a task has ended.
    Awaits,
    /// It lets its cog go until a condition holds or time has passed.
    Pauses,
    /// A wait for a future that has been waited for already.
    Passes,
    /// It starts a task that may outlive the method.
    Leaves,
}

/// A task that an activity may wait for or start.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Partner {
    /// "`Account.deposit`", or "the init block of `Account`".
    pub task: String,
    /// Nothing for the cog of the one that waits.
    pub cog: Option<NamedCog>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NamedCog {
    /// Nothing if the runtime makes it.
    pub made_at: Option<Place>,
    /// "`alice`", or "the main block's cog".
    pub name: String,
}
