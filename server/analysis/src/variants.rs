//! Questions that are answered by analysing a changed copy of some functions.

use lam_base::Control;
use lam_model::{AtomId, Builder, Changes, Function, FunctionId, Node, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Analysis, Cycle, Verdict};

/// The budget of each analysis of [`cycles_without`], which runs at every key.
const QUICK_BUDGET: u64 = 100_000;

/// What such an analysis takes off the allowance, however small its functions are.
const LEAST_CHARGE: usize = 500;

/// Whether some cycle of either kind has one of these pairs, or a pair under one of these calls.
/// Nothing if that is undecided.
///
/// A circularity is a cycle with a pair that holds its lock. So in the copy only the marked pairs
/// hold theirs, and a marked call goes to a second copy of its callee, in which all pairs do.
pub fn has_cycle_through(program: &Program, marked: &[(FunctionId, AtomId)], budget: u64) -> Option<bool> {
    let owners = marked.iter().map(|&(id, _)| id);
    let callers = closure(owners, |id| program.callers(id).to_vec());
    let callees = marked.iter().filter_map(|&(id, atom)| match program[id].node(atom) {
        Node::Call(call) => program.callee(call).map(|_| call.callee),
        _ => None,
    });
    let plain = Excerpt::below(program, callers, usize::MAX)?;
    let locking = Excerpt::below(program, callees, usize::MAX)?;

    let marked: FxHashSet<_> = marked.iter().collect();
    let changed = |node, is_marked: bool| match node {
        Node::Pair(mut pair) => {
            pair.awaits = !is_marked;
            Node::Pair(pair)
        }
        Node::Call(mut call) => {
            let index = |excerpt: &Excerpt| excerpt.indices[&call.callee];
            call.callee =
                FunctionId::new(if is_marked { plain.ids.len() + index(&locking) } else { index(&plain) });
            Node::Call(call)
        }
        other => other,
    };
    let first = plain.copies(|id, atom, node| changed(node, marked.contains(&(id, atom))));
    let both = Program::new(first.chain(locking.copies(|_, _, node| changed(node, true))), None);
    match analysed(&both, budget).verdict_of_program(&both) {
        Verdict::DeadlockFree => Some(false),
        Verdict::Circular => Some(true),
        Verdict::Undecided | Verdict::Invalid => None,
    }
}

/// Cycles that close in a function and need none of its `dropped` atoms. The size of what is analysed
/// is taken off the allowance. Once that is spent, there is no answer.
pub fn cycles_without(
    program: &Program,
    id: FunctionId,
    dropped: impl Fn(AtomId) -> bool,
    allowance: &mut usize,
) -> Option<Vec<Cycle>> {
    let left = std::mem::take(allowance);
    let excerpt = Excerpt::below(program, [id], left)?;
    *allowance = left.checked_sub(excerpt.size.max(LEAST_CHARGE))?;
    let copies = excerpt.copies(|owner, atom, node| match node {
        Node::Pair(_) | Node::Call(_) if owner == id && dropped(atom) => Node::Zero,
        Node::Call(mut call) => {
            call.callee = FunctionId::new(excerpt.indices[&call.callee]);
            Node::Call(call)
        }
        other => other,
    });
    let copy = Program::new(copies, None);
    let mut cycles = analysed(&copy, QUICK_BUDGET).cycles(FunctionId::new(excerpt.indices[&id])).to_vec();
    for frame in cycles.iter_mut().flat_map(|cycle| &mut cycle.frames) {
        frame.function = excerpt.ids[frame.function.index()];
    }
    Some(cycles)
}

fn analysed(program: &Program, budget: u64) -> Analysis {
    let mut analysis = Analysis::new(budget);
    analysis.follow(program, Changes::everything());
    analysis.run(program, &Control::default()).expect("nobody else has the control");
    analysis
}

/// Some functions and all that they call.
struct Excerpt<'a> {
    program: &'a Program,
    /// In the order of the file, so that no answer depends on the history of edits.
    ids: Vec<FunctionId>,
    indices: FxHashMap<FunctionId, usize>,
    size: usize,
}

impl<'a> Excerpt<'a> {
    /// Nothing if their size is more than `most`.
    fn below(program: &'a Program, roots: impl IntoIterator<Item = FunctionId>, most: usize) -> Option<Self> {
        let mut size = 0;
        let mut ids = closure(roots, |id| {
            size += program[id].size();
            let callees = if size > most { &[] } else { program[id].callees() };
            callees.iter().copied().filter(|&callee| program.get(callee).is_some()).collect()
        });
        ids.sort_unstable_by_key(|&id| program.position(id));
        let indices = ids.iter().copied().zip(0..).collect();
        (size <= most).then_some(Self { program, ids, indices, size })
    }

    /// Every atom keeps its number. A call that reaches no function becomes `0`.
    fn copies(&self, change: impl Fn(FunctionId, AtomId, Node) -> Node) -> impl Iterator<Item = Function> {
        let mut builder = Builder::default();
        self.ids.iter().map(move |&id| {
            let function = &self.program[id];
            for (index, &node) in function.nodes().iter().enumerate() {
                let is_dangling = matches!(node, Node::Call(call) if self.program.callee(call).is_none());
                match if is_dangling { Node::Zero } else { change(id, AtomId::new(index), node) } {
                    Node::Zero => builder.zero(),
                    Node::Pair(pair) => builder.pair(pair),
                    Node::Call(call) => builder.call(call.callee, function.arguments(call).iter().copied()),
                    Node::All(count) => builder.all(count as usize),
                    Node::Any(count) => builder.any(count as usize),
                }
            }
            let copy = builder.finish(function.arity(), function.name_count());
            let copy = copy.broken_if(function.is_garbled()).unfinished_if(function.is_broken());
            copy.incomplete_if(function.is_incomplete())
        })
    }
}

/// The roots, and all that `next` leads to from them.
fn closure(
    roots: impl IntoIterator<Item = FunctionId>,
    mut next: impl FnMut(FunctionId) -> Vec<FunctionId>,
) -> Vec<FunctionId> {
    let (mut pending, mut seen) = (Vec::from_iter(roots), FxHashSet::default());
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            pending.extend(next(id));
        }
    }
    seen.into_iter().collect()
}
