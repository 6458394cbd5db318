//! What all the runs of one search share.

use std::collections::BTreeMap;

use lam_base::Interrupt;

use super::choices::{ChoiceKind, Chooser, MadeChoice};
use super::state::{LiveCogId, RunState};
use crate::problem::Spot;
use crate::run::code::imperative::Executable;
use crate::run::omission::Omission;
use crate::run::values::{Heap, TaskId, Value};

pub(crate) struct Machine<'a> {
    pub code: &'a Executable,
    pub heap: Heap<'a>,
    pub chooser: Chooser,
    /// That of the last turn.
    pub log: TurnLog,
    /// Where each was first met, in any run.
    pub omissions: BTreeMap<Omission, Spot>,
    /// Where the running task is in the program's own text.
    pub(super) spot: Spot,
    pub(super) stack: Vec<Value>,
    /// Whether pure code has skipped a right side that may fail, and whether it has called `random`.
    pub(super) has_skipped: bool,
    pub(super) has_called_random: bool,
}

#[derive(Clone, Default)]
pub(crate) struct TurnLog {
    pub choices: Vec<MadeChoice>,
    pub started: Vec<TaskId>,
    /// The tasks that it needed to have ended.
    pub needed: Vec<TaskId>,
    pub(super) doubt: Option<(Omission, Spot)>,
}

/// What pure code can see.
#[derive(Clone, Copy)]
pub(super) struct Viewpoint<'a> {
    pub state: &'a RunState,
    pub task: TaskId,
    pub this: Value,
    pub locals: &'a [Value],
    pub chance: Chance,
    /// Whether `&&` and `||` always evaluate both sides.
    pub is_strict: bool,
}

/// What `random` does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chance {
    Chosen,
    /// In a guard, which runs any number of times.
    Forbidden,
    /// In a scheduler it gives this, or as near as it can.
    Fixed(u64),
}

impl<'a> Viewpoint<'a> {
    pub(super) fn new(
        state: &'a RunState,
        task: TaskId,
        this: Value,
        locals: &'a [Value],
        chance: Chance,
    ) -> Self {
        Self { state, task, this, locals, chance, is_strict: false }
    }

    /// It is not the task's own cog in an init block that the creator runs.
    pub(super) fn cog(self) -> LiveCogId {
        if let Value::Object(this) = self.this { self.state[this].cog } else { self.state[self.task].cog }
    }
}

impl<'a> Machine<'a> {
    pub(crate) fn new(code: &'a Executable, heap: Heap<'a>) -> Self {
        let (chooser, log, omissions, stack, has_skipped, has_called_random) = Default::default();
        Self {
            code,
            heap,
            chooser,
            log,
            omissions,
            spot: code.procedure(code.main).header,
            stack,
            has_skipped,
            has_called_random,
        }
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Interrupt> {
        self.heap.fuel.spend(steps)
    }

    pub(crate) fn used(&self) -> u64 {
        self.heap.fuel.used
    }

    pub(crate) fn omit_at(&mut self, omission: Omission, spot: Spot) {
        self.omissions.entry(omission).or_insert(spot);
    }

    pub(super) fn omit(&mut self, omission: Omission) {
        self.omit_at(omission, self.spot);
        if !omission.is_faithful() {
            self.log.doubt.get_or_insert((omission, self.spot));
        }
    }

    pub(super) fn choose(&mut self, kind: ChoiceKind, count: u64) -> u64 {
        if count == 1 {
            return 0;
        }
        let value = self.chooser.choose(self.log.choices.len(), count);
        self.log.choices.push(MadeChoice { kind, value, count, spot: self.spot });
        value
    }
}
