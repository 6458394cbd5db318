//! The limits that users can meet. docs/limits.md explains them.

/// The steps that one definition, or one group of mutually recursive ones, may take.
pub const DEFAULT_BUDGET: u64 = 200_000_000;

/// The most pairs, and the deepest nesting of calls, that a reported cycle holds.
pub const MAX_CYCLE_LENGTH: usize = 500;

/// The search of one group of definitions ends when it has found more cycles than this.
pub const MAX_CYCLES: usize = 1000;
