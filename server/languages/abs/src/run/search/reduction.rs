//! Picks turns that commute with all that the other tasks can do before them. To take only those
//! first loses no deadlock, since a deadlock lasts.

use super::census::{Census, Entity};
use crate::digraph::Digraph;
use crate::run::machine::state::{LiveCogId, RunState};
use crate::run::values::TaskId;

/// Moves them to the front, and tells how many they are. The census must be that of the state.
pub(super) fn put_first(runnable: &mut [TaskId], state: &RunState, census: &Census) -> usize {
    // Nothing else can run in a cog before the task that holds it.
    if let Some(holder) = runnable.iter().position(|&task| state[state[task].cog].holder.is_some()) {
        runnable.swap(0, holder);
        return 1;
    }
    if runnable.iter().all(|&task| state[task].cog == state[runnable[0]].cog) {
        return runnable.len();
    }
    let number = |cog| census.numbers[&Entity::Cog(cog)] as usize;
    let mut counts = vec![0; census.entities.len()];
    runnable.iter().for_each(|&task| counts[number(state[task].cog)] += 1);

    // Components come after all that can affect them. The chosen one has no such component that can run.
    let affected_by = influences(state, census);
    let (mut is_downstream, mut best) = (vec![false; counts.len()], (usize::MAX, Vec::new()));
    lam_analysis::strongly_connected(
        counts.len(),
        |entity| affected_by.successors(entity),
        |members| {
            let count: usize = members.iter().map(|&member| counts[member]).sum();
            let must_wait =
                members.iter().flat_map(|&member| affected_by.successors(member)).any(|it| is_downstream[it]);
            members.iter().for_each(|&member| is_downstream[member] = must_wait || count > 0);
            if !must_wait && (1..best.0).contains(&count) {
                best = (count, members.to_vec());
            }
        },
    );
    best.1.sort_unstable();
    runnable.sort_by_key(|&task| best.1.binary_search(&number(state[task].cog)).is_err());
    best.0
}

/// From each entity to those that can affect it. A cog affects another if it can reach one of its
/// objects, or has a task whose result is awaited there. No task is about to resume a held cog, so
/// only the result that its holder waits for matters to one.
fn influences(state: &RunState, census: &Census) -> Digraph {
    let number = |cog: LiveCogId| census.numbers[&Entity::Cog(cog)] as usize;
    let owner = |entity: u32| match census.entities[entity as usize] {
        Entity::Object(object) => number(state[object].cog),
        Entity::Task(task) if !state[task].has_ended() => number(state[task].cog),
        _ => entity as usize,
    };
    let mut edges = Vec::new();
    for &(from, to) in &census.references {
        match census.entities[to as usize] {
            Entity::Object(object) if state[state[object].cog].holder.is_some() => {}
            Entity::Task(task) if !state[task].has_ended() => {}
            _ => edges.push((owner(to), owner(from))),
        }
    }
    for task in state.unfinished() {
        let cog = &state[state[task].cog];
        if cog.holder.is_none_or(|holder| holder == task) {
            edges.extend(
                state.unresolved(task).map(|(_, other)| (number(state[task].cog), number(state[other].cog))),
            );
        }
    }
    Digraph::new(census.entities.len(), edges.iter().copied())
}
