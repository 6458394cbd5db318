//! Follows a routine in order, and keeps what has been started at each of its operations.
//!
//! What no later wait can change is *settled*. It lies in a tree that all moments share, so a sum over
//! moments names it once: `a!m(); f.get; b!m(); g.get` gives `a & (f + b & g)`. Only calls that
//! may yet be waited for are *open*, and repeated in each moment.

use std::collections::BTreeMap;

use smallvec::{SmallVec, smallvec};

use super::terms::{Happening, Term, TermId, Terms};
use crate::infer::routines::{OpId, OpKind, Routine, Way};

/// A timeline may be this many times as large as its routine, and this much more. Past that, the order
/// of events in the routine is ignored.
const GROWTH: usize = 32;
const SLACK: usize = 20_000;

pub(crate) struct Timeline {
    pub terms: Vec<Term>,
    pub now: TermId,
    pub later: TermId,
}

#[derive(Clone, Default)]
struct Moment {
    /// A place in the tree. 0 is its root.
    settled: usize,
    open: Vec<OpenTerm>,
}

#[derive(Clone, PartialEq, Eq)]
struct OpenTerm {
    term: TermId,
    calls: SmallVec<[OpId; 2]>,
}

struct Follower<'a> {
    routine: &'a Routine,
    terms: Terms,
    /// The parent and the term of each place but the root.
    tree: Vec<(usize, TermId)>,
    /// By operation.
    moments: Vec<Moment>,
    /// By call: the last wait that may join it.
    last_joins: Vec<OpId>,
    /// What is left of the limit on size.
    room: usize,
}

impl Timeline {
    pub(crate) fn of(routine: &Routine) -> Self {
        let (count, limit) = (routine.ops.len(), GROWTH * routine.ops.len() + SLACK);
        let (moments, last_joins) = (Vec::with_capacity(count), vec![OpId::START; count]);
        let follower =
            Follower { routine, terms: Terms::default(), tree: Vec::new(), moments, last_joins, room: limit };
        follower.follow(limit).unwrap_or_else(|| Self::unordered(routine))
    }

    /// Everything at once, which has every path that some moment has.
    fn unordered(routine: &Routine) -> Self {
        let (mut terms, mut done, mut waits) = (Terms::default(), Vec::new(), SmallVec::new());
        for (id, op) in routine.ops() {
            let mut add = |happening| terms.add(Term::Is(happening));
            match &op.kind {
                OpKind::New { .. } => done.push(add(Happening::Made(id))),
                OpKind::Invoke(invoke) if invoke.is_sync => {
                    waits.push(add(Happening::At(id)));
                    done.push(add(Happening::Ended(id)));
                }
                OpKind::Invoke(_) => done.push(add(Happening::Started(id))),
                OpKind::Wait { .. } => waits.push(add(Happening::At(id))),
                OpKind::Merge { ways, .. } => {
                    done.extend((0..ways.len() as u32).map(|way| add(Happening::Came(id, way))))
                }
                _ => {}
            }
        }
        let (later, waiting) = (terms.all(done), terms.add(Term::Any(waits)));
        let now = terms.all([later, waiting]);
        Self { terms: terms.terms, now, later }
    }
}

