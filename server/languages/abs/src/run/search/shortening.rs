//! Takes the turns out of a run that its deadlock does not need. Every change is checked by a replay.

use lam_base::Interrupt;
use rustc_hash::FxHashMap;

use super::replay::replay;
use super::trail::Move;
use crate::run::machine::Machine;
use crate::run::values::TaskId;

/// Only a run of up to this many moves is shortened by trial and error, which takes quadratic time.
const MAX_TRIED: usize = 100;

/// A run that ends in a deadlock, and what each of its moves depends on.
struct Causes {
    moves: Vec<Move>,
    /// The earlier moves that each cannot be made without.
    needs: Vec<Vec<usize>>,
    /// The move before each in its cog, which may have changed a field or let the cog go.
    follows: Vec<Option<usize>>,
    /// The last move of each task in the cycle, or the one that started it.
    last: Vec<usize>,
}

/// After an interrupt, `best` is still a run with a deadlock.
pub(crate) fn shorten(machine: &mut Machine, best: &mut Vec<Move>) -> Result<(), Interrupt> {
    let Some(mut causes) = Causes::of(machine, best)? else { return Ok(()) };
    for keeps_cogs in [true, false] {
        if let Some(shorter) = Causes::of(machine, &causes.slice(keeps_cogs))? {
            best.clone_from(&shorter.moves);
            causes = shorter;
        }
    }
    let mut index = if best.len() <= MAX_TRIED { best.len() } else { 0 };
    while index > 0 {
        index = index.min(best.len()) - 1;
        for trial in [without_task_from(best, index), with_least_choices(best, index)].into_iter().flatten() {
            if let Some(shorter) = Causes::of(machine, &trial)? {
                *best = shorter.moves;
                break;
            }
        }
    }
    Ok(())
}

fn without_task_from(moves: &[Move], index: usize) -> Option<Vec<Move>> {
    let Move::Turn { task: dropped, .. } = moves[index] else { return None };
    let is_kept = |next: &&Move| !matches!(next, Move::Turn { task, .. } if *task == dropped);
    Some(moves[..index].iter().chain(moves[index..].iter().filter(is_kept)).cloned().collect())
}

fn with_least_choices(moves: &[Move], index: usize) -> Option<Vec<Move>> {
    let mut moves = moves.to_vec();
    let Move::Turn { choices, .. } = &mut moves[index] else { return None };
    std::mem::take(choices).iter().any(|&value| value > 0).then_some(moves)
}

impl Causes {
    fn of(machine: &mut Machine, trail: &[Move]) -> Result<Option<Self>, Interrupt> {
        let (mut needs, mut follows) = (Vec::new(), Vec::new());
        let (mut of_task, mut of_cog) = (FxHashMap::<TaskId, usize>::default(), FxHashMap::default());
        let run = replay(machine, trail, |machine, state, task| {
            let index = needs.len();
            let needed = task.iter().flat_map(|task| machine.log.needed.iter().chain([task]));
            needs.push(needed.filter_map(|task| of_task.get(task).copied()).collect());
            follows.push(task.and_then(|task| of_cog.insert(state[task].cog, index)));
            of_task.extend(
                task.iter()
                    .flat_map(|task| machine.log.started.iter().chain([task]))
                    .map(|&task| (task, index)),
            );
        })?;
        let cycle = run.ending.filter(|ending| ending.is_deadlock);
        Ok(cycle.map(|cycle| {
            let last = cycle.tasks.iter().map(|task| of_task[task]).collect();
            Self { moves: run.moves, needs, follows, last }
        }))
    }

    /// The moves that lead to the cycle. The clock needs all that came before it.
    fn slice(&self, keeps_cogs: bool) -> Vec<Move> {
        let (mut is_needed, mut needs_all) = (vec![false; self.moves.len()], false);
        self.last.iter().for_each(|&index| is_needed[index] = true);
        for index in (0..=self.last.iter().copied().max().unwrap_or(0)).rev() {
            needs_all |= self.moves[index] == Move::Tick;
            is_needed[index] |= needs_all;
            if is_needed[index] {
                let before = self.follows[index].filter(|_| keeps_cogs);
                self.needs[index].iter().copied().chain(before).for_each(|earlier| is_needed[earlier] = true);
            }
        }
        self.moves
            .iter()
            .zip(is_needed)
            .filter(|(_, is_needed)| *is_needed)
            .map(|(next, _)| next.clone())
            .collect()
    }
}
