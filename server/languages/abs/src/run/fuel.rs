//! What running costs. A step is about five nanoseconds, and whatever is kept costs a step for each byte.

use lam_base::{Control, Interrupt, Meter};

/// One operation of pure code, or one reference that is followed.
pub(super) const OPERATION: usize = 2;
pub(super) const INSTRUCTION: usize = 6;
/// To take a turn, and to remember it.
pub(super) const TURN: usize = 100;
/// To find a value that is stored already.
pub(super) const LOOKUP: usize = 8;
/// A value, a call, an object or a task that is new, without its parts.
pub(super) const RECORD: usize = 200;
/// Each of its fields or variables.
pub(super) const SLOT: usize = 16;

/// A meter that can be read.
pub(super) struct Fuel<'a> {
    meter: Meter<'a>,
    control: &'a Control,
    pub used: u64,
}

impl<'a> Fuel<'a> {
    pub(super) fn new(budget: u64, control: &'a Control) -> Self {
        Self { meter: Meter::new(budget, control), control, used: 0 }
    }

    /// Starts on a new budget.
    pub(super) fn refill(&mut self, budget: u64) {
        self.meter = Meter::new(budget, self.control);
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Interrupt> {
        self.used = self.used.saturating_add(steps as u64);
        self.meter.spend(steps)
    }
}
