//! The choices within one turn.

use smallvec::SmallVec;

use crate::problem::Spot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChoiceKind {
    Random,
    Line,
    /// The back end, when an exception leaves a method.
    Death,
    /// The back end, when a field changes under an await.
    Following,
    /// Whether a duration that may be zero takes time.
    Delay,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MadeChoice {
    pub kind: ChoiceKind,
    /// It is less than `count`.
    pub value: u64,
    pub count: u64,
    pub spot: Spot,
}

#[derive(Clone, Default)]
pub(crate) struct Chooser {
    /// The first values to take.
    pub script: SmallVec<[u64; 1]>,
    /// Without one, the rest are 0.
    pub dice: Option<fastrand::Rng>,
    /// Whether the dice favour small numbers, which tend to make small runs.
    pub is_modest: bool,
}

impl Chooser {
    pub(crate) fn scripted(script: &[u64]) -> Self {
        Self { script: script.into(), ..Self::default() }
    }

    pub(super) fn choose(&mut self, index: usize, count: u64) -> u64 {
        match (self.script.get(index), &mut self.dice) {
            (Some(&value), _) => value.min(count - 1),
            (None, Some(dice)) if self.is_modest => u64::from(dice.u64(..).trailing_ones()) % count,
            (None, Some(dice)) => dice.u64(..count),
            (None, None) => 0,
        }
    }
}
