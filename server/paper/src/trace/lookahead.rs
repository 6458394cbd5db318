//! Finds the first state with a circularity, without writing any.

use lam_analysis::{Analysis, Verdict};
use lam_base::{Control, Interrupt, Meter};
use lam_model::{Changes, FunctionId, Listing};

use crate::evaluation::Evaluation;
use crate::recursions::Recursions;
use crate::search::find_circularity;
use crate::state::PendingCalls;

/// The search gets one part in this many of the budget, since most of it goes into memory.
const BUDGET_SHARE: u64 = 4;

/// What is unfolded, and what that may cost.
#[derive(Clone, Copy)]
pub(super) struct Start<'a> {
    pub listing: &'a Listing,
    pub recursions: &'a Recursions,
    pub root: FunctionId,
    pub budget: u64,
    pub control: &'a Control,
}

#[derive(Clone, Copy)]
pub(super) enum Ahead {
    /// The exact analysis finds no circularity, so none was looked for.
    NoneKnown,
    /// The number of the first state that has one.
    At(usize),
    /// There is one, but the budget ran out on the way to it.
    OutOfReach,
}

impl<'a> Start<'a> {
    pub(super) fn evaluation(self, meter: &mut Meter) -> Result<Evaluation<'a>, Interrupt> {
        Evaluation::new(self.listing, self.recursions, self.root, meter)
    }

    /// Unfolding alone would never end where there is no circularity, so the exact analysis is asked first.
    pub(super) fn look_ahead(self) -> Result<Ahead, Interrupt> {
        let (program, mut analysis) = (self.listing.program(), Analysis::new(self.budget));
        analysis.follow(&program, Changes::everything());
        analysis.run(&program, self.control).map_err(|_| Interrupt::Cancelled)?;
        if analysis.verdict(self.root) != Verdict::Circular {
            return Ok(Ahead::NoneKnown);
        }
        match self.first_circular(&mut Meter::new(self.budget / BUDGET_SHARE, self.control)) {
            Ok(step) => Ok(Ahead::At(step)),
            Err(Interrupt::OutOfBudget) => Ok(Ahead::OutOfReach),
            Err(Interrupt::Cancelled) => Err(Interrupt::Cancelled),
        }
    }

    /// An unfolding only adds pairs, so a circularity stays, and the first can be found by bisection.
    fn first_circular(self, meter: &mut Meter) -> Result<usize, Interrupt> {
        let (mut low, mut high) = (0, 0);
        while !self.is_circular_after(high, meter)? {
            (low, high) = (high + 1, high.checked_mul(2).ok_or(Interrupt::OutOfBudget)? + 1);
        }
        while low < high {
            let middle = low.midpoint(high);
            (low, high) =
                if self.is_circular_after(middle, meter)? { (low, middle) } else { (middle + 1, high) };
        }
        Ok(high)
    }

    fn is_circular_after(self, steps: usize, meter: &mut Meter) -> Result<bool, Interrupt> {
        let mut evaluation = self.evaluation(meter)?;
        for _ in 0..steps {
            let Some(id) = evaluation.next_in_turn() else { break };
            evaluation.reduce(id, meter)?;
        }
        let term = evaluation.state.term(PendingCalls::Erase, meter)?;
        Ok(find_circularity(&term.lam, meter)?.is_some())
    }
}
