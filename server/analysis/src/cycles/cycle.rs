//! A cycle, as a proof that can be replayed on the source.

use lam_model::{AtomId, FunctionId, NameId, Node, Program};

use crate::graph::CycleKind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle {
    pub kind: CycleKind,
    /// The calls that are unfolded. The first frame is the definition in which the cycle closes.
    pub frames: Vec<Frame>,
    /// There is at least one, and each starts at the name where the one before ends.
    pub steps: Vec<Step>,
    /// Whether the cycle was too long or too deep, so that the steps are only its start.
    pub truncated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FrameId(pub u32);

impl FrameId {
    pub const ROOT: Self = Self(0);
}

/// One call of a function, with its own fresh names and its own choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub function: FunctionId,
    /// The frame that makes the call, and the call in its body.
    pub caller: Option<(FrameId, AtomId)>,
}

/// A name of the unfolding: one that is fresh in its frame, or any name of the first frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Resource {
    pub frame: FrameId,
    pub name: NameId,
}

/// One pair of the cycle, in one frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub frame: FrameId,
    pub pair: AtomId,
    pub from: Resource,
    pub to: Resource,
}

impl Cycle {
    /// The definition in which it closes.
    pub fn function(&self) -> FunctionId {
        self.frame(FrameId::ROOT).function
    }

    pub fn frame(&self, id: FrameId) -> Frame {
        self.frames[id.0 as usize]
    }

    /// The calls that lead to a step, outermost first, and then its pair.
    pub fn route(&self, step: &Step) -> Vec<(FrameId, AtomId)> {
        let inside_out =
            std::iter::successors(Some((step.frame, step.pair)), |&(frame, _)| self.frame(frame).caller);
        let mut route: Vec<_> = inside_out.collect();
        route.reverse();
        route
    }

    /// The pair or call of the first frame that a step lies under.
    pub fn outermost_atom(&self, step: &Step) -> AtomId {
        self.route(step)[0].1
    }

    /// Follows a parameter out through the calls, to the frame that made the name.
    pub fn resolve(&self, program: &Program, mut resource: Resource) -> Resource {
        while let Frame { function, caller: Some((frame, atom)) } = self.frame(resource.frame)
            && program[function].is_parameter(resource.name)
            && let caller = &program[self.frame(frame).function]
            && let Node::Call(call) = caller.node(atom)
        {
            resource = Resource { frame, name: caller.arguments(call)[resource.name.index()] };
        }
        resource
    }

    /// For each frame but the first, the call in the first that leads to it.
    pub(super) fn outermost_calls(&self) -> Vec<Option<AtomId>> {
        let mut calls: Vec<Option<AtomId>> = Vec::with_capacity(self.frames.len());
        for frame in &self.frames {
            calls.push(frame.caller.map(|(caller, call)| calls[caller.0 as usize].unwrap_or(call)));
        }
        calls
    }

    /// The same cycle without its first frame, if it lies in one call and closes there too.
    ///
    /// With `f(x, y) = (x, y) & (y, x)`, the cycle of `f(a, b)` closes in `f`.
    /// With `f(x, y) = (x, y)`, that of `f(a, a)` lies in the call too.
    /// But it doesn't close there, since `x` and `y` are two names in `f`.
    pub(crate) fn further_in(&self, program: &Program) -> Option<Self> {
        let outermost = self.outermost_calls();
        let call = outermost[self.steps[0].frame.0 as usize]?;
        let mut inner = Self { frames: Vec::new(), steps: Vec::new(), ..*self };
        let mut ids: Vec<Option<FrameId>> = vec![None; self.frames.len()];
        for (index, frame) in
            self.frames.iter().enumerate().filter(|&(index, _)| outermost[index] == Some(call))
        {
            ids[index] = Some(FrameId(inner.frames.len() as u32));
            let caller = frame.caller.and_then(|(caller, atom)| Some((ids[caller.0 as usize]?, atom)));
            inner.frames.push(Frame { caller, ..*frame });
        }
        for step in &self.steps {
            let frame = ids[step.frame.0 as usize]?;
            let Node::Pair(pair) = program[inner.frame(frame).function].node(step.pair) else { return None };
            let [from, to] =
                [pair.from, pair.to].map(|name| inner.resolve(program, Resource { frame, name }));
            inner.steps.push(Step { frame, pair: step.pair, from, to });
        }
        let closes = inner.steps.iter().zip(inner.steps.iter().cycle().skip(1)).all(|(a, b)| a.to == b.from);
        closes.then_some(inner)
    }
}
