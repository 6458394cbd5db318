//! The search against the types, against itself without its reductions, and against brute force.

use lam_analysis::Verdict;
use lam_base::{FinalWaitKind, Interrupt, Schedule, TaskNumber, TurnEnd};

use super::generator::program;
use super::harness::{explored_within, with_machine};
use crate::infer::tests::harness::verdict;
use crate::run::machine::state::RunState;
use crate::run::machine::{Chooser, Machine};
use crate::run::search::exhaustive::Walk;
use crate::run::search::replay::replay;
use crate::run::search::trail::Discoveries;

const BUDGET: u64 = 3_000_000;

/// `LAM_TEST_SCALE` multiplies their number, and `LAM_TEST_SEED` picks others.
#[allow(clippy::disallowed_methods, reason = "a test may read its environment")]
fn seeds(count: u64) -> std::ops::Range<u64> {
    let setting = |name| std::env::var(name).map_or(1, |text| text.parse::<u64>().unwrap());
    let first = setting("LAM_TEST_SEED") << 32;
    first..first + count * setting("LAM_TEST_SCALE")
}

/// Whether some schedule confirms a deadlock, has one in doubt, or is stuck.
type Endings = [bool; 3];

fn endings(found: &Discoveries) -> Endings {
    [found.deadlock.is_some(), found.doubted.is_some(), found.stuck.is_some()]
}

/// A deadlock ends a walk's path, so which of the others it comes to as well depends on the order.
fn worst(endings: Endings) -> Option<usize> {
    endings.iter().position(|&is_met| is_met)
}

fn walked(text: &str, is_reduced: bool) -> Option<Option<usize>> {
    with_machine(text, BUDGET, |machine| {
        let mut found = Discoveries::default();
        let mut walk = Walk::start(machine, is_reduced, &mut found)?;
        while !found.is_walked && found.deadlock.is_none() {
            walk.step(machine, &mut found)?;
        }
        for (trail, is_deadlock) in [(&found.deadlock, true), (&found.stuck, false)] {
            let Some(trail) = trail else { continue };
            let again = replay(machine, trail, |_, _, _| {})?;
            assert_eq!(
                (&again.moves, again.ending.map(|it| it.is_deadlock)),
                (trail, Some(is_deadlock)),
                "{text}"
            );
        }
        Ok(worst(endings(&found)))
    })
}

/// Every order of turns, with no two states taken for the same.
fn brute_force(machine: &mut Machine, mut state: RunState, met: &mut Endings) -> Result<(), Interrupt> {
    let mut runnable = machine.runnable(&mut state)?;
    while runnable.is_empty() && machine.advance_clock(&mut state)? {
        runnable = machine.runnable(&mut state)?;
    }
    if let Some(ending) = machine.ending(&state, runnable.is_empty())? {
        let is_sure = state.doubt.is_none();
        met[if ending.is_deadlock { usize::from(!is_sure) } else { 2 }] |= is_sure || ending.is_deadlock;
        return Ok(());
    }
    let mut pending: Vec<_> = runnable.into_iter().map(|task| (task, Vec::new())).collect();
    while let Some((task, script)) = pending.pop().filter(|_| !met[0]) {
        let mut next = state.clone();
        machine.chooser = Chooser::scripted(&script);
        machine.turn(&mut next, task)?;
        let values: Vec<_> = machine.log.choices.iter().map(|choice| choice.value).collect();
        pending.extend((script.len()..values.len()).map(|index| (task, [&values[..index], &[1]].concat())));
        brute_force(machine, next, met)?;
    }
    Ok(())
}

#[test]
fn the_reductions_change_no_answer() {
    let mut counts = [0; 4];
    for seed in seeds(400) {
        let (may_loop, text) = (seed % 3 == 0, program(seed, seed % 3 == 0));
        let brute = || {
            let mut met = Endings::default();
            with_machine(&text, BUDGET, |machine| {
                brute_force(machine, RunState::new(machine.code), &mut met)
            })?;
            Some(worst(met))
        };
        let Some(reduced) = walked(&text, true) else { continue };
        for other in [walked(&text, false), if may_loop { None } else { brute() }].into_iter().flatten() {
            assert_eq!(reduced, other, "seed {seed}:\n{text}");
            counts[other.unwrap_or(3)] += 1;
        }
    }
    assert!(counts[0] > 50 && counts[2] > 5 && counts[3] > 50, "{counts:?}");
}

