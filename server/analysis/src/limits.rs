//! The limits that users can meet. docs/limits.md explains them.

/// The steps that one hard definition may take. All those of a program may take about twice that.
pub const DEFAULT_BUDGET: u64 = 200_000_000;

/// The most pairs, and the deepest nesting of calls, that a reported cycle holds.
pub const MAX_CYCLE_LENGTH: usize = 500;

/// The search of one group of definitions ends when it has found more cycles than this.
pub const MAX_CYCLES: usize = 1000;

/// The steps that a group has to itself, for each unit of its size.
pub(crate) const OWN_STEPS: u64 = 128;

/// How far each quick method goes before the next takes over. None depends on the budget, so a larger
/// budget repeats the work of a smaller one and then goes on. Zero turns a method off, as tests do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Efforts {
    /// The steps for a group's summaries, for each unit of its size.
    pub summary: u64,
    /// The steps for eliminating the names of a suspect part, for each of its edges.
    pub elimination: u64,
    /// The steps for fitting the choices of a guessed walk together, for each offer along it.
    pub guess: u64,
    /// How many levels of calls a search unfolds before it asks the callees instead.
    pub unfoldings: u32,
}

impl Efforts {
    pub(crate) const USUAL: Self = Self { summary: 384, elimination: 512, guess: 512, unfoldings: 4 };

    pub(crate) fn for_summaries(self, size: u64) -> u64 {
        self.summary.saturating_mul(size)
    }
}
