//! Walks through all the states of a program, depth first.

use lam_base::Interrupt;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::census::Census;
use super::reduction::put_first;
use super::trail::{Discoveries, Move};
use crate::run::fuel::{RECORD, SLOT};
use crate::run::machine::state::RunState;
use crate::run::machine::{Chooser, Machine, MadeChoice};
use crate::run::omission::Omission;
use crate::run::values::TaskId;

/// A choice among more values than this is only sampled.
const MAX_CHOICES: u64 = 128;
const SAMPLED_CHOICES: u64 = 3;

pub(crate) struct Walk {
    /// Whether it leaves out orders that cannot matter. Only the tests switch that off.
    is_reduced: bool,
    path: Vec<Visit>,
    /// By their hashes.
    seen: FxHashMap<u128, SeenState>,
    census: Census,
}

#[derive(Clone, Copy)]
struct SeenState {
    is_on_path: bool,
    /// Testing its guards may have raised a doubt that its hash does not show.
    is_doubted: bool,
}

struct Visit {
    state: RunState,
    hash: u128,
    /// The move that led here.
    arrival: Option<Move>,
    runnable: Vec<TaskId>,
    /// How many of them need a turn, and how many have had all theirs.
    needed: usize,
    done: usize,
    /// The choices of the next turn.
    script: SmallVec<[u64; 1]>,
}

impl Walk {
    pub(crate) fn start(
        machine: &mut Machine,
        is_reduced: bool,
        found: &mut Discoveries,
    ) -> Result<Self, Interrupt> {
        let mut walk =
            Self { is_reduced, path: Vec::new(), seen: FxHashMap::default(), census: Census::default() };
        walk.arrive(machine, RunState::new(machine.code), None, found)?;
        Ok(walk)
    }

    /// Takes one move, or one back.
    pub(crate) fn step(&mut self, machine: &mut Machine, found: &mut Discoveries) -> Result<(), Interrupt> {
        let Some(visit) = self.path.last_mut() else {
            found.is_walked = true;
            return Ok(());
        };
        if visit.done == visit.needed {
            self.seen.entry(visit.hash).and_modify(|seen| seen.is_on_path = false);
            self.path.pop();
            return Ok(());
        }
        machine.spend(RECORD + SLOT / 2 * visit.state.size())?;
        let mut state = visit.state.clone();
        let Some(&task) = visit.runnable.get(visit.done) else {
            visit.done += 1;
            machine.advance_clock(&mut state)?;
            return self.arrive(machine, state, Some(Move::Tick), found);
        };
        machine.chooser = Chooser::scripted(&visit.script);
        machine.turn(&mut state, task)?;
        let choices = machine.log.choices.clone();
        choices
            .iter()
            .filter(|choice| choice.count > MAX_CHOICES)
            .for_each(|it| machine.omit_at(Omission::LargeRandom, it.spot));
        visit.script = next_script(&choices);
        visit.done += usize::from(visit.script.is_empty());
        let arrival = Move::turn(state[task].lineage, &choices);
        self.arrive(machine, state, Some(arrival), found)
    }

    fn arrive(
        &mut self,
        machine: &mut Machine,
        mut state: RunState,
        arrival: Option<Move>,
        found: &mut Discoveries,
    ) -> Result<(), Interrupt> {
        let hash = self.census.take(machine, &mut state)?;
        if let Some(&seen) = self.seen.get(&hash) {
            self.widen_for(seen);
            return Ok(());
        }
        found.states += 1;
        let mut runnable = machine.runnable(&mut state)?;
        let has_timer = runnable.is_empty() && state.unfinished().any(|task| state[task].timer.is_some());
        let mut needed = runnable.len() + usize::from(has_timer);
        if let Some(ending) = machine.ending(&state, needed == 0)? {
            let earlier = self.path.iter().map(|visit| &visit.arrival);
            found.note(&ending, &state, || earlier.chain([&arrival]).flatten().cloned().collect());
            needed = 0;
            runnable.clear();
        }
        if self.is_reduced && runnable.len() > 1 {
            machine.spend(SLOT * self.census.entities.len() + 4 * self.census.references.len())?;
            needed = put_first(&mut runnable, &state, &self.census);
        }
        machine.spend(3 * RECORD)?;
        let seen = SeenState { is_on_path: true, is_doubted: state.doubt.is_some() };
        self.seen.insert(hash, seen);
        self.widen_for(SeenState { is_on_path: false, ..seen });
        self.path.push(Visit { state, hash, arrival, runnable, needed, done: 0, script: SmallVec::new() });
        Ok(())
    }

    /// Gives every task of the last state a turn, if one of its moves has closed a circle or raised a doubt.
    /// A circle would put the others off for ever, and a doubt would fall on deadlocks that don't need it.
    fn widen_for(&mut self, next: SeenState) {
        let Some(last) = self.path.last_mut() else { return };
        if next.is_on_path || (next.is_doubted && last.state.doubt.is_none()) {
            last.needed = last.needed.max(last.runnable.len());
        }
    }
}

/// Counts on as an odometer does: after 0 of 2 and 2 of 3 comes just 1. It is empty after the last.
fn next_script(choices: &[MadeChoice]) -> SmallVec<[u64; 1]> {
    let limit = |choice: &MadeChoice| if choice.count > MAX_CHOICES { SAMPLED_CHOICES } else { choice.count };
    let Some(last) = choices.iter().rposition(|choice| choice.value + 1 < limit(choice)) else {
        return SmallVec::new();
    };
    choices[..last].iter().map(|choice| choice.value).chain([choices[last].value + 1]).collect()
}
