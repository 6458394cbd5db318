//! Fills in the timeline of a routine for one context.

use lam_front::Phase;
use rustc_hash::FxHashMap;

use crate::infer::limits::{Allowance, Obstacle};
use crate::infer::naming::{Anchor, Dependency, Naming};
use crate::infer::routines::OpId;
use crate::infer::timeline::{Happening, Term, TermId, Timeline};
use crate::infer::world::{Calls, ContextId, Failures, InvocationId, World};

/// A node of a body in postfix order. An operator with no operands is `0`.
#[derive(Clone, Copy)]
pub(super) enum DraftNode {
    Pair(Dependency),
    Call(InvocationId, Phase),
    All(usize),
    Any(usize),
}

pub(super) struct Drafter<'a> {
    pub world: &'a World<'a>,
    pub calls: &'a Calls,
    pub failures: &'a Failures,
    pub naming: &'a Naming,
    /// By context: whether it, or one that it calls, has a name.
    pub matters: &'a [bool],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    Impossible,
    Empty,
    Some,
}

enum Chore {
    Write(TermId),
    /// Joins what has been written since there were so many terms.
    Close {
        is_sum: bool,
        since: usize,
    },
    Unjoin(OpId),
}

impl Drafter<'_> {
    /// Gives `now` and `later`.
    pub(super) fn draft(
        &self,
        context: ContextId,
        timeline: &Timeline,
        size: &mut Allowance,
    ) -> Result<[Vec<DraftNode>; 2], Obstacle> {
        size.spend(timeline.terms.len() / 4)?;
        let contents = self.contents(context, timeline);
        let mut write = |root| self.write(context, timeline, &contents, root, size);
        Ok([write(timeline.now)?, write(timeline.later)?])
    }

    /// By term.
    fn contents(&self, context: ContextId, timeline: &Timeline) -> Vec<Content> {
        let (mut contents, mut scratch) = (Vec::<Content>::with_capacity(timeline.terms.len()), Vec::new());
        for term in &timeline.terms {
            let of = |part: &TermId| contents[part.index()];
            let content = match term {
                &Term::Is(happening) => {
                    scratch.clear();
                    self.happening(context, happening, &mut scratch);
                    let is_atom = |node: &DraftNode| matches!(node, DraftNode::Pair(_) | DraftNode::Call(..));
                    if scratch.iter().any(is_atom) { Content::Some } else { Content::Empty }
                }
                Term::All(parts) if parts.iter().any(|part| of(part) == Content::Impossible) => {
                    Content::Impossible
                }
                Term::All(parts) => parts.iter().map(of).max().unwrap_or(Content::Empty),
                Term::Any(parts) => parts.iter().map(of).max().unwrap_or(Content::Impossible),
                &Term::Given(cause) if self.failures.can_happen(self.world, context, cause) => Content::Empty,
                Term::Given(_) => Content::Impossible,
                Term::Passing(part, op)
                    if of(part) == Content::Empty && !op.is_some_and(|op| self.releases(context, op)) =>
                {
                    Content::Impossible
                }
                Term::Joined(_, part) | Term::Passing(part, _) => of(part),
            };
            contents.push(content);
        }
        contents
    }

    fn releases(&self, context: ContextId, op: OpId) -> bool {
        let mut callees = self.calls.made_by(context, op).map(|id| self.calls[id]);
        self.world.routine(context).is_release(op)
            || callees.any(|it| it.is_inline && self.calls.releases(it.callee))
    }

    fn write(
        &self,
        context: ContextId,
        timeline: &Timeline,
        contents: &[Content],
        root: TermId,
        size: &mut Allowance,
    ) -> Result<Vec<DraftNode>, Obstacle> {
        let (mut nodes, mut written, mut joined) = (Vec::new(), 0, FxHashMap::<OpId, usize>::default());
        let mut chores = vec![Chore::Close { is_sum: false, since: 0 }, Chore::Write(root)];
        while let Some(chore) = chores.pop() {
            let before = nodes.len();
            match chore {
                Chore::Write(term) if contents[term.index()] != Content::Some => {}
                Chore::Write(id) => match &timeline.terms[id.index()] {
                    &Term::Is(happening) => {
                        let happening = match happening {
                            Happening::Started(call) if joined.get(&call).is_some_and(|&count| count > 0) => {
                                Happening::Ended(call)
                            }
                            other => other,
                        };
                        self.happening(context, happening, &mut nodes);
                        written += 1;
                    }
                    term @ (Term::All(parts) | Term::Any(parts)) => {
                        chores.push(Chore::Close { is_sum: matches!(term, Term::Any(_)), since: written });
                        chores.extend(parts.iter().rev().map(|&part| Chore::Write(part)));
                    }
                    &Term::Joined(call, part) => {
                        *joined.entry(call).or_default() += 1;
                        chores.extend([Chore::Unjoin(call), Chore::Write(part)]);
                    }
                    &Term::Passing(part, _) => chores.push(Chore::Write(part)),
                    Term::Given(_) => {}
                },
                Chore::Close { is_sum, since } => {
                    nodes.push(if is_sum {
                        DraftNode::Any(written - since)
                    } else {
                        DraftNode::All(written - since)
                    });
                    written = since + 1;
                }
                Chore::Unjoin(call) => *joined.entry(call).or_default() -= 1,
            }
            size.spend(nodes.len() - before)?;
        }
        Ok(nodes)
    }

    /// Writes one term. A task that is running has `(f, o)@ & m.now`, and one that has ended `m.later`.
    fn happening(&self, context: ContextId, happening: Happening, nodes: &mut Vec<DraftNode>) {
        let (op, may_run, may_have_ended) = match happening {
            Happening::Came(merge, way) => {
                return self.product(Anchor::Way(context, merge, way), None, nodes);
            }
            Happening::At(op) if self.world.routine(context).invoke(op).is_some() => (op, true, false),
            Happening::Made(op) | Happening::At(op) => {
                return self.product(Anchor::Op(context, op), None, nodes);
            }
            Happening::Started(op) => (op, true, true),
            Happening::Ended(op) => (op, false, true),
        };
        let mut count = 0;
        for id in self.calls.made_by(context, op) {
            let callee = self.calls[id].callee;
            let matters = self.matters[callee.index()];
            if may_run {
                let now = (matters && self.calls.waits(callee)).then_some(DraftNode::Call(id, Phase::Now));
                self.product(Anchor::Running(id), now, nodes);
                count += 1;
            }
            if may_have_ended && matters {
                nodes.push(DraftNode::Call(id, Phase::Later));
                count += 1;
            }
        }
        nodes.push(DraftNode::Any(count));
    }

    fn product(&self, anchor: Anchor, call: Option<DraftNode>, nodes: &mut Vec<DraftNode>) {
        let before = nodes.len();
        nodes.extend(self.naming.pairs(anchor).map(DraftNode::Pair).chain(call));
        nodes.push(DraftNode::All(nodes.len() - before));
    }
}
