//! Seeded random programs.

pub(crate) mod aimed;
pub(crate) mod contracts;
pub(crate) mod plain;
pub(crate) mod respelt;

use fastrand::Rng;

fn setting(name: &str) -> u64 {
    std::env::var(name).map_or(1, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// One generator of random numbers for each round of a property test. A long run has more rounds.
pub(crate) fn rounds() -> impl Iterator<Item = Rng> {
    let mut seeds = Rng::with_seed(setting("LAM_TEST_SEED"));
    (0..setting("LAM_TEST_SCALE")).map(move |_| seeds.fork())
}

pub(crate) fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}
