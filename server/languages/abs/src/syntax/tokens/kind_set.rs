use super::kind::AbsToken::{self, *};

/// A set of kinds of tokens, with a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct KindSet([u64; 2]);

impl KindSet {
    pub(crate) const EMPTY: Self = Self([0; 2]);
    pub(crate) const KEYWORDS: Self = Self::of(AbsToken::KEYWORDS);

    /// What can name a variable, a method or a function.
    pub(crate) const NAMES: Self = Self::of(AbsToken::SOFT_KEYWORDS).union(Self::of(&[Lower]));

    /// The words that start a change in a delta or to a trait.
    pub(crate) const CHANGES: Self = Self::of(&[Adds, Modifies, Removes]);

    pub(crate) const fn of(kinds: &[AbsToken]) -> Self {
        let (mut bits, mut index) = ([0; 2], 0);
        while index < kinds.len() {
            let kind = kinds[index] as usize;
            bits[kind / 64] |= 1 << (kind % 64);
            index += 1;
        }
        Self(bits)
    }

    #[inline]
    pub(crate) const fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    #[inline]
    pub(crate) fn contains(self, kind: AbsToken) -> bool {
        self.0[kind as usize / 64] & 1 << (kind as usize % 64) != 0
    }

    #[inline]
    pub(crate) fn starts(self, kinds: &[AbsToken]) -> bool {
        kinds.first().is_some_and(|&kind| self.contains(kind))
    }
}
