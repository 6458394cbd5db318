//! Which cogs each method needs from its callers. Most names of a header are data, and reach no wait.
//!
//! A need starts at a wait, and goes up through the calls:
//!
//! ```text
//! "C.m": 't[f: 'f]() { ('t,'f) }     needs 't and 'f
//! "C.w": 'o() { C.m: 'o() }          so this needs 'o and 'o.f
//! ```

use std::collections::VecDeque;

use lam_model::{MAX_PARAMETERS, NameId};
use smallvec::SmallVec;

use super::cogs::{CogId, CogPath, Cogs};
use super::entry::Entry;

/// A recursion that passes on a field, as a walk down a list does, would need parts without end.
/// It is followed until its method needs this many.
pub(super) const MAX_GROWTH: usize = 16;

/// What one step into a record takes off the limit on size. It stores as much as several terms.
const STEP_COST: usize = 8;

/// How one walk came to a part: by which call, for which record of the callee's header, and for
/// which part of that.
type Route = (usize, u32, Option<CogId>);

#[derive(Clone, Default)]
pub(super) struct Need {
    /// It can reach a wait.
    pub is_live: bool,
    /// It lies past [`MAX_GROWTH`], so the callers were not asked for it.
    pub is_cut_off: bool,
    /// Two walks came to it, so it can tie their waits together.
    pub is_shared: bool,
    first_route: Option<Route>,
    /// For each of the method's callers, what that gives for it. A header that has a name twice
    /// can be given several cogs.
    pub given: Vec<Given>,
}

#[derive(Clone, Default)]
pub(super) struct Given {
    pub cogs: SmallVec<[CogId; 2]>,
    pub is_unclear: bool,
}

/// By entry, and then by cog. A list may end before the method's last cog.
pub(super) struct Needs(pub Vec<Vec<Need>>);

impl Needs {
    /// The work is taken off `room`. If that runs out, the error is the entry that was at it.
    pub(super) fn find(entries: &mut [Entry], room: &mut usize) -> (Self, Option<usize>) {
        let (needs, parts) = (Self(vec![Vec::new(); entries.len()]), vec![0; entries.len()]);
        let mut search = NeedFinder { needs, parts, pending: VecDeque::new(), room };
        for (index, entry) in entries.iter_mut().enumerate() {
            for name in entry.method.waits().flat_map(|wait| [wait.from, wait.to]) {
                let cog = entry.cogs().spelt(name);
                search.need(entry.cogs(), index, cog);
            }
        }
        while let Some((callee, cog)) = search.pending.pop_front() {
            if let Err(caller) = search.ask_callers(entries, callee, cog) {
                return (search.needs, Some(caller));
            }
        }
        (search.needs, None)
    }

    pub(super) fn get(&self, entry: usize, cog: CogId) -> Option<&Need> {
        self.0[entry].get(cog.index())
    }

    fn get_mut(&mut self, entry: usize, cog: CogId) -> &mut Need {
        let needs = &mut self.0[entry];
        needs.resize_with(needs.len().max(cog.index() + 1), Need::default);
        &mut needs[cog.index()]
    }
}

struct NeedFinder<'r> {
    needs: Needs,
    /// By entry: how many parts of its header's variables it needs.
    parts: Vec<usize>,
    /// Breadth first, so that it is the deepest parts that are cut off.
    pending: VecDeque<(usize, CogId)>,
    room: &'r mut usize,
}

impl NeedFinder<'_> {
    fn need(&mut self, cogs: &Cogs, entry: usize, mut cog: CogId) {
        while !std::mem::replace(&mut self.needs.get_mut(entry, cog).is_live, true)
            && cogs[cog].root.is_some()
        {
            let Some((holder, field)) = cogs[cog].holder else { return self.pending.push_back((entry, cog)) };
            let repeats = || cogs.path(holder).iter().any(|&(earlier, _)| earlier == field);
            let count = self.parts[entry];
            if count < MAX_GROWTH || count < MAX_PARAMETERS / 2 && !repeats() {
                self.parts[entry] += 1;
                return self.pending.push_back((entry, cog));
            }
            // Asking for its holder instead shows whether any caller could tell the difference.
            self.needs.get_mut(entry, cog).is_cut_off = true;
            cog = holder;
        }
    }

    fn ask_callers(&mut self, entries: &mut [Entry], callee: usize, cog: CogId) -> Result<(), usize> {
        let cogs = entries[callee].cogs();
        let (root, path) = (cogs[cog].root.unwrap_or(NameId::new(0)), cogs.path(cog));
        let records: SmallVec<[_; 2]> = cogs.header.records_of(root).collect();
        let mut answers = Vec::with_capacity(entries[callee].callers.len());
        for index in 0..entries[callee].callers.len() {
            let (caller, call) = entries[callee].callers[index];
            let mut given = Given::default();
            for &record in &records {
                let Some((start, actual)) = entries[caller].calls[call].binding.nearest(record) else {
                    continue;
                };
                let mut steps = steps_within(entries[callee].cogs(), call, start, record);
                steps.extend(path.iter().map(|&(field, part)| (field, (call, record, Some(part)))));
                *self.room = self.room.checked_sub(1 + STEP_COST * steps.len()).ok_or(caller)?;

                let (cogs, mut point) = (entries[caller].cogs(), CogPath::Written(actual));
                for (field, route) in steps {
                    let is_unclear;
                    (point, is_unclear) = cogs.step(point, field);
                    given.is_unclear |= is_unclear;
                    if let CogPath::Unwritten(part) = point {
                        let need = self.needs.get_mut(caller, part);
                        need.is_shared |= *need.first_route.get_or_insert(route) != route;
                    }
                }
                let cog = cogs.at(point);
                given.cogs.extend((given.cogs.last() != Some(&cog)).then_some(cog));
                self.need(cogs, caller, cog);
            }
            answers.push(given);
        }
        self.needs.get_mut(callee, cog).given = answers;
        Ok(())
    }
}

/// The fields that lead from one record of a header down to another.
fn steps_within<'a>(
    cogs: &Cogs<'a>,
    call: usize,
    outer: u32,
    mut inner: u32,
) -> SmallVec<[(&'a str, Route); 2]> {
    let mut steps = SmallVec::new();
    while let Some((holder, field)) = cogs.header.records[inner as usize].holder.filter(|_| inner != outer) {
        steps.push((field, (call, inner, None)));
        inner = holder;
    }
    steps.reverse();
    steps
}
