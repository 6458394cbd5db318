//! Work is counted in steps, not seconds, so that a verdict is the same on every machine.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};

use crate::wording::counted;

/// How many steps pass between two checks of the [`Control`].
const CHECK_EVERY: u64 = 1 << 14;

/// Lets another thread watch an analysis and stop it.
#[derive(Debug, Default)]
pub struct Control {
    cancelled: AtomicBool,
    done: AtomicU32,
    total: AtomicU32,
    /// How much of the current definition's budget is spent, in thousandths.
    spent: AtomicU32,
}

impl Control {
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// An estimate of the work done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        let [done, total, spent] = [&self.done, &self.total, &self.spent].map(|count| count.load(Relaxed));
        let (done, spent) = (f64::from(done) / f64::from(total.max(1)), f64::from(spent) / 1000.0);
        // One hard definition can outlast all the others, so its budget stands for all that is left.
        done + (1.0 - done) * spent
    }

    pub fn set_progress(&self, done: usize, left: usize) {
        self.done.store(done as u32, Relaxed);
        self.total.store((done + left) as u32, Relaxed);
        self.spent.store(0, Relaxed);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

/// Why metered work ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interrupt {
    OutOfBudget,
    Cancelled,
}

impl Interrupt {
    /// "the budget of 1,000 steps ran out".
    pub fn in_words(self, budget: u64) -> String {
        match self {
            Self::Cancelled => "the work was cancelled".to_owned(),
            Self::OutOfBudget => {
                format!(
                    "the budget of {} ran out",
                    counted(usize::try_from(budget).unwrap_or(usize::MAX), "step")
                )
            }
        }
    }
}

/// Counts the steps of some work against a budget.
pub struct Meter<'a> {
    control: &'a Control,
    budget: u64,
    spent: u64,
    next_check: u64,
}

impl<'a> Meter<'a> {
    pub fn new(budget: u64, control: &'a Control) -> Self {
        Self { control, budget, spent: 0, next_check: budget.min(CHECK_EVERY) }
    }

    /// Pays for work before it is done. Storing something costs more steps than reading it,
    /// which is how the budget bounds memory too.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Interrupt> {
        self.spent = self.spent.saturating_add(steps as u64);
        if self.spent <= self.next_check { Ok(()) } else { self.check() }
    }

    #[cold]
    fn check(&mut self) -> Result<(), Interrupt> {
        if self.control.is_cancelled() {
            return Err(Interrupt::Cancelled);
        }
        if self.spent > self.budget {
            return Err(Interrupt::OutOfBudget);
        }
        self.next_check = self.budget.min(self.spent.saturating_add(CHECK_EVERY));
        self.control.spent.store((self.spent as f64 / self.budget as f64 * 1000.0) as u32, Relaxed);
        Ok(())
    }

    /// A new meter with the same budget, and nothing spent.
    pub fn fresh(&self) -> Self {
        Self::new(self.budget, self.control)
    }

    /// Runs `work` on at most `1 / share` of what is left, and pays for what it used.
    pub fn within_share<T>(&mut self, share: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        let whole = self.budget;
        self.budget = self.spent.saturating_add(whole.saturating_sub(self.spent) / share).min(whole);
        self.next_check = self.next_check.min(self.budget);
        let result = work(self);
        // The `spend` that went over the share failed before its work was done, so drop the excess.
        self.spent = self.spent.min(self.budget);
        self.budget = whole;
        result
    }
}
