//! Turns the pairs of a circularity in a state into a cycle that can be replayed on the definitions.

use lam_analysis::{Cycle, CycleKind, Frame, FrameId, MAX_CYCLE_LENGTH, Resource, Step};
use lam_model::{AtomId, Function, NameId, Node};
use rustc_hash::FxHashMap;

use crate::state::{InvocationId, State};

/// A name as the body of an invocation writes it.
type WrittenName = (InvocationId, NameId);

/// Starts a circularity at its oldest name.
pub(crate) fn start_at_oldest(lam: &Function, circularity: &mut [AtomId]) {
    let oldest = (0..circularity.len()).min_by_key(|&index| ends(lam, circularity[index])[0]);
    circularity.rotate_left(oldest.unwrap_or(0));
}

pub(crate) fn ends(lam: &Function, atom: AtomId) -> [NameId; 2] {
    let Node::Pair(pair) = lam.node(atom) else { unreachable!("a circularity is made of pairs") };
    [pair.from, pair.to]
}

/// The innermost invocation in which the pairs close the cycle, whatever its arguments are.
///
/// Take `f(x, y) = (x, y)`, `g(u) = f(u, u)` and `main = g(a)`, whose cycle is the one pair in `f`.
/// Its ends `y` and `x` differ in `f`, so both are followed out to the arguments that were passed.
/// In `g` both are `u`, so the cycle closes in `g` and not in `main`.
pub(crate) fn closing_invocation(state: &State, pairs: &[(InvocationId, AtomId)]) -> InvocationId {
    let end = |(id, atom): (InvocationId, AtomId), end: usize| (id, ends(state.body(id), atom)[end]);
    let meeting = |index: usize| {
        let (mut a, mut b) = (end(pairs[index], 1), end(pairs[(index + 1) % pairs.len()], 0));
        while a != b
            && let Some(outer) = passed_from(state, a.max(b))
        {
            (a, b) = (a.min(b), outer);
        }
        a.0
    };
    (0..pairs.len()).map(meeting).min().unwrap_or(InvocationId::ROOT)
}

/// The argument that a parameter stands for, or `None` for a fresh name.
fn passed_from(state: &State, (id, name): WrittenName) -> Option<WrittenName> {
    let (caller, arguments) = state.written_arguments(id)?;
    Some((caller, *arguments.get(name.index())?))
}

/// The cycle that closes in `root`, with the ids of the program that the listing was copied from.
pub(crate) fn cycle(state: &State, root: InvocationId, pairs: &[(InvocationId, AtomId)]) -> Cycle {
    let source = |id| state.listing[state.function(id)].source;
    let frames = vec![Frame { function: source(root), caller: None }];
    let mut cycle = Cycle { kind: CycleKind::Circularity, frames, steps: Vec::new(), truncated: false };
    let mut frames = FxHashMap::from_iter([(root, FrameId::ROOT)]);
    for &(id, pair) in pairs {
        let route: Vec<_> = state.ancestors(id).take_while(|&id| id != root).collect();
        // The first step is given however deep it lies, so that there is something to show.
        cycle.truncated |= route.len() > MAX_CYCLE_LENGTH || cycle.steps.len() == MAX_CYCLE_LENGTH;
        if cycle.truncated && !cycle.steps.is_empty() {
            break;
        }
        for &id in route.iter().rev() {
            let caller = state.caller(id).map(|(caller, atom)| (frames[&caller], atom));
            frames.entry(id).or_insert_with(|| {
                cycle.frames.push(Frame { function: source(id), caller });
                FrameId(cycle.frames.len() as u32 - 1)
            });
        }
        let [from, to] = ends(state.body(id), pair).map(|name| {
            let outer = |&inner: &WrittenName| passed_from(state, inner).filter(|_| inner.0 != root);
            let (id, name) = std::iter::successors(Some((id, name)), outer).last().unwrap_or((id, name));
            Resource { frame: frames[&id], name }
        });
        cycle.steps.push(Step { frame: frames[&id], pair, from, to });
    }
    cycle
}
