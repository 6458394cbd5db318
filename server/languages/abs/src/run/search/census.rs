//! Writes down what a state still depends on, with its objects, tasks and cogs numbered in the order
//! in which they are met. So states that differ only in names, garbage or dead variables read the same.

use lam_base::Interrupt;
use rustc_hash::FxHashMap;

use crate::run::abort::{Abort, Evaluated};
use crate::run::machine::Machine;
use crate::run::machine::state::{CallFrame, LiveCogId, RunState, TaskStatus};
use crate::run::values::value::TermId;
use crate::run::values::{ObjectNumber, TaskId, Value};

/// The steps for each thing that is met, and for each word about it.
const ENTITY: usize = 8;
const WORD: usize = 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Entity {
    Object(ObjectNumber),
    Task(TaskId),
    Cog(LiveCogId),
    /// Only data that holds references.
    Term(TermId),
}

#[derive(Default)]
pub(super) struct Census {
    pub entities: Vec<Entity>,
    pub numbers: FxHashMap<Entity, u32>,
    /// Which entity has a reference to which, by their numbers.
    pub references: Vec<(u32, u32)>,
    words: Vec<u8>,
    /// The entity that is being written.
    current: u32,
}

impl Census {
    /// Frees the garbage of the state, and gives a hash of the rest that is long enough never to collide.
    pub(super) fn take(&mut self, machine: &mut Machine, state: &mut RunState) -> Result<u128, Interrupt> {
        self.entities.clear();
        self.numbers.clear();
        self.references.clear();
        self.words.clear();
        if let Err(Abort::Interrupted(interrupt)) = self.write_state(machine, state) {
            return Err(interrupt);
        }
        machine.spend(ENTITY * (self.entities.len() + state.size()) + WORD * self.words.len() / 4)?;
        let has = |entity| self.numbers.contains_key(&entity);
        state.objects.keep_only(|index| has(Entity::Object(ObjectNumber::new(index))));
        state.tasks.keep_only(|index| has(Entity::Task(TaskId::new(index))));
        state.cogs.keep_only(|index| has(Entity::Cog(LiveCogId::new(index))));
        Ok(xxhash_rust::xxh3::xxh3_128(&self.words))
    }

    fn write_state(&mut self, machine: &mut Machine, state: &RunState) -> Evaluated<()> {
        // Any order is sound. This one seldom depends on the schedule.
        let mut tasks: Vec<_> = state.unfinished().collect();
        tasks.sort_by_cached_key(|&task| {
            (state[task].frames.last().map(|frame| outline(machine, state, frame)), state[task].lineage)
        });
        tasks.iter().for_each(|&task| _ = self.number(Entity::Task(task)));
        let flags = [
            state.back_end.map_or(0, |it| 1 + it as u32),
            state.doubt.is_some().into(),
            state.is_open.into(),
        ];
        flags.into_iter().chain([tasks.len() as u32]).for_each(|word| self.word(word));
        self.value(machine, if machine.code.reads_clock { state.clock } else { Value::Null });

        self.current = 0;
        while let Some(&entity) = self.entities.get(self.current as usize) {
            match entity {
                Entity::Task(task) => self.write_task(machine, state, task)?,
                Entity::Object(object) => {
                    let (object, cog) = (&state[object], self.number(Entity::Cog(state[object].cog)));
                    [object.class.index() as u32, object.is_dead.into(), cog]
                        .into_iter()
                        .for_each(|word| self.word(word));
                    object.fields.iter().for_each(|&field| self.value(machine, field));
                }
                Entity::Cog(cog) => {
                    self.value(machine, state[cog].component);
                    self.value(machine, state[cog].scheduler.map_or(Value::Null, |(_, object)| object));
                }
                Entity::Term(term) => {
                    let term = machine.heap.term(term);
                    self.word(term.constructor.index() as u32);
                    term.arguments.iter().for_each(|&argument| self.value(machine, argument));
                }
            }
            self.current += 1;
        }
        Ok(())
    }

    /// Its status tells whether it holds its cog.
    fn write_task(&mut self, machine: &mut Machine, state: &RunState, id: TaskId) -> Evaluated<()> {
        let task = &state[id];
        let (status, result) = match task.status {
            TaskStatus::Returned(result) => (0, Some(result)),
            TaskStatus::Failed(exception) => (1, Some(exception)),
            TaskStatus::Fresh => (2, None),
            TaskStatus::Suspended => (3, None),
            TaskStatus::Gets => (4, None),
            TaskStatus::Sleeps => (5, None),
            TaskStatus::Paused => (6, None),
            TaskStatus::Halted => (7, None),
        };
        self.word(status);
        if let Some(result) = result {
            self.value(machine, result);
            return Ok(());
        }
        let cog = self.number(Entity::Cog(task.cog));
        [cog, task.frames.len() as u32, task.awaited.len() as u32]
            .into_iter()
            .for_each(|word| self.word(word));
        task.awaited.iter().for_each(|&future| self.value(machine, future));
        for frame in &task.frames {
            machine.spend(frame.locals.len() / 4)?;
            [frame.procedure.index() as u32, frame.position].into_iter().for_each(|word| self.word(word));
            live_values(machine, frame).for_each(|value| self.value(machine, value));
        }
        let left = machine.time_left(task, state.clock)?;
        self.value(machine, left);
        self.word(task.timer.is_some().into());
        for time in task.timer.into_iter().flatten() {
            let from_now = machine.heap.subtract(time, state.clock)?;
            self.value(machine, from_now);
        }
        Ok(())
    }

    fn word(&mut self, word: u32) {
        self.words.extend(word.to_le_bytes());
    }

    fn number(&mut self, entity: Entity) -> u32 {
        *self.numbers.entry(entity).or_insert_with(|| {
            self.entities.push(entity);
            self.entities.len() as u32 - 1
        })
    }

    fn value(&mut self, machine: &Machine, value: Value) {
        let (kind, content) = value.bits();
        let entity = match value {
            Value::Object(object) => Entity::Object(object),
            Value::Future(task) => Entity::Task(task),
            Value::Term(term) if machine.heap.has_references(value) => Entity::Term(term),
            _ => {
                self.words.push(kind);
                return self.words.extend(content.to_le_bytes());
            }
        };
        let number = self.number(entity);
        self.references.push((self.current, number));
        self.words.push(!kind);
        self.word(number);
    }
}

fn live_values<'a>(machine: &'a Machine, frame: &'a CallFrame) -> impl Iterator<Item = Value> {
    let locals = frame.locals.iter().zip(&machine.code.procedure(frame.procedure).lifetimes);
    let live = locals.filter(|&(_, &(first, last))| (first..=last).contains(&frame.position));
    live.map(|(&value, _)| value).chain([frame.this])
}

/// A key to sort tasks by, which leaves out the names that the schedule decides.
fn outline(machine: &Machine, state: &RunState, frame: &CallFrame) -> (usize, u32, u64) {
    let hash = live_values(machine, frame).fold(0u64, |hash, value| {
        let part = match value {
            Value::Object(object) => state[object].lineage.0,
            _ if machine.heap.has_references(value) => 0,
            _ => value.bits().1,
        };
        hash.wrapping_mul(0x0100_0000_01b3).wrapping_add(part)
    });
    (frame.procedure.index(), frame.position, hash)
}
