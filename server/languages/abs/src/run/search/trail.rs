//! The moves of a run, and what the runs have found.

use smallvec::SmallVec;

use super::endings::Ending;
use crate::problem::Spot;
use crate::run::machine::MadeChoice;
use crate::run::machine::state::{Lineage, RunState};
use crate::run::omission::Omission;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Turn { task: Lineage, choices: SmallVec<[u64; 1]> },
    Tick,
}

impl Move {
    pub(super) fn turn(task: Lineage, choices: &[MadeChoice]) -> Self {
        Self::Turn { task, choices: choices.iter().map(|choice| choice.value).collect() }
    }
}

#[derive(Default)]
pub(crate) struct Discoveries {
    pub deadlock: Option<Vec<Move>>,
    pub stuck: Option<Vec<Move>>,
    /// Why a deadlock that a run has reached may not be real.
    pub doubted: Option<(Omission, Spot)>,
    /// Whether the walk through all states has come to its end.
    pub is_walked: bool,
    /// The different states of that walk.
    pub states: u64,
    pub runs: u64,
}

impl Discoveries {
    pub(super) fn note(&mut self, ending: &Ending, state: &RunState, trail: impl FnOnce() -> Vec<Move>) {
        match (ending.is_deadlock, state.doubt) {
            (true, None) => _ = self.deadlock.get_or_insert_with(trail),
            (true, Some(doubt)) => _ = self.doubted.get_or_insert(doubt),
            (false, None) => _ = self.stuck.get_or_insert_with(trail),
            (false, Some(_)) => {}
        }
    }
}
