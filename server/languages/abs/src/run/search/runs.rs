//! One run, with a seeded schedule. Each task that may be able to run is due at some turn, and the
//! earliest goes first. A turn costs the same however many cogs there are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lam_base::Interrupt;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::trail::{Discoveries, Move};
use crate::problem::Spot;
use crate::run::fuel::SLOT;
use crate::run::machine::state::{Lineage, LiveCogId, RunState, TaskStatus};
use crate::run::machine::{Chooser, Machine};
use crate::run::values::TaskId;

/// How many awaits may lie between a suspect wait and the task that is put off for it.
const MAX_RELAY: usize = 8;

pub(super) struct SeededRun {
    state: RunState,
    trail: Vec<Move>,
    dice: fastrand::Rng,
    temper: Temper,
    due: BinaryHeap<Reverse<(u64, TaskId)>>,
    /// By task.
    marks: Vec<QueueMark>,
    waiters: FxHashMap<TaskId, SmallVec<[TaskId; 1]>>,
    /// A deadlock lasts, so it is enough to look whenever the run has doubled in length.
    next_look: usize,
    pub has_ended: bool,
}

#[derive(Clone, Copy, Default)]
struct QueueMark {
    is_due: bool,
    was_put_off: bool,
}

struct Temper {
    /// A task is due after up to this many turns, or at once if it is 0.
    spread: u64,
    /// If there is one, all the tasks of a method have the same delay, which depends on this.
    by_method: Option<Lineage>,
    /// How many of four tasks are put off when a suspect wait is for them.
    stubbornness: u8,
    /// For how many turns, besides as many as the run has had.
    patience: u64,
    is_modest: bool,
}

impl SeededRun {
    /// That of seed 0 takes tasks in the order of their calls, and puts off all that it can.
    pub(super) fn new(machine: &Machine, seed: u64) -> Self {
        let mut dice = fastrand::Rng::with_seed(seed);
        let temper = match seed {
            0 => Temper { spread: 0, by_method: None, stubbornness: 4, patience: 1 << 16, is_modest: true },
            _ => Temper {
                spread: 1 << dice.u8(1..10),
                by_method: dice.bool().then_some(Lineage(seed)),
                stubbornness: dice.u8(..6),
                patience: 1 << dice.u8(3..10),
                is_modest: dice.u8(..3) > 0,
            },
        };
        let (state, (trail, due, marks, waiters)) = (RunState::new(machine.code), Default::default());
        let mut run =
            Self { state, trail, dice, temper, due, marks, waiters, next_look: 1, has_ended: false };
        run.wake(LiveCogId::default());
        run
    }

    /// `suspects` is sorted.
    pub(super) fn step(
        &mut self,
        machine: &mut Machine,
        suspects: &[Spot],
        found: &mut Discoveries,
    ) -> Result<(), Interrupt> {
        machine.spend(SLOT)?;
        let Some(Reverse((_, task))) = self.due.pop() else {
            if !machine.advance_clock(&mut self.state)? {
                self.has_ended = true;
                let is_final = self.state.unfinished().all(|task| self.state[task].timer.is_none());
                return self.look(machine, is_final, found);
            }
            self.trail.push(Move::Tick);
            return machine.spend(self.state.cog_ids().map(|cog| self.wake(cog)).sum());
        };
        if !machine.can_run(&mut self.state, task)? {
            self.marks[task.index()].is_due = false;
            self.enlist(task);
            return Ok(());
        }
        let now = self.trail.len() as u64;
        if !self.marks[task.index()].was_put_off && self.is_wanted(task, machine, suspects) {
            self.marks[task.index()].was_put_off = true;
            if self.dice.u8(..4) < self.temper.stubbornness {
                self.due.push(Reverse((2 * now + self.temper.patience, task)));
                return Ok(());
            }
        }
        self.marks[task.index()] = QueueMark::default();
        self.take_turn(machine, task)?;
        if self.trail.len() >= self.next_look {
            self.next_look = 2 * self.trail.len();
            self.look(machine, false, found)?;
        }
        Ok(())
    }

    fn take_turn(&mut self, machine: &mut Machine, task: TaskId) -> Result<(), Interrupt> {
        machine.chooser =
            Chooser { dice: Some(self.dice.fork()), is_modest: self.temper.is_modest, ..Chooser::default() };
        machine.turn(&mut self.state, task)?;
        self.trail.push(Move::turn(self.state[task].lineage, &machine.log.choices));
        self.enlist(task);
        let waiters = self.state[task].has_ended().then(|| self.waiters.remove(&task)).flatten();
        for &other in machine.log.started.iter().chain(waiters.iter().flatten()) {
            self.make_due(other);
        }
        machine.spend(self.wake(self.state[task].cog))
    }

    pub(super) fn look(
        &mut self,
        machine: &mut Machine,
        is_final: bool,
        found: &mut Discoveries,
    ) -> Result<(), Interrupt> {
        if let Some(ending) = machine.ending(&self.state, is_final)? {
            found.note(&ending, &self.state, || self.trail.clone());
            self.has_ended = true;
        }
        Ok(())
    }

    /// Sees to it that the task is woken by the results that it waits for.
    fn enlist(&mut self, task: TaskId) {
        for (_, awaited) in self.state.unresolved(task) {
            let waiters = self.waiters.entry(awaited).or_default();
            if !waiters.iter().rev().take(MAX_RELAY).any(|&waiter| waiter == task) {
                waiters.push(task);
            }
        }
    }

    /// Gives the steps that it took.
    fn wake(&mut self, cog: LiveCogId) -> usize {
        let tasks = self.state[cog]
            .holder
            .map_or_else(|| self.state[cog].tasks.clone(), |holder| [holder].into_iter().collect());
        tasks.iter().for_each(|&task| self.make_due(task));
        1 + tasks.len()
    }

    fn make_due(&mut self, task: TaskId) {
        self.marks.resize(self.state.tasks.len(), QueueMark::default());
        if !std::mem::replace(&mut self.marks[task.index()].is_due, true) {
            let method = self.state[task].procedure.index() as u64;
            let luck = self.temper.by_method.map_or_else(|| self.dice.u64(..), |seed| seed.child(method).0);
            // Squaring makes most delays short, and a few long.
            let delay = (luck % (self.temper.spread + 1)).pow(2) / self.temper.spread.max(1);
            self.due.push(Reverse((self.trail.len() as u64 + delay, task)));
        }
    }

    /// Whether its end would release a suspect `get`, at once or through some awaits.
    fn is_wanted(&self, task: TaskId, machine: &Machine, suspects: &[Spot]) -> bool {
        let waiters = std::iter::successors(Some(task), |task| self.waiters.get(task)?.first().copied());
        waiters.skip(1).take(MAX_RELAY).map(|waiter| &self.state[waiter]).any(|waiter| {
            waiter.status == TaskStatus::Gets && suspects.binary_search(&waiter.spot(machine.code)).is_ok()
        })
    }
}
