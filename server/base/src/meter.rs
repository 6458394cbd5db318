//! Work is counted in steps, not seconds, so that a verdict is the same on every machine.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};

use crate::wording::counted;

/// How many steps pass between two checks of the [`Control`].
const CHECK_EVERY: u64 = 1 << 14;

/// The memory that work may hold whatever its budget, in bytes. Each step of the budget adds one.
const FREE_BYTES: u64 = 1 << 24;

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

/// Counts the steps and the memory of some work against a budget.
pub struct Meter<'a> {
    control: &'a Control,
    /// Whether the control's progress shows this meter.
    is_watched: bool,
    budget: u64,
    /// The budget, or less during an attempt.
    limit: u64,
    spent: u64,
    next_check: u64,
    held: u64,
    most_held: u64,
}

impl<'a> Meter<'a> {
    pub fn new(budget: u64, control: &'a Control) -> Self {
        let next_check = budget.min(CHECK_EVERY);
        Self { control, is_watched: true, budget, limit: budget, spent: 0, next_check, held: 0, most_held: 0 }
    }

    /// A meter for work on the side, which this one doesn't pay for.
    pub fn apart(&self, budget: u64) -> Self {
        Self { is_watched: false, ..Self::new(budget, self.control) }
    }

    /// Pays for work before it is done. Storing something for good costs more steps than reading it,
    /// which is how the budget bounds that memory.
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
        if self.spent > self.limit {
            return Err(Interrupt::OutOfBudget);
        }
        self.next_check = self.limit.min(self.spent.saturating_add(CHECK_EVERY));
        if self.is_watched {
            self.control.spent.store((self.spent as f64 / self.budget as f64 * 1000.0) as u32, Relaxed);
        }
        Ok(())
    }

    /// Spends all that is left.
    pub fn exhaust(&mut self) -> Interrupt {
        self.spent = u64::MAX;
        Interrupt::OutOfBudget
    }

    /// Counts memory that is in use until [`Self::release_to`]. Too much of it ends the budget.
    #[inline]
    pub fn hold(&mut self, bytes: usize) -> Result<(), Interrupt> {
        self.held = self.held.saturating_add(bytes as u64);
        self.most_held = self.most_held.max(self.held);
        if self.held.saturating_sub(FREE_BYTES) > self.budget { Err(self.exhaust()) } else { Ok(()) }
    }

    pub fn held(&self) -> u64 {
        self.held
    }

    /// Goes back to what [`Self::held`] was earlier.
    pub fn release_to(&mut self, held: u64) {
        self.held = held;
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// The least budget that would have done for the work so far.
    pub fn needed(&self) -> u64 {
        self.spent.max(self.most_held.saturating_sub(FREE_BYTES))
    }

    /// Runs `work` on at most `steps` steps, and pays for what it used. Gives `None` if it needs more.
    /// If the budget ends first, that is an error, so `None` never depends on the budget.
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Interrupt>,
    ) -> Result<Option<T>, Interrupt> {
        let (outer, end) = (self.limit, self.spent.saturating_add(steps));
        self.limit = outer.min(end);
        self.next_check = self.next_check.min(self.limit);
        let outcome = work(self);
        self.limit = outer;
        if !matches!(outcome, Err(Interrupt::OutOfBudget)) {
            return outcome.map(Some);
        }
        // The `spend` that went over failed before its work was done, so drop the excess.
        self.spent = self.spent.min(end);
        self.check().map(|()| None)
    }
}
