//! When the cog of a reference may have been made, compared with the cog that holds the reference.

use std::ops::{BitAnd, BitOr};

/// A set of the three possibilities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ages(u8);

impl Ages {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const SAME: Self = Self(1);
    pub(crate) const YOUNGER: Self = Self(2);
    pub(crate) const OLDER: Self = Self(4);
    pub(crate) const OTHER: Self = Self(6);
    pub(crate) const ANY: Self = Self(7);

    pub(crate) fn allows(self, ages: Self) -> bool {
        self & ages != Self::NONE
    }

    /// The age of the holder, as the cog of the reference sees it.
    pub(crate) fn reversed(self) -> Self {
        let given = |from, to| if self.allows(from) { to } else { Self::NONE };
        self & Self::SAME | given(Self::YOUNGER, Self::OLDER) | given(Self::OLDER, Self::YOUNGER)
    }

    /// If `b` has this age to `a`, and `c` has the age `next` to `b`, the age of `c` to `a`.
    pub(crate) fn then(self, next: Self) -> Self {
        if self.reversed().allows(next & Self::OTHER) {
            return Self::ANY;
        }
        (self | next) & Self::OTHER | self & next
    }
}

impl BitAnd for Ages {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Ages {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::Ages;

    fn age(of: u8, to: u8) -> Ages {
        [Ages::OLDER, Ages::SAME, Ages::YOUNGER][(of.cmp(&to) as i8 + 1) as usize]
    }

    #[test]
    fn composing_gives_exactly_the_ages_that_three_cogs_can_have() {
        for (first, second) in (1..8).flat_map(|first| (1..8).map(move |second| (Ages(first), Ages(second))))
        {
            let births = (0..27).map(|number| (number / 9, number / 3 % 3, number % 3));
            let fitting = births.filter(|&(a, b, c)| first.allows(age(b, a)) && second.allows(age(c, b)));
            let possible = fitting.fold(Ages::NONE, |ages, (a, _, c)| ages | age(c, a));
            assert_eq!(first.then(second), possible, "{first:?} then {second:?}");
        }
    }
}
