//! Replays a run, and writes down its turns.

use lam_base::wording::shortened;
use lam_base::{
    Choice, CogNumber, FinalWait, FinalWaitKind, Interrupt, Schedule, ScheduledCog, ScheduledTask,
    TaskNumber, Turn, TurnEnd,
};
use rustc_hash::FxHashMap;

use super::words::RunNarrator;
use crate::run::machine::Machine;
use crate::run::machine::state::{RunState, TaskStatus};
use crate::run::search::endings::Ending;
use crate::run::search::replay::replay;
use crate::run::search::trail::Move;
use crate::run::values::TaskId;

fn number(task: TaskId) -> TaskNumber {
    TaskNumber(task.index())
}

impl RunNarrator<'_> {
    /// With the last state and how it ends. Nothing if the run does not replay.
    pub(super) fn schedule(
        self,
        machine: &mut Machine,
        trail: &[Move],
    ) -> Result<Option<(Schedule, RunState, Ending)>, Interrupt> {
        let mut turns: Vec<Turn> = Vec::new();
        let run = replay(machine, trail, |machine, state, task| {
            let Some(turn) = task.map(|task| self.turn(machine, state, task)) else { return };
            match turns.last_mut().filter(|last| last.task == turn.task && last.end == TurnEnd::Runs) {
                Some(last) => {
                    last.starts.extend(turn.starts);
                    last.choices.extend(turn.choices);
                    (last.end, last.place, last.waits_for) = (turn.end, turn.place, turn.waits_for);
                }
                None => turns.push(turn),
            }
        })?;
        let (state, Some(ending)) = (run.state, run.ending) else { return Ok(None) };
        let (cogs, tasks) = self.cast(&state);
        let nexts = ending.tasks.iter().skip(1).chain(ending.tasks.first().filter(|_| ending.is_deadlock));
        let pairs = ending.tasks.iter().zip(nexts.map(Some).chain([None]));
        let waits =
            pairs.map(|(&task, next)| self.final_wait(machine, &state, task, next.copied())).collect();
        Ok(Some((Schedule { cogs, tasks, turns, waits }, state, ending)))
    }

    fn turn(self, machine: &Machine, state: &RunState, task: TaskId) -> Turn {
        let choice = |made| Choice { words: self.choice(machine, made), place: self.place(made.spot) };
        Turn {
            task: number(task),
            starts: machine.log.started.iter().copied().map(number).collect(),
            choices: machine.log.choices.iter().map(choice).collect(),
            end: match state[task].status {
                TaskStatus::Returned(_) | TaskStatus::Failed(_) => TurnEnd::Ends,
                TaskStatus::Fresh | TaskStatus::Suspended => TurnEnd::Releases,
                TaskStatus::Gets | TaskStatus::Sleeps => TurnEnd::Blocks,
                TaskStatus::Paused | TaskStatus::Halted => TurnEnd::Runs,
            },
            place: self.whereabouts(&state[task]),
            waits_for: state.unresolved(task).next().map(|(_, other)| number(other)),
        }
    }

    /// The cogs that have had a task, and all the tasks.
    fn cast(self, state: &RunState) -> (Vec<ScheduledCog>, Vec<ScheduledTask>) {
        let tasks = (0..state.tasks.len()).map(|index| &state[TaskId::new(index)]);
        let mut used: Vec<_> = tasks.clone().map(|task| task.cog).collect();
        used.sort_unstable();
        used.dedup();
        let mut namesakes = FxHashMap::default();
        let cogs = used.iter().map(|&cog| {
            let label = state[cog].label.as_ref();
            let name = shortened(label.map_or("main", |(name, _)| name));
            let count = *namesakes.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
            ScheduledCog {
                name: if count == 1 { name.into_owned() } else { format!("{name}#{count}") },
                class: label.map(|&(_, class)| shortened(&self.code.class(class).name).into_owned()),
                made_at: self.place(state[cog].made_at),
            }
        });
        let tasks = tasks.map(|task| ScheduledTask {
            method: self.full_name(task.procedure),
            cog: CogNumber(used.partition_point(|&cog| cog < task.cog)),
            started_at: self.place(task.started_at),
        });
        (cogs.collect(), tasks.collect())
    }

    fn final_wait(
        self,
        machine: &Machine,
        state: &RunState,
        task: TaskId,
        next: Option<TaskId>,
    ) -> FinalWait {
        let awaited = state.unresolved(task).find(|&(_, other)| Some(other) == next);
        let guard = awaited.and_then(|(index, _)| machine.future_guard(state, task, index));
        let kind = match next.map(number) {
            None => FinalWaitKind::Guard,
            Some(next) if awaited.is_none() => FinalWaitKind::NeedsCogOf(next),
            Some(next) if guard.is_some() => FinalWaitKind::Awaits(next),
            Some(next) => FinalWaitKind::Gets(next),
        };
        let spot = match guard.filter(|guard| guard.spot.item.is_some()) {
            Some(guard) => guard.spot,
            None if state[task].status == TaskStatus::Fresh => state[task].started_at,
            None => state[task].spot(self.code),
        };
        FinalWait { task: number(task), kind, place: self.place(spot) }
    }
}
