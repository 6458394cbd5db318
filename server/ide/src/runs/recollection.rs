//! What the last search settled, carried through edits until the next one ends.
//!
//! Without it, each key would turn the search's error or all-clear back into the types' warning.
//! It changes only which diagnostics are shown, and never gives a verdict.

use std::collections::BTreeMap;

use lam_base::{Code, Diagnostic, FileId, Place, Text};

use super::shift::Shift;
use crate::Snapshot;
use crate::diagnostics::{Evidence, ProgramVerdict, Report, sort_by_place};

const OUTDATED: &str = "a run reached this before the last edit";

#[derive(Default)]
pub struct Recollection {
    /// The diagnostics that came with a schedule.
    reached: Vec<Diagnostic>,
    /// The warnings of the types that the search refuted or replaced.
    settled: Vec<Identity>,
    /// The texts that those places are in.
    texts: BTreeMap<FileId, Text>,
}

/// What makes two diagnostics the same, whatever their words: the code, and the waits in the order of the text.
#[derive(PartialEq)]
struct Identity(Code, Vec<Place>);

impl Identity {
    fn of(diagnostic: &Diagnostic) -> Self {
        let mut places: Vec<_> = diagnostic.waits().chain([diagnostic.place]).collect();
        places.sort_unstable();
        places.dedup();
        Self(diagnostic.code, places)
    }
}

impl Recollection {
    /// Notes how two reports of one snapshot differ.
    pub fn new(snapshot: &Snapshot, of_types: &Report, explored: &Report) -> Self {
        let (mut reached, left): (Vec<_>, Vec<_>) =
            explored.diagnostics.iter().cloned().partition(|found| found.schedule.is_some());
        let left: Vec<_> = left.iter().map(Identity::of).collect();
        let mut settled: Vec<_> = of_types.diagnostics.iter().map(Identity::of).collect();
        settled.retain(|warning| !left.contains(warning));

        let mut texts = BTreeMap::new();
        for place in places_mut(&mut reached, &mut settled) {
            texts.entry(place.file).or_insert_with(|| snapshot.text(place.file).clone());
        }
        Self { reached, settled, texts }
    }

    pub fn is_empty(&self) -> bool {
        self.reached.is_empty() && self.settled.is_empty()
    }

    /// The report to show in place of that of the types, while the search runs or errors keep it from running.
    pub fn meanwhile(&mut self, snapshot: &Snapshot, of_types: &Report) -> Report {
        self.follow(snapshot);
        let mut report = of_types.clone();
        if report.can_explore && report.verdict != ProgramVerdict::DeadlockFree {
            report.evidence = Evidence::Searching;
        }
        let has_cycle = report.diagnostics.iter().any(Diagnostic::is_unconfirmed);
        report.diagnostics.retain(|found| !self.settled.contains(&Identity::of(found)));
        let still_possible = self.reached.iter().filter(|found| has_cycle || !found.is_confirmed());
        report.diagnostics.extend(still_possible.map(|found| found.clone().with_note(OUTDATED)));
        sort_by_place(snapshot, &mut report.diagnostics);
        report
    }

    /// Moves the places along with their text, and forgets what had a wait that is edited.
    fn follow(&mut self, snapshot: &Snapshot) {
        if !self.texts.keys().all(|&file| snapshot.has_read(file)) {
            *self = Self::default();
        }
        for (&file, old) in &mut self.texts {
            let Some(shift) = Shift::between(file, old, snapshot.text(file)) else { continue };
            let is_intact =
                |Identity(_, places): &Identity| !places.iter().any(|&place| shift.changes(place));
            self.reached.retain(|found| is_intact(&Identity::of(found)));
            self.settled.retain(is_intact);
            places_mut(&mut self.reached, &mut self.settled).for_each(|place| shift.apply(place));
            *old = snapshot.text(file).clone();
        }
    }
}

fn places_mut<'a>(
    reached: &'a mut [Diagnostic],
    settled: &'a mut [Identity],
) -> impl Iterator<Item = &'a mut Place> {
    let of_settled = settled.iter_mut().flat_map(|Identity(_, places)| places);
    reached.iter_mut().flat_map(Diagnostic::places_mut).chain(of_settled)
}
