//! How a verdict was reached.

use lam_analysis::Verdict;

/// What a search of schedules has added to the verdict of a whole program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Evidence {
    /// Nothing: the verdict is that of the lams.
    #[default]
    Types,
    /// A search is running, and may still change the verdict.
    Searching,
    /// No schedule has a deadlock, though the types could not prove that.
    Exhausted { states: u64 },
    /// A run has reached a deadlock, whose message is the headline.
    Confirmed { headline: String },
    /// The search neither reached a deadlock nor ruled one out.
    Inconclusive { states: u64 },
}

impl Evidence {
    /// The program's verdict, given that of its types.
    pub fn verdict(&self, of_types: Verdict) -> Verdict {
        match self {
            Self::Exhausted { .. } => Verdict::DeadlockFree,
            Self::Confirmed { .. } => Verdict::Circular,
            Self::Types | Self::Searching | Self::Inconclusive { .. } => of_types,
        }
    }
}
