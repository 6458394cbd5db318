//! The parameters of each method's functions, and the arguments of each call.
//!
//! A part of a variable is a parameter only if some caller can tell it from a fresh name: it spells
//! the part, uses it twice, or has it as a parameter itself. So a walk down a list takes as many
//! parameters as the longest list that it is given, and stays exact.

use lam_base::Span;
use lam_model::MAX_PARAMETERS;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cogs::{CogId, Cogs};
use super::entry::Entry;
use super::needs::{Given, MAX_GROWTH, Needs};
use super::problem::{Mismatch, ProblemKind};

/// Why the functions of a method may lack a wait. Each has the name that it is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// More of this variable's record is needed than was followed.
    Growth { variable: Span, followed: usize },
    /// The text gives this name, or one of its fields, in two ways.
    Unclear(Span),
}

pub(super) struct Parameters {
    needs: Needs,
    /// The parts of variables that some caller can tell from fresh names.
    visible: FxHashSet<(usize, CogId)>,
    /// By entry: the names of its header in their order, and then the parts.
    pub lists: Vec<Vec<CogId>>,
    pub doubts: Vec<Option<Doubt>>,
}

impl Parameters {
    pub(super) fn new(entries: &mut [Entry], needs: Needs) -> Self {
        let doubts = vec![None; entries.len()];
        let mut this = Self { needs, visible: FxHashSet::default(), lists: Vec::new(), doubts };
        this.find_visible(entries);
        this.lists = (0..entries.len()).map(|entry| this.list(entries, entry)).collect();
        for index in 0..entries.len() {
            this.note_doubts(entries, index);
            let conflicts = this.conflicts_that_matter(entries, index);
            let (entry, count) = (&mut entries[index], this.lists[index].len());
            conflicts.into_iter().for_each(|(span, kind)| entry.report(span, kind));
            if count > MAX_PARAMETERS {
                entry.report(entry.method.name, ProblemKind::TooManyParameters { count });
            }
        }
        this
    }

    /// What the callee's `call`th caller gives for a parameter. Of several, the one that matters.
    pub(super) fn argument(
        &self,
        entries: &[Entry],
        callee: usize,
        call: usize,
        cog: CogId,
    ) -> Option<CogId> {
        let (caller, given) =
            (entries[callee].callers[call].0, self.needs.get(callee, cog)?.given.get(call)?);
        let known = given.cogs.iter().find(|&&cog| self.is_known_elsewhere(entries, caller, cog));
        known.or(given.cogs.first()).copied()
    }

    /// If not, the one call that passes it on is all that can ever see it.
    fn is_known_elsewhere(&self, entries: &[Entry], entry: usize, cog: CogId) -> bool {
        entries[entry].cogs.as_ref().is_some_and(|cogs| cogs[cog].is_spelt)
            || self.needs.get(entry, cog).is_some_and(|need| need.is_shared)
            || self.visible.contains(&(entry, cog))
    }

    /// Each cog of a method that its callers were asked for, with each caller and its answer.
    fn answers<'s>(
        &'s self,
        entries: &'s [Entry],
        entry: usize,
    ) -> impl Iterator<Item = (CogId, usize, &'s Given)> {
        let cogs = entries[entry].cogs.iter().flat_map(Cogs::ids).zip(&self.needs.0[entry]);
        cogs.flat_map(move |(cog, need)| {
            entries[entry]
                .callers
                .iter()
                .zip(&need.given)
                .map(move |(&(caller, _), given)| (cog, caller, given))
        })
    }

    fn find_visible(&mut self, entries: &[Entry]) {
        let (mut pending, mut passed_as) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        for (callee, entry) in entries.iter().enumerate() {
            let is_part = |cog: CogId| entry.cogs.as_ref().is_some_and(|cogs| cogs[cog].holder.is_some());
            for (part, caller, given) in self.answers(entries, callee).filter(|answer| is_part(answer.0)) {
                for &cog in &given.cogs {
                    passed_as.entry((caller, cog)).or_default().push((callee, part));
                    pending.extend(self.is_known_elsewhere(entries, caller, cog).then_some((callee, part)));
                }
            }
        }
        while let Some(part) = pending.pop() {
            self.visible.insert(part);
            pending.extend(passed_as.remove(&part).unwrap_or_default());
        }
    }

    fn list(&self, entries: &[Entry], entry: usize) -> Vec<CogId> {
        let Some(cogs) = &entries[entry].cogs else { return Vec::new() };
        let is_parameter = |&cog: &CogId| match cogs[cog].holder {
            None => cogs[cog].root.is_some() && self.needs.get(entry, cog).is_some_and(|need| need.is_live),
            Some(_) => self.visible.contains(&(entry, cog)),
        };
        let mut list: Vec<_> = cogs.ids().filter(is_parameter).collect();
        list.sort_by_cached_key(|&cog| {
            let fields: Vec<_> = cogs.path(cog).into_iter().map(|(field, _)| field).collect();
            (fields.len(), cogs[cog].root, fields)
        });
        list
    }

    fn note_doubts(&mut self, entries: &[Entry], entry: usize) {
        let Some(cogs) = &entries[entry].cogs else { return };
        let mut doubts = Vec::new();
        for (cog, need) in cogs.ids().zip(&self.needs.0[entry]).filter(|(_, need)| need.is_live) {
            let is_visible =
                |(holder, _)| cogs[holder].holder.is_none() || self.visible.contains(&(entry, holder));
            if need.is_cut_off && cogs[cog].holder.is_some_and(is_visible) {
                doubts.push((entry, Doubt::Growth { variable: cogs[cog].span, followed: MAX_GROWTH }));
            }
            doubts.extend(cogs[cog].is_unclear.then_some((entry, Doubt::Unclear(cogs[cog].span))));
        }
        for (_, caller, given) in self.answers(entries, entry) {
            let mut known = given.cogs.iter().filter(|&&cog| self.is_known_elsewhere(entries, caller, cog));
            let is_split =
                given.cogs.len() > 1 && known.next().is_some_and(|first| known.any(|cog| cog != first));
            if let Some(cogs) = entries[caller].cogs.as_ref().filter(|_| given.is_unclear || is_split) {
                doubts.push((caller, Doubt::Unclear(cogs[given.cogs[0]].span)));
            }
        }
        for (entry, doubt) in doubts {
            self.doubts[entry].get_or_insert(doubt);
        }
    }

    fn conflicts_that_matter(&self, entries: &[Entry], entry: usize) -> Vec<(Span, ProblemKind)> {
        let problems = entries[entry].calls.iter().filter_map(|call| {
            let (index, _) = call.callee?;
            let cogs = entries[index].cogs.as_ref()?;
            let conflict = call.binding.conflicts.iter().find(|conflict| {
                let name = &cogs.header.names[conflict.name.index()];
                name.is_cog
                    || cogs
                        .find(name.span)
                        .and_then(|cog| self.needs.get(index, cog))
                        .is_some_and(|need| need.is_live)
            })?;
            let (callee, mismatch) = (entries[index].id, Mismatch::TwoCogs { first: conflict.first });
            Some((conflict.second, ProblemKind::RecordMismatch { callee, header: conflict.header, mismatch }))
        });
        problems.collect()
    }
}
