//! Turns the proof that a name reaches itself into a cycle of pairs in the source.

use lam_model::{AtomId, FunctionId, NameId, Node, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use super::cycle::{Cycle, Frame, FrameId, Resource, Step};
use crate::calls::CallGraph;
use crate::exact::{ClosedWalk, Proof, Summaries};
use crate::graph::{CycleKind, Edge, NameGraph, short_cycle};
use crate::limits::MAX_CYCLE_LENGTH;
use lam_base::{Interrupt, Meter};

/// The most pairs that a proof is unfolded to. It is generous, since loops are cut off afterwards.
const LONGEST_WALK: usize = 4 * MAX_CYCLE_LENGTH;

/// Without this limit, each pair of a walk could add as many frames as calls may nest.
const MOST_FRAMES: usize = 100 * MAX_CYCLE_LENGTH;

/// The steps for finding and keeping one call of a cycle, and one pair.
const FRAME_COST: usize = 40;
const STEP_COST: usize = 64;

pub(crate) struct Witness<'a> {
    pub program: &'a Program,
    pub graph: &'a CallGraph,
    pub summaries: &'a Summaries,
    pub kind: CycleKind,
    pub function: FunctionId,
}

impl Witness<'_> {
    /// A whole cycle starts at one of its function's own names, as early in the body as it can.
    pub(crate) fn build(&self, walk: &ClosedWalk, meter: &mut Meter) -> Result<Cycle, Interrupt> {
        let mut cycle = self.walk(walk, meter)?;
        match self.simple_cycle(&cycle, meter)?.filter(|steps| steps.len() <= MAX_CYCLE_LENGTH) {
            Some(steps) if !cycle.truncated || steps.iter().any(|step| step.from.frame == FrameId::ROOT) => {
                (cycle.steps, cycle.truncated) = (steps, false);
                while let Some(inner) = cycle.further_in(self.program)
                    && self.graph.are_together(inner.function(), self.function)
                {
                    meter.spend(FRAME_COST * (inner.frames.len() + inner.steps.len()))?;
                    cycle = inner;
                }
                let outermost = cycle.outermost_calls();
                let first = (0..cycle.steps.len()).min_by_key(|&index| {
                    let step = &cycle.steps[index];
                    (
                        step.from.frame != FrameId::ROOT,
                        outermost[step.frame.0 as usize].unwrap_or(step.pair),
                        step.from.name,
                    )
                });
                cycle.steps.rotate_left(first.unwrap_or(0));
            }
            _ => {
                let mut seen = FxHashSet::from_iter([cycle.steps[0].from]);
                let distinct = cycle.steps.iter().take_while(|step| seen.insert(step.to)).count();
                cycle.steps.truncate(distinct.clamp(1, MAX_CYCLE_LENGTH));
                cycle.truncated = true;
            }
        }
        cycle.frames.shrink_to_fit();
        cycle.steps.shrink_to_fit();
        Ok(cycle)
    }

    /// Unfolds the proof into its pairs, in order, as far as the limits allow.
    ///
    /// For `main = f(a, b) & (b, a)` and `f(x, y) = (x, y)`, the proof joins a call and a pair.
    /// The call opens a frame for `f`, where `(x, y)` resolves to the step `a → b`.
    /// The pair is the step `b → a` in the first frame.
    fn walk(
        &self,
        ClosedWalk { path, proofs, .. }: &ClosedWalk,
        meter: &mut Meter,
    ) -> Result<Cycle, Interrupt> {
        let root = Frame { function: self.function, caller: None };
        let mut cycle = Cycle { kind: self.kind, frames: vec![root], steps: Vec::new(), truncated: false };
        let mut frames: FxHashMap<(FrameId, AtomId), FrameId> = FxHashMap::default();
        let mut pending = vec![(proofs, path.origin, FrameId::ROOT, 0)];
        while let Some((proofs, proof, frame, depth)) = pending.pop() {
            // The first step is given however deep it lies, so that there is something to show.
            cycle.truncated |= depth > MAX_CYCLE_LENGTH
                || cycle.steps.len() == LONGEST_WALK
                || cycle.frames.len() > MOST_FRAMES;
            if cycle.truncated && !cycle.steps.is_empty() {
                break;
            }
            let function = &self.program[cycle.frame(frame).function];
            match proofs[proof] {
                Proof::Join { first, second, .. } => {
                    meter.spend(2)?;
                    pending.extend([(proofs, second, frame, depth), (proofs, first, frame, depth)]);
                }
                step @ (Proof::Call { atom, proof, .. } | Proof::Inside { atom, proof }) => {
                    let Node::Call(call) = function.node(atom) else { unreachable!("the proof of a call") };
                    meter.spend(FRAME_COST)?;
                    let next = FrameId(cycle.frames.len() as u32);
                    let inner =
                        if cycle.truncated { next } else { *frames.entry((frame, atom)).or_insert(next) };
                    cycle.frames.extend(
                        (inner == next)
                            .then_some(Frame { function: call.callee, caller: Some((frame, atom)) }),
                    );
                    let proofs = match step {
                        Proof::Call { round, .. } => self.summaries.proofs(call.callee, round),
                        _ => proofs,
                    };
                    pending.push((proofs, proof, inner, depth + 1));
                }
                Proof::Pair(atom) => {
                    let Node::Pair(pair) = function.node(atom) else { unreachable!("the proof of a pair") };
                    let is_passed_in = function.is_parameter(pair.from.min(pair.to));
                    meter.spend(STEP_COST + if is_passed_in { depth } else { 0 })?;
                    let [from, to] = [pair.from, pair.to]
                        .map(|name| cycle.resolve(self.program, Resource { frame, name }));
                    cycle.steps.push(Step { frame, pair: atom, from, to });
                    if depth > MAX_CYCLE_LENGTH {
                        drop_deep_frames(&mut cycle);
                    }
                }
            }
        }
        Ok(cycle)
    }

    /// Cuts the loops off a walk. They arise where two paths through one call cross at a fresh name of it.
    ///
    /// The walk `a → t → b → t → a` passes `t` twice.
    /// It holds the cycles `a → t → a` and `t → b → t`.
    /// The result is the shortest that has a marked pair.
    fn simple_cycle(&self, walk: &Cycle, meter: &mut Meter) -> Result<Option<Vec<Step>>, Interrupt> {
        if walk.route(&walk.steps[0]).len() > MAX_CYCLE_LENGTH + 1 {
            return Ok(None);
        }
        let mut ids = FxHashMap::default();
        let mut id = |resource| {
            let next = NameId::new(ids.len());
            *ids.entry(resource).or_insert(next)
        };
        let edge = |&step: &Step| {
            let Node::Pair(pair) = self.program[walk.frame(step.frame).function].node(step.pair) else {
                return None;
            };
            Some(Edge {
                from: id(step.from),
                to: id(step.to),
                marked: self.kind.mark(pair)?,
                length: 1,
                origin: step,
            })
        };
        let edges: Vec<_> = walk.steps.iter().filter_map(edge).collect();
        let cycle = short_cycle(&NameGraph::new(&edges, meter)?, meter)?;
        Ok(cycle.map(|cycle| cycle.into_iter().map(|edge| edge.origin).collect()))
    }
}

/// Shortens the frames of a cycle whose only step lies deeper than the limit. Of the frames past the
/// limit, it keeps those that the step refers to, as if the last reported call had made them.
fn drop_deep_frames(cycle: &mut Cycle) {
    let deep = cycle.frames.split_off(MAX_CYCLE_LENGTH + 1);
    let caller = deep[0].caller;
    let Step { frame, from, to, .. } = &mut cycle.steps[0];
    let mut moved = FxHashMap::default();
    for id in [frame, &mut from.frame, &mut to.frame] {
        if let Some(index) = (id.0 as usize).checked_sub(MAX_CYCLE_LENGTH + 1) {
            *id = *moved.entry(index).or_insert_with(|| {
                cycle.frames.push(Frame { caller, ..deep[index] });
                FrameId(cycle.frames.len() as u32 - 1)
            });
        }
    }
}