#[test]
fn a_doubt_elsewhere_does_not_fall_on_a_deadlock() {
    let text = "module A; interface I { Unit fail(); Unit lock(); Unit idle(); }
        class C implements I {
            Unit fail() { await 1 / 0 > 0; }
            Unit lock() { Fut<Unit> f = this!idle(); f.get; }
            Unit idle() { }
        }
        { I a = new C(); I b = new C(); $ }";
    for calls in ["a!fail(); b!lock();", "a!lock(); b!fail();"] {
        assert_eq!(walked(&text.replace('$', calls), true), Some(Some(0)), "{calls}");
    }
}

#[test]
fn the_types_have_every_deadlock_and_its_schedule_keeps_the_rules() {
    let mut deadlocks = 0;
    for seed in seeds(400) {
        let text = program(seed, seed % 3 == 0);
        let found = explored_within(&text, BUDGET);
        if !found.deadlocks.is_empty()
            || found.gaps.iter().any(|gap| gap.words.contains("came to a deadlock"))
        {
            assert_eq!(verdict(&text), Verdict::Circular, "seed {seed}:\n{text}");
        }
        for diagnostic in found.deadlocks.iter().chain(&found.stuck) {
            assert_eq!(broken_rule(diagnostic.schedule.as_ref().unwrap()), None, "seed {seed}:\n{text}");
        }
        assert!(found.is_exhaustive || !found.deadlocks.is_empty() || !found.gaps.is_empty());
        if seed % 8 == 0 {
            assert_eq!(found, explored_within(&text, BUDGET), "seed {seed}:\n{text}");
            let more = explored_within(&text, 2 * BUDGET);
            assert!(
                more.is_exhaustive >= found.is_exhaustive && more.deadlocks.len() >= found.deadlocks.len()
            );
        }
        deadlocks += found.deadlocks.len();
    }
    assert!(deadlocks > 50, "{deadlocks}");
}

/// Plays a schedule by what it says itself, without the interpreter.
fn broken_rule(schedule: &Schedule) -> Option<&'static str> {
    let (mut started, mut ended) = (vec![TaskNumber(0)], Vec::new());
    let (mut holders, mut last_turns) = (vec![None; schedule.cogs.len()], vec![None; schedule.tasks.len()]);
    for turn in &schedule.turns {
        let holder = &mut holders[schedule.task(turn.task).cog.0];
        if !started.contains(&turn.task) || ended.contains(&turn.task) {
            return Some("a task runs outside its life");
        }
        if holder.is_some_and(|holder| holder != turn.task) {
            return Some("a task runs in a cog that another holds");
        }
        let before = last_turns[turn.task.0].replace((turn.end, turn.waits_for));
        if matches!(before, Some((TurnEnd::Blocks, Some(awaited))) if !ended.contains(&awaited)) {
            return Some("a `get` ends before its task");
        }
        *holder = matches!(turn.end, TurnEnd::Blocks | TurnEnd::Runs).then_some(turn.task);
        started.extend(&turn.starts);
        ended.extend((turn.end == TurnEnd::Ends).then_some(turn.task));
    }
    let holds = schedule.waits.iter().enumerate().all(|(index, wait)| {
        let (next, last) = (schedule.waits[(index + 1) % schedule.waits.len()].task, last_turns[wait.task.0]);
        !ended.contains(&wait.task)
            && match wait.kind {
                FinalWaitKind::Gets(other) => other == next && last == Some((TurnEnd::Blocks, Some(next))),
                FinalWaitKind::Awaits(other) => other == next && matches!(last, Some((TurnEnd::Releases, _))),
                FinalWaitKind::NeedsCogOf(other) => {
                    other == next && holders[schedule.task(wait.task).cog.0] == Some(next)
                }
                FinalWaitKind::Guard => matches!(last, Some((TurnEnd::Releases, _))),
            }
    });
    (!holds).then_some("a final wait is not what the turns led to")
}
