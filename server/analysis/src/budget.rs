//! How the groups of a program share the budget.
//!
//! Each group has some steps of its own, in proportion to its size. Beyond those it draws on a pool,
//! in the order of the [agenda](crate::calls::Agenda). It may take only a fixed share of what is
//! left, so with a larger budget every group may take at least as much.

use crate::limits::OWN_STEPS;
use lam_base::Meter;

/// The pool for work that no verdict depends on has the budget divided by this.
const EXTRAS_SHARE: u64 = 10;

/// The reserve has the budget divided by this, and a group may take what is left divided by the next.
/// So a few hard groups, which empty the main store, still leave something for many others.
const RESERVE_SHARE: u64 = 4;
const RESERVE_PORTIONS: u64 = 128;

#[derive(Clone, Copy)]
struct Pool {
    reserve: u64,
    /// A group may take half of this.
    main: u64,
}

impl Pool {
    fn new(budget: u64) -> Self {
        Self { reserve: budget / RESERVE_SHARE, main: budget.saturating_mul(2) }
    }

    fn portion(self) -> u64 {
        self.reserve / RESERVE_PORTIONS + self.main / 2
    }

    fn take(&mut self, steps: u64) {
        let from_reserve = steps.min(self.reserve / RESERVE_PORTIONS);
        self.reserve -= from_reserve;
        self.main -= (steps - from_reserve).min(self.main / 2);
    }
}

/// What one search of a group has cost.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bill {
    allowed: u64,
    spent: u64,
    /// The least allowance with which it would have gone the same way, or more than `allowed` if it ran out.
    needed: u64,
}

impl Bill {
    pub(crate) fn of(meter: &Meter, allowed: u64) -> Self {
        Self { allowed, spent: meter.spent(), needed: meter.needed() }
    }

    /// Whether the search would go the same way if it were allowed this many steps.
    pub(crate) fn stands_with(self, allowed: u64) -> bool {
        allowed == self.allowed || self.needed <= allowed.min(self.allowed)
    }
}

/// The steps that one group may take.
#[derive(Clone, Copy)]
pub(crate) struct Ration {
    /// Those that come from no pool.
    pub own: u64,
    /// In all: for circularities, and for cycles of awaits.
    pub allowed: [u64; 2],
    /// Whether the group is circular anyway, through a callee.
    is_circular: bool,
}

/// What is left during one run.
pub(crate) struct Accounts {
    budget: u64,
    verdicts: Pool,
    /// For more circularities in groups that have their verdict.
    circular: Pool,
    awaits: Pool,
}

impl Accounts {
    pub(crate) fn new(budget: u64) -> Self {
        let extras = Pool::new(budget / EXTRAS_SHARE);
        Self { budget, verdicts: Pool::new(budget), circular: extras, awaits: extras }
    }

    pub(crate) fn ration(&self, size: u64, is_circular: bool) -> Ration {
        let own = (OWN_STEPS * size).min(self.budget);
        let locks = if is_circular { self.circular } else { self.verdicts };
        Ration {
            own,
            allowed: [locks, self.awaits].map(|pool| own.saturating_add(pool.portion())),
            is_circular,
        }
    }

    /// Tells whether the bills depend on the pools at all.
    pub(crate) fn pay(&mut self, ration: Ration, bills: [Bill; 2]) -> bool {
        let locks = if ration.is_circular { &mut self.circular } else { &mut self.verdicts };
        locks.take(bills[0].spent.saturating_sub(ration.own));
        self.awaits.take(bills[1].spent.saturating_sub(ration.own));
        bills.iter().any(|bill| bill.needed > ration.own)
    }
}
