//! Each method becomes two functions.

use crate::FunctionId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// The states while the method runs.
    Now,
    /// What is still running after it has returned.
    Later,
}

impl Phase {
    pub(super) const BOTH: [Self; 2] = [Self::Now, Self::Later];

    pub(crate) fn of(function: FunctionId) -> Self {
        Self::BOTH[function.index() % 2]
    }

    /// The function of this phase, for the method whose first function is `now`.
    pub(super) fn function(self, now: FunctionId) -> FunctionId {
        FunctionId::new(now.index() + self as usize)
    }
}
