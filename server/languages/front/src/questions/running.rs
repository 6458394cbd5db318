//! Running a program, for a language whose lams only say that a deadlock is possible.

use lam_base::{Cancelled, Control, Diagnostic, Place};

pub trait Running {
    /// Whether [`Self::explore`] can add to what the types say. It is quick.
    fn can_explore(&self, _has_circularity: bool) -> bool {
        false
    }

    /// Searches the schedules, and tries those first that head for `suspects`: the waits of the types'
    /// circularities. Without any, it only looks briefly for tasks that are stuck.
    fn explore(
        &self,
        _suspects: &[Place],
        _budget: u64,
        _control: &Control,
    ) -> Result<Exploration, Cancelled> {
        Ok(Exploration::default())
    }
}

/// What a search of schedules has found. The same program and budget always give the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exploration {
    /// Deadlocks that a run has reached, as errors with a chain and a schedule. The search stops at the
    /// first run that has one, so a program may have others.
    pub deadlocks: Vec<Diagnostic>,
    /// `stuck` warnings, each with a schedule.
    pub stuck: Vec<Diagnostic>,
    /// Whether it went through every schedule, and left nothing out. With no deadlock, that is a proof.
    pub is_exhaustive: bool,
    /// If not, why, as notes: "the search ran out after 12,000 states".
    pub gaps: Vec<Gap>,
    pub states: u64,
}

/// A reason why a search proves nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub words: String,
    /// What it could not model, if that is the reason.
    pub place: Option<Place>,
}
