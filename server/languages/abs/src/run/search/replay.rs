//! Runs a list of moves again.

use lam_base::Interrupt;
use rustc_hash::FxHashMap;

use super::endings::Ending;
use super::trail::Move;
use crate::run::machine::state::{Lineage, RunState};
use crate::run::machine::{Chooser, Machine};
use crate::run::values::TaskId;

pub(crate) struct Replay {
    /// Its tasks and cogs are numbered in the order in which they were made.
    pub state: RunState,
    /// Those that could be made.
    pub moves: Vec<Move>,
    /// Nothing if a real run might not come to it.
    pub ending: Option<Ending>,
}

/// It skips a move that cannot be made. `watch` is called after each one, with its task.
pub(crate) fn replay(
    machine: &mut Machine,
    trail: &[Move],
    mut watch: impl FnMut(&Machine, &RunState, Option<TaskId>),
) -> Result<Replay, Interrupt> {
    let (mut state, mut moves) = (RunState::new(machine.code), Vec::new());
    let mut tasks = FxHashMap::from_iter([(Lineage::default(), TaskId::default())]);
    for next in trail {
        machine.spend(1)?;
        let Move::Turn { task: lineage, choices } = next else {
            if machine.runnable(&mut state)?.is_empty() && machine.advance_clock(&mut state)? {
                moves.push(Move::Tick);
                watch(machine, &state, None);
            }
            continue;
        };
        let Some(&task) = tasks.get(lineage) else { continue };
        if machine.can_run(&mut state, task)? {
            machine.chooser = Chooser::scripted(choices);
            machine.turn(&mut state, task)?;
            tasks.extend(machine.log.started.iter().map(|&started| (state[started].lineage, started)));
            moves.push(Move::turn(*lineage, &machine.log.choices));
            watch(machine, &state, Some(task));
        }
    }
    let is_final = machine.runnable(&mut state)?.is_empty()
        && state.unfinished().all(|task| state[task].timer.is_none());
    let ending = machine.ending(&state, is_final)?.filter(|_| state.doubt.is_none());
    Ok(Replay { state, moves, ending })
}
