//! All that one run has come to.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::slots::{Record, Slots};
use crate::core::{Name, id};
use crate::problem::Spot;
use crate::run::code::imperative::{BlueprintId, Executable, Instruction, ProcedureId};
use crate::run::code::pure::Formula;
use crate::run::fuel::{RECORD, SLOT};
use crate::run::omission::Omission;
use crate::run::values::{ObjectNumber, TaskId, Value};

id! {
    /// A cog of a run.
    pub(crate) LiveCogId
}

#[derive(Clone)]
pub(crate) struct RunState {
    pub objects: Slots<LiveObject>,
    pub tasks: Slots<LiveTask>,
    pub cogs: Slots<LiveCog>,
    pub clock: Value,
    /// It is chosen when the two first differ.
    pub back_end: Option<BackEnd>,
    /// The first reason why a real run might not come here.
    pub doubt: Option<(Omission, Spot)>,
    /// Whether something may still happen that no turn stands for: a request, or a task that has halted.
    pub is_open: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BackEnd {
    /// An exception that leaves a method kills its object, and `await f?` follows the field `f`.
    Erlang,
    /// Objects live on with no recovery block, and `await f?` keeps the future that `f` had.
    Java,
}

/// It depends only on who made the object or task, and not on the schedule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lineage(pub u64);

#[derive(Clone)]
pub(crate) struct LiveObject {
    pub lineage: Lineage,
    pub class: BlueprintId,
    pub cog: LiveCogId,
    pub fields: Box<[Value]>,
    pub is_dead: bool,
}

#[derive(Clone)]
pub(crate) struct LiveCog {
    /// The task that keeps it between turns.
    pub holder: Option<TaskId>,
    /// Those that have not ended, oldest first.
    pub tasks: SmallVec<[TaskId; 4]>,
    pub component: Value,
    /// With the object whose fields it reads.
    pub scheduler: Option<(Formula, Value)>,
    /// Its variable, and the class of its first object. The main block's has neither.
    pub label: Option<(Name, BlueprintId)>,
    pub made_at: Spot,
}

#[derive(Clone)]
pub(crate) struct LiveTask {
    pub lineage: Lineage,
    /// How many objects and tasks it has made.
    pub offspring: u64,
    pub cog: LiveCogId,
    pub procedure: ProcedureId,
    pub started_at: Spot,
    /// Its own, and those of its synchronous calls.
    pub frames: SmallVec<[CallFrame; 1]>,
    pub status: TaskStatus,
    /// The future of its `get`, or those of its `await` in order.
    pub awaited: SmallVec<[Value; 1]>,
    /// The earliest and the latest time at which it is to wake.
    pub timer: Option<[Value; 2]>,
    pub deadline: Option<Value>,
    pub arrival: Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TaskStatus {
    Fresh,
    Suspended,
    // These four keep the cog.
    Gets,
    Sleeps,
    Paused,
    Halted,
    Returned(Value),
    Failed(Value),
}

#[derive(Clone)]
pub(crate) struct CallFrame {
    pub procedure: ProcedureId,
    /// That of the instruction that is running, or waiting, or is next.
    pub position: u32,
    pub this: Value,
    pub locals: Box<[Value]>,
}

impl Lineage {
    pub(crate) fn child(self, number: u64) -> Self {
        Self(xxhash_rust::xxh3::xxh3_64_with_seed(&number.to_le_bytes(), self.0))
    }
}

impl CallFrame {
    pub(super) fn new(
        code: &Executable,
        procedure: ProcedureId,
        this: Value,
        mut arguments: Vec<Value>,
    ) -> Self {
        arguments.resize(code.procedure(procedure).lifetimes.len(), Value::Null);
        Self { procedure, position: 0, this, locals: arguments.into() }
    }

    pub(crate) fn instruction<'a>(&self, code: &'a Executable) -> &'a Instruction {
        &code.procedure(self.procedure).instructions[self.position as usize]
    }

    pub(super) fn weight(&self) -> usize {
        RECORD / 2 + SLOT * self.locals.len()
    }
}

