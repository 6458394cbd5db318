//! Which cogs, turns and waits of a schedule are drawn.

use std::collections::BTreeSet;

use lam_base::{CogNumber, FinalWait, FinalWaitKind, Schedule, TaskNumber};

const MOST_COGS: usize = 12;
const MOST_TURNS: usize = 24;

/// Of more final waits than this, only a few at each end are drawn.
const MOST_WAITS: usize = 8;
const WAITS_AT_EACH_END: usize = 2;

pub(super) struct Selection {
    pub cogs: BTreeSet<CogNumber>,
    /// Positions in the schedule. All are on the chosen cogs.
    pub turns: BTreeSet<usize>,
    /// The first and the last of the final waits. One that only needs its cog is not among them, since
    /// the arrow that ends at a held cog shows it.
    pub waits: [Vec<FinalWait>; 2],
    pub waits_left_out: usize,
}

/// The task whose result a wait is for.
pub(super) fn awaited(wait: &FinalWait) -> Option<TaskNumber> {
    match wait.kind {
        FinalWaitKind::Gets(task) | FinalWaitKind::Awaits(task) => Some(task),
        FinalWaitKind::NeedsCogOf(_) | FinalWaitKind::Guard => None,
    }
}

/// The task that waits, and the one that it waits for.
pub(super) fn both_tasks(wait: &FinalWait) -> impl Iterator<Item = TaskNumber> + use<> {
    [wait.task].into_iter().chain(awaited(wait))
}

impl Selection {
    /// The final waits come first, then the turns that lead to them, and then the others from both ends.
    pub(super) fn of(schedule: &Schedule) -> Self {
        let is_drawn = |wait: &&FinalWait| !matches!(wait.kind, FinalWaitKind::NeedsCogOf(_));
        let mut first: Vec<_> = schedule.waits.iter().filter(is_drawn).cloned().collect();
        let (mut last, mut waits_left_out) = (Vec::new(), 0);
        if first.len() > MOST_WAITS {
            last = first.split_off(first.len() - WAITS_AT_EACH_END);
            waits_left_out = first.split_off(WAITS_AT_EACH_END).len();
        }
        let tasks: Vec<_> = first.iter().chain(&last).flat_map(both_tasks).collect();

        let turns = &schedule.turns;
        let last_turns = tasks.iter().filter_map(|&task| turns.iter().rposition(|turn| turn.task == task));
        let starts = tasks.iter().filter_map(|task| turns.iter().position(|turn| turn.starts.contains(task)));
        let leading: Vec<_> = last_turns.chain(starts).collect();

        let cog_of_turn = |index: usize| schedule.task(turns[index].task).cog;
        let needed = tasks.iter().map(|&task| schedule.task(task).cog).chain([CogNumber(0)]);
        let wanted = needed.chain(leading.iter().map(|&index| cog_of_turn(index)));
        let cogs: BTreeSet<_> = match schedule.cogs.len() {
            count @ ..=MOST_COGS => (0..count).map(CogNumber).collect(),
            // One lifeline stands for all the others.
            _ => first_distinct(wanted, MOST_COGS - 1),
        };
        let from_both_ends = (0..turns.len()).flat_map(|index| [index, turns.len() - 1 - index]);
        let candidates = leading.iter().copied().chain(from_both_ends);
        let turns =
            first_distinct(candidates.filter(|&index| cogs.contains(&cog_of_turn(index))), MOST_TURNS);
        Self { cogs, turns, waits: [first, last], waits_left_out }
    }
}

fn first_distinct<T: Ord>(mut items: impl Iterator<Item = T>, most: usize) -> BTreeSet<T> {
    let mut chosen = BTreeSet::new();
    while chosen.len() < most
        && let Some(item) = items.next()
    {
        chosen.insert(item);
    }
    chosen
}
