//! Tells whether a cycle needs more unfoldings than the paper's algorithm makes.

use lam_model::{FunctionId, Program};

use super::history::rounds;
use crate::calls::CallGraph;
use crate::cycles::Cycle;

/// Finds a linear function that the cycle unfolds more often than twice its order. Returns it with
/// the number of unfoldings and the order.
///
/// `f(x, y, z) = ((x, y) + (y, z) + (z, x)) & f(x, y, z)` has order 1.
/// Its cycle takes one pair from each of three nested frames of `f`.
/// Since 3 is more than twice 1, the result is `(f, 3, 1)`.
pub(crate) fn past_the_paper(
    program: &Program,
    graph: &CallGraph,
    cycle: &Cycle,
) -> Option<(FunctionId, usize, usize)> {
    // For each frame: the function by which its group was entered, and how often that has run.
    let mut entries: Vec<(FunctionId, usize)> = Vec::with_capacity(cycle.frames.len());
    for frame in &cycle.frames {
        let above = frame.caller.map(|(caller, _)| entries[caller.0 as usize]);
        let (entry, count) =
            above.filter(|above| graph.are_together(above.0, frame.function)).unwrap_or((frame.function, 0));
        entries.push((entry, count + usize::from(entry == frame.function)));
    }
    // A loop that was cut off the cycle can have left frames that it doesn't use.
    let mut is_used = vec![false; cycle.frames.len()];
    cycle.steps.iter().for_each(|step| is_used[step.frame.0 as usize] = true);
    for (index, frame) in cycle.frames.iter().enumerate().rev() {
        if let Some((caller, _)) = frame.caller {
            is_used[caller.0 as usize] |= is_used[index];
        }
    }
    let used = entries.into_iter().zip(is_used).filter(|&((_, count), is_used)| is_used && count > 2);
    let mut deep: Vec<_> = used.map(|(entry, _)| entry).collect();
    deep.sort_unstable_by_key(|&(entry, count)| (program.position(entry), std::cmp::Reverse(count)));
    deep.dedup_by_key(|&mut (entry, _)| entry);
    deep.into_iter().find_map(|(entry, count)| {
        let order = usize::try_from(rounds(program, graph, entry).first()?.mutation().order()).ok()?;
        (count > order.saturating_mul(2)).then_some((entry, count, order))
    })
}
