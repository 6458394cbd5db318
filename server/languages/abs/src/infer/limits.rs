//! The limits of the inference. Past any of them, the program is undecided.

use lam_base::wording::grouped;
use lam_model::MAX_PARAMETERS;

/// The most contexts, each a method, a block or a loop on one abstract object.
pub(crate) const MAX_CONTEXTS: usize = 200_000;

/// The most steps of one attempt. A step is about one reference that is copied.
pub(crate) const MAX_INFERENCE_STEPS: usize = 20_000_000;

/// An attempt that tells many objects apart gets only this many steps, and this many for each statement.
pub(crate) const FAIR_STEPS: usize = 500_000;
pub(crate) const FAIR_STEPS_PER_STATEMENT: usize = 400;

/// The most pairs, calls and arguments of all the inferred functions together.
pub(crate) const MAX_INFERRED_SIZE: usize = 2_000_000;

/// Why the inference gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    Contexts,
    Steps,
    Size,
    Parameters,
    /// A variable is read where its declaration may not have run.
    Undeclared,
}

impl Obstacle {
    pub(crate) fn help(self) -> &'static str {
        match self {
            Self::Undeclared => "declare the variable before that block",
            _ => "check a part of the program at a time, with a main block that starts fewer objects",
        }
    }

    pub(crate) fn in_words(self) -> String {
        let past = |what: &str, limit: usize, unit: &str| {
            format!("{what} more than the limit of {} {unit}", grouped(limit as u64))
        };
        match self {
            Self::Contexts => past("its methods and loops run in", MAX_CONTEXTS, "contexts"),
            Self::Steps => past("following its references takes", MAX_INFERENCE_STEPS, "steps"),
            Self::Size => past("its behavioural types have", MAX_INFERRED_SIZE, "parts"),
            Self::Parameters => past("the type of one method needs", MAX_PARAMETERS, "names"),
            Self::Undeclared => "a variable is used outside the block that declares it".to_owned(),
        }
    }
}

/// What is left of a limit.
pub(crate) struct Allowance {
    left: usize,
    obstacle: Obstacle,
}

impl Allowance {
    pub(crate) fn new(limit: usize, obstacle: Obstacle) -> Self {
        Self { left: limit, obstacle }
    }

    pub(crate) fn spend(&mut self, amount: usize) -> Result<(), Obstacle> {
        self.left = self.left.checked_sub(amount).ok_or(self.obstacle)?;
        Ok(())
    }
}
