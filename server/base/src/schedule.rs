//! One run of a program, as the turns that its tasks take.

use crate::Place;

/// It starts with the main block, and ends when the last of [`Self::waits`] has begun.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule {
    /// In the order in which they are made. The first is the main block's.
    pub cogs: Vec<ScheduledCog>,
    /// In the order in which they are started. The first is the main block. Some may never get a turn.
    pub tasks: Vec<ScheduledTask>,
    pub turns: Vec<Turn>,
    /// The waits that never end. Those of a deadlock are in the order of its cycle.
    pub waits: Vec<FinalWait>,
}

impl Schedule {
    pub fn task(&self, task: TaskNumber) -> &ScheduledTask {
        &self.tasks[task.0]
    }

    pub fn cog_of(&self, task: TaskNumber) -> &ScheduledCog {
        &self.cogs[self.task(task).cog.0]
    }
}

/// A position in [`Schedule::cogs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CogNumber(pub usize);

/// A position in [`Schedule::tasks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TaskNumber(pub usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScheduledCog {
    /// Its variable or class, with a number where several have the same: `alice`, `fork#2`, `main`.
    pub name: String,
    /// That of its first object. The main block's has none.
    pub class: Option<String>,
    /// Its `new`, or the main block.
    pub made_at: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScheduledTask {
    /// `Account.transfer`, or `main`.
    pub method: String,
    pub cog: CogNumber,
    /// The call or `new` that started it, or the main block.
    pub started_at: Place,
}

/// What one task does without a break.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Turn {
    pub task: TaskNumber,
    /// The tasks that it starts, in order.
    pub starts: Vec<TaskNumber>,
    pub choices: Vec<Choice>,
    pub end: TurnEnd,
    /// Where it stops: its wait, or the name of the method if it ends.
    pub place: Place,
    /// The task for whose result it then waits, if any.
    pub waits_for: Option<TaskNumber>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TurnEnd {
    Ends,
    /// It waits, and other tasks of its cog may run.
    Releases,
    /// It waits and keeps its cog, until its next turn.
    Blocks,
    /// It keeps its cog and is still in a long loop, while other cogs go on.
    Runs,
}

/// Something that could have gone another way, such as a random number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    pub place: Place,
    /// "random(3) gives 2".
    pub words: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FinalWait {
    pub task: TaskNumber,
    pub kind: FinalWaitKind,
    /// Its `get` or `await`. For a task that has not begun, where it was started.
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FinalWaitKind {
    /// It keeps its cog, and waits for the result of that task.
    Gets(TaskNumber),
    /// It has let its cog go, and waits for the result of that task.
    Awaits(TaskNumber),
    /// It could run, but that task keeps the cog.
    NeedsCogOf(TaskNumber),
    /// It has let its cog go, and its condition is false.
    Guard,
}