impl Follower<'_> {
    /// Nothing if the timeline is too large.
    fn follow(mut self, limit: usize) -> Option<Timeline> {
        let routine = self.routine;
        for (id, _) in routine.ops() {
            self.joined_by(id)?.into_iter().for_each(|call| self.last_joins[call.index()] = id);
        }
        let (mut waits, mut ends) = (Vec::new(), Vec::new());
        for (id, op) in routine.ops() {
            let mut moment = match &op.kind {
                OpKind::New { .. } | OpKind::Invoke(_) | OpKind::Wait { .. } => self.moment(op.previous)?,
                OpKind::Merge { ways, .. } if id != routine.exit => self.merge(id, ways)?,
                _ => Moment::default(),
            };
            match &op.kind {
                OpKind::New { .. } => self.open(&mut moment, Happening::Made(id), None),
                OpKind::Invoke(invoke) if invoke.is_sync => {
                    waits.push(self.standing_at(id, &moment));
                    self.open(&mut moment, Happening::Ended(id), None);
                }
                OpKind::Invoke(_) => self.open(&mut moment, Happening::Started(id), Some(id)),
                OpKind::Wait { .. } => {
                    waits.push(self.standing_at(id, &moment));
                    self.joined_by(id)?.into_iter().try_for_each(|call| self.join(&mut moment, call))?;
                }
                OpKind::Merge { ways, .. } if id == routine.exit => ends = self.arrivals(id, ways, &[])?,
                _ => {}
            }
            self.settle(&mut moment, id);
            self.moments.push(moment);
        }
        let (now, later) = (self.sum(waits, true)?.1, self.sum(ends, true)?.1);
        (self.terms.size(now).max(self.terms.size(later)) <= limit).then_some(Timeline {
            terms: self.terms.terms,
            now,
            later,
        })
    }

    fn spend(&mut self, amount: usize) -> Option<()> {
        self.room = self.room.checked_sub(amount)?;
        Some(())
    }

    fn moment(&mut self, op: OpId) -> Option<Moment> {
        self.spend(self.moments[op.index()].open.len())?;
        Some(self.moments[op.index()].clone())
    }

    /// The calls that have surely ended after an operation, if they were made at all. A choice among
    /// branches stands for each call that its own branch made.
    fn joined_by(&mut self, wait: OpId) -> Option<Vec<OpId>> {
        let (routine, mut calls) = (self.routine, Vec::new());
        let OpKind::Wait { futures, .. } = &routine[wait].kind else { return Some(calls) };
        let mut pending: Vec<_> = futures.iter().map(|&(future, _)| future).collect();
        while let Some(value) = pending.pop() {
            self.spend(1)?;
            match &routine[value].kind {
                OpKind::Invoke(_) => calls.push(value),
                OpKind::Choice(merge, values) => {
                    if let OpKind::Merge { fork: Some(fork), .. } = routine[*merge].kind {
                        pending.extend(values.iter().filter(|&&value| value >= fork));
                    }
                }
                _ => {}
            }
        }
        Some(calls)
    }

    fn open(&mut self, moment: &mut Moment, happening: Happening, call: Option<OpId>) {
        moment
            .open
            .push(OpenTerm { term: self.terms.add(Term::Is(happening)), calls: call.into_iter().collect() });
    }

    fn join(&mut self, moment: &mut Moment, call: OpId) -> Option<()> {
        for open in moment.open.iter_mut().filter(|open| open.calls.contains(&call)) {
            open.term = self.terms.add(Term::Joined(call, open.term));
            open.calls.retain(|other| *other != call);
        }
        self.spend(moment.open.len())
    }

    fn settle(&mut self, moment: &mut Moment, now: OpId) {
        for open in std::mem::take(&mut moment.open) {
            if open.calls.iter().any(|call| self.last_joins[call.index()] > now) {
                moment.open.push(open);
            } else {
                self.tree.push((moment.settled, open.term));
                moment.settled = self.tree.len();
            }
        }
    }

    fn standing_at(&mut self, op: OpId, moment: &Moment) -> (usize, TermId) {
        let wait = self.terms.add(Term::Is(Happening::At(op)));
        let all = self.terms.all([wait].into_iter().chain(moment.open.iter().map(|open| open.term)));
        (moment.settled, self.terms.add(Term::Passing(all, Some(op))))
    }

    /// For each way into a merge, its place in the tree and what it has besides `common`.
    fn arrivals(&mut self, merge: OpId, ways: &[Way], common: &[OpenTerm]) -> Option<Vec<(usize, TermId)>> {
        let mut arrivals = Vec::new();
        for (way, number) in ways.iter().zip(0..) {
            let moment = self.moment(way.from)?;
            let own = moment.open.iter().filter(|open| !common.contains(open)).map(|open| open.term);
            let came = self.terms.add(Term::Is(Happening::Came(merge, number)));
            let mut term = self.terms.all(own.chain([came]));
            if merge == self.routine.exit && way.is_side_exit() {
                term = self.terms.add(Term::Passing(term, None));
            }
            let given = way.cause.map(|cause| self.terms.add(Term::Given(cause)));
            arrivals.push((moment.settled, self.terms.all(given.into_iter().chain([term]))));
        }
        Some(arrivals)
    }

    fn merge(&mut self, merge: OpId, ways: &[Way]) -> Option<Moment> {
        let mut common = self.moment(ways.first()?.from)?.open;
        for way in ways {
            self.spend(common.len() * self.moments[way.from.index()].open.len() / GROWTH)?;
            common.retain(|open| self.moments[way.from.index()].open.contains(open));
        }
        let others = ways.iter().flat_map(|way| &self.moments[way.from.index()].open);
        let mut calls: SmallVec<_> = others
            .filter(|open| !common.contains(open))
            .flat_map(|open| open.calls.iter().copied())
            .collect();
        calls.sort_unstable();
        calls.dedup();
        let arrivals = self.arrivals(merge, ways, &common)?;
        let (settled, term) = self.sum(arrivals, false)?;
        common.push(OpenTerm { term, calls });
        Some(Moment { settled, open: common })
    }

    /// Adds up terms that hang at places of the tree, each with all that is settled above it. It stops at
    /// the root, or else at the lowest place that is above them all.
    fn sum(&mut self, leaves: Vec<(usize, TermId)>, to_root: bool) -> Option<(usize, TermId)> {
        let mut below: BTreeMap<usize, SmallVec<[TermId; 4]>> = BTreeMap::new();
        leaves.into_iter().for_each(|(place, term)| below.entry(place).or_default().push(term));
        loop {
            self.spend(1)?;
            let (place, parts) = below.pop_last().unwrap_or((0, smallvec![]));
            let any = self.terms.add(Term::Any(parts));
            if place == 0 || below.is_empty() && !to_root {
                return Some((place, any));
            }
            let (parent, settled) = self.tree[place - 1];
            below.entry(parent).or_default().push(self.terms.all([settled, any]));
        }
    }
}