impl LiveTask {
    pub(super) fn new(
        lineage: Lineage,
        cog: LiveCogId,
        frame: CallFrame,
        started_at: Spot,
        arrival: Value,
    ) -> Self {
        Self {
            lineage,
            offspring: 0,
            cog,
            procedure: frame.procedure,
            started_at,
            frames: [frame].into(),
            status: TaskStatus::Fresh,
            awaited: SmallVec::new(),
            timer: None,
            deadline: None,
            arrival,
        }
    }

    pub(crate) fn has_ended(&self) -> bool {
        matches!(self.status, TaskStatus::Returned(_) | TaskStatus::Failed(_))
    }

    /// Where it is in the program's own text. The library has no places.
    pub(crate) fn spot(&self, code: &Executable) -> Spot {
        let mut spots = self.frames.iter().rev().map(|frame| frame.instruction(code).spot);
        spots.find(|spot| spot.item.is_some()).unwrap_or(self.started_at)
    }
}

impl RunState {
    pub(crate) fn new(code: &Executable) -> Self {
        let (objects, mut tasks, mut cogs) = (Slots::default(), Slots::default(), Slots::default());
        let frame = |procedure| CallFrame::new(code, procedure, Value::Null, Vec::new());
        let made_at = code.procedure(code.main).header;
        let mut main =
            LiveTask::new(Lineage::default(), LiveCogId::default(), frame(code.main), made_at, Value::ZERO);
        main.frames.extend(code.boot.map(frame));
        let own = [TaskId::new(tasks.add(main))].into_iter().collect();
        cogs.add(LiveCog {
            holder: None,
            tasks: own,
            component: Value::Null,
            scheduler: None,
            label: None,
            made_at,
        });
        let back_end = code.needs_erlang.then_some(BackEnd::Erlang);
        Self { objects, tasks, cogs, clock: Value::ZERO, back_end, doubt: None, is_open: false }
    }

    pub(crate) fn cog_ids(&self) -> impl Iterator<Item = LiveCogId> + Clone + use<> {
        (0..self.cogs.len()).map(LiveCogId::new)
    }

    pub(crate) fn unfinished(&self) -> impl Iterator<Item = TaskId> + Clone {
        self.cog_ids().flat_map(|cog| self[cog].tasks.iter().copied())
    }

    /// The tasks whose results it still waits for, each with its position among its guards.
    pub(crate) fn unresolved(&self, task: TaskId) -> impl Iterator<Item = (usize, TaskId)> + Clone {
        self[task].awaited.iter().enumerate().filter_map(|(index, future)| match *future {
            Value::Future(other) if !self[other].has_ended() => Some((index, other)),
            _ => None,
        })
    }

    pub(crate) fn is_dead(&self, object: Value) -> bool {
        matches!(object, Value::Object(object) if self[object].is_dead)
    }

    /// How many objects, tasks and cogs it has room for.
    pub(crate) fn size(&self) -> usize {
        self.objects.len() + self.tasks.len() + self.cogs.len()
    }

    /// The steps for what has been made or copied since the last call of this.
    pub(super) fn take_debt(&mut self) -> usize {
        [&mut self.objects.owed, &mut self.tasks.owed, &mut self.cogs.owed].map(std::mem::take).iter().sum()
    }
}

macro_rules! records {
    ($($list:ident[$id:ty]: $record:ty = |$it:ident| $parts:expr;)*) => {$(
        impl Index<$id> for RunState {
            type Output = $record;

            fn index(&self, id: $id) -> &$record {
                self.$list.get(id.index())
            }
        }

        impl IndexMut<$id> for RunState {
            fn index_mut(&mut self, id: $id) -> &mut $record {
                self.$list.get_mut(id.index())
            }
        }

        impl Record for $record {
            fn weight(&self) -> usize {
                let $it = self;
                $parts
            }
        }
    )*};
}

records! {
    objects[ObjectNumber]: LiveObject = |object| RECORD / 2 + SLOT * object.fields.len();
    tasks[TaskId]: LiveTask = |task| RECORD + task.frames.iter().map(CallFrame::weight).sum::<usize>();
    cogs[LiveCogId]: LiveCog = |cog| RECORD + SLOT / 4 * cog.tasks.len();
}
