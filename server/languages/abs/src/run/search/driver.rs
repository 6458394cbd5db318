//! Gives the three searches their turns. The order of their work does not depend on the budget, so a
//! larger one finds all that a smaller one does.

use lam_base::Interrupt;

use super::exhaustive::Walk;
use super::runs::SeededRun;
use super::trail::Discoveries;
use crate::problem::Spot;
use crate::run::machine::Machine;
use crate::run::omission::Omission;

/// The steps that the long run, the walk and the short runs have in each round.
const SHARES: [u64; 3] = [20_000, 80_000, 40_000];

/// The steps of the shortest runs. Every second one has twice as many, every fourth four times, and so on.
const SHORTEST_RUN: u64 = 50_000;

/// It ends with an interrupt unless it has found a deadlock, or has nothing left to try.
/// `suspects` are the waits of the types' cycles, sorted. Without any, a task that is stuck is enough.
pub(crate) fn search(
    machine: &mut Machine,
    suspects: &[Spot],
    found: &mut Discoveries,
) -> Result<(), Interrupt> {
    let is_over = |found: &Discoveries, machine: &Machine| {
        let may_differ = || machine.omissions.contains_key(&Omission::LargeRandom);
        found.deadlock.is_some()
            || (found.stuck.is_some() && suspects.is_empty())
            || (found.is_walked && !may_differ())
    };
    let (mut long, mut short) = (SeededRun::new(machine, 0), SeededRun::new(machine, 1));
    let mut walk = Walk::start(machine, true, found)?;
    let (mut spent, mut short_end) = ([0; 3], SHORTEST_RUN);
    found.runs = 1;
    for round in 1.. {
        for (which, spent) in spent.iter_mut().enumerate() {
            while *spent < round * SHARES[which] {
                let before = machine.used();
                match which {
                    _ if is_over(found, machine) => return Ok(()),
                    0 if !long.has_ended => long.step(machine, suspects, found)?,
                    1 if !found.is_walked => walk.step(machine, found)?,
                    2 if short.has_ended || *spent > short_end => {
                        short.look(machine, false, found)?;
                        found.runs += 1;
                        short = SeededRun::new(machine, found.runs);
                        short_end = *spent + (SHORTEST_RUN << found.runs.trailing_zeros());
                    }
                    2 => short.step(machine, suspects, found)?,
                    _ => break,
                }
                *spent += machine.used() - before;
            }
        }
    }
    Ok(())
}
