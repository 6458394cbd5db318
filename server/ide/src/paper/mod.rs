//! The paper's view of a document: as a lam program, unfolded, linearised and checked as printed.

mod engine;
mod linearize;
mod lower;
mod unfold;

use std::fmt;

use lam_analysis::Interrupt;
use lam_model::{FunctionId, Listing, MAX_PARAMETERS, Unprintable};
use lam_paper::Obstacle;

pub use self::unfold::{Unfolded, Unfolding};
use crate::Document;
use crate::wording::{counted, grouped, shortened};

/// Why there is nothing to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The document's diagnostics say what is wrong with it.
    Invalid,
    /// The request does not fit the document.
    Unfit(String),
    /// The work or its result would be too large.
    Limit(String),
}

impl fmt::Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Invalid => out.write_str("a definition that it needs has an error"),
            Self::Unfit(message) | Self::Limit(message) => out.write_str(message),
        }
    }
}

impl From<Unprintable> for Refusal {
    fn from(reason: Unprintable) -> Self {
        Self::Limit(format!("cannot print the program: {reason}"))
    }
}

impl Document {
    /// All the functions, if there is no error at all.
    fn whole_listing(&self) -> Result<Listing, Refusal> {
        if self.errors().next().is_some() {
            return Err(Refusal::Invalid);
        }
        self.listing(&self.program().ids().collect::<Vec<_>>())
    }

    fn listing(&self, roots: &[FunctionId]) -> Result<Listing, Refusal> {
        Listing::new(&self.model, &self.file, roots).map_err(|_| Refusal::Invalid)
    }

    fn obstacle_in_words(&self, obstacle: &Obstacle, budget: u64) -> String {
        match *obstacle {
            Obstacle::Stopped(interrupt) => {
                format!("{} while linearising", interrupt_in_words(interrupt, budget))
            }
            Obstacle::TooManyParameters { function, count } => format!(
                "the linear version of `{}` needs {}, and the limit is {}",
                shortened(self.name_of(function)),
                counted(count, "parameter"),
                grouped(MAX_PARAMETERS as u64),
            ),
        }
    }
}

fn interrupt_in_words(interrupt: Interrupt, budget: u64) -> String {
    match interrupt {
        Interrupt::Cancelled => "the work was cancelled".to_owned(),
        Interrupt::OutOfBudget => format!(
            "the budget of {} ran out",
            counted(usize::try_from(budget).unwrap_or(usize::MAX), "step")
        ),
    }
}
