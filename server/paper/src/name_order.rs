//! The partial order V, which records what was created after what, and flashbacks along it.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use lam_base::{Interrupt, Meter};
use lam_model::NameId;
use rustc_hash::FxHashMap;

pub(crate) struct NameOrder {
    /// Each range of names that were created together, oldest first, with the set of names below them.
    generations: Vec<(Range<usize>, FixedBitSet)>,
    count: usize,
}

impl NameOrder {
    /// The identity on the first `count` names.
    pub(crate) fn new(count: usize) -> Self {
        Self { generations: vec![(0..count, FixedBitSet::new())], count }
    }

    /// `V ⊕ arguments < fresh`: the next `fresh` names come above all that is at or above an argument.
    ///
    /// Say that `x < y`, and a call with the argument `x` creates `z`.
    /// `y` is above that argument, so `z` comes above `y` as well as `x`.
    /// The order is then `x < y < z`.
    pub(crate) fn extend(
        &mut self,
        arguments: &[NameId],
        fresh: usize,
        meter: &mut Meter,
    ) -> Result<(), Interrupt> {
        meter.spend(
            self.count / 16 + self.generations.len() * (1 + (arguments.len() + self.count / 64) / 8),
        )?;
        let mut below = FixedBitSet::with_capacity(self.count);
        below.extend(arguments.iter().map(|name| name.index()));
        for (names, lower) in &self.generations {
            let is_above = arguments.iter().any(|name| lower.contains(name.index()));
            if is_above {
                below.insert_range(names.clone());
            }
            if is_above || arguments.iter().any(|name| names.contains(&name.index())) {
                below.union_with(lower);
            }
        }
        self.generations.push((self.count..self.count + fresh, below));
        self.count += fresh;
        Ok(())
    }

    /// Whether `a ≤ b`.
    pub(crate) fn precedes(&self, a: NameId, b: NameId) -> bool {
        let generation = self.generations.partition_point(|(names, _)| names.end <= b.index());
        a == b || self.generations[generation].1.contains(a.index())
    }

    /// The injective renaming, to names no younger, that turns `later` into `earlier`, if there is one.
    /// Only the names that it changes are listed.
    ///
    /// With `r < t`, the arguments `(t, s)` flash back to `(r, s)` by `t ↦ r`.
    /// `(t, t)` do not, since `t` would need two images.
    /// Nor do `(r, s)` flash back to `(t, s)`, since `t` is younger than `r`.
    pub(crate) fn flashback(&self, later: &[NameId], earlier: &[NameId]) -> Option<Vec<(NameId, NameId)>> {
        let (mut images, mut sources, mut changes) = (FxHashMap::default(), FxHashMap::default(), Vec::new());
        for (&from, &to) in later.iter().zip(earlier) {
            let (image, source) = (images.insert(from, to), sources.insert(to, from));
            if !self.precedes(to, from)
                || image.is_some_and(|image| image != to)
                || source.is_some_and(|source| source != from)
            {
                return None;
            }
            changes.extend((image.is_none() && from != to).then_some((from, to)));
        }
        Some(changes)
    }
}
