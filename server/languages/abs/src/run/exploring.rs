//! From a program to what a search of its schedules finds.

use lam_base::wording::counted;
use lam_base::{Cancelled, Control, Diagnostic, Interrupt};
use lam_front::{Exploration, Gap};

use super::code::compile;
use super::fuel::Fuel;
use super::machine::Machine;
use super::search::search;
use super::search::shortening::shorten;
use super::search::trail::{Discoveries, Move};
use super::telling::RunNarrator;
use super::values::Heap;
use crate::loading::Loaded;
use crate::names::Collected;
use crate::options::Options;
use crate::problem::Spot;

/// What part of the budget a search gets that only looks for tasks that are stuck.
const BRIEF_SHARE: u64 = 50;

/// A program without errors.
#[derive(Clone, Copy)]
pub(crate) struct Runnable<'a> {
    pub loaded: &'a Loaded,
    pub options: &'a Options,
}

impl Runnable<'_> {
    pub(crate) fn explore(
        self,
        mut suspects: Vec<Spot>,
        budget: u64,
        control: &Control,
    ) -> Result<Exploration, Cancelled> {
        suspects.sort_unstable();
        let budget = if suspects.is_empty() { budget / BRIEF_SHARE } else { budget };
        let explored = self.with_machine(budget, control, |machine| {
            let mut found = Discoveries::default();
            if search(machine, &suspects, &mut found) == Err(Interrupt::Cancelled) {
                return Err(Interrupt::Cancelled);
            }
            self.conclude(machine, found, budget, control)
        });
        match explored {
            Ok(exploration) => Ok(exploration),
            Err(Interrupt::Cancelled) => Err(Cancelled),
            Err(Interrupt::OutOfBudget) => {
                Ok(Exploration { gaps: vec![ran_out(&Discoveries::default())], ..Exploration::default() })
            }
        }
    }

    pub(super) fn with_machine<T: Default>(
        self,
        budget: u64,
        control: &Control,
        work: impl FnOnce(&mut Machine) -> Result<T, Interrupt>,
    ) -> Result<T, Interrupt> {
        let collected = Collected::new(self.loaded, self.options.product.as_deref());
        let Some(main) = collected.main else { return Ok(T::default()) };
        let mut heap = Heap::new(Fuel::new(budget, control));
        let code = compile(&collected.table, self.options.dialect_of(self.loaded), main, &mut heap)?;
        work(&mut Machine::new(&code, heap))
    }

    fn conclude(
        self,
        machine: &mut Machine,
        found: Discoveries,
        budget: u64,
        control: &Control,
    ) -> Result<Exploration, Interrupt> {
        let files = &self.loaded.files;
        let gap = |words, spot| Gap { words, place: Some(files.place(spot)) };
        let mut gaps: Vec<_> = (!found.is_walked).then(|| ran_out(&found)).into_iter().collect();
        gaps.extend(found.doubted.map(|(omission, spot)| {
            gap(format!("a run came to a deadlock, but the search {}", omission.in_words()), spot)
        }));
        let others = machine
            .omissions
            .iter()
            .filter(|&(&omission, _)| found.doubted.is_none_or(|it| it.0 != omission));
        gaps.extend(others.map(|(omission, &spot)| gap(format!("the search {}", omission.in_words()), spot)));

        let narrator = RunNarrator { files, code: machine.code };
        let is_exhaustive = gaps.is_empty() && found.deadlock.is_none();
        let mut tell = |trail: Option<Vec<Move>>, is_shortened: bool| -> Result<Vec<Diagnostic>, Interrupt> {
            let Some(mut trail) = trail else { return Ok(Vec::new()) };
            // A finding is never lost for lack of budget: a replay costs about what its run did.
            machine.heap.fuel.refill(budget);
            if is_shortened && shorten(machine, &mut trail).is_err() && control.is_cancelled() {
                return Err(Interrupt::Cancelled);
            }
            machine.heap.fuel.refill(u64::MAX);
            Ok(narrator.diagnostic(machine, &trail)?.into_iter().collect())
        };
        let (deadlocks, stuck) = (tell(found.deadlock, true)?, tell(found.stuck, false)?);
        Ok(Exploration { deadlocks, stuck, is_exhaustive, gaps, states: found.states })
    }
}

fn ran_out(found: &Discoveries) -> Gap {
    let (states, runs) =
        (counted(found.states as usize, "state"), counted(found.runs as usize, "random schedule"));
    Gap { words: format!("the search ran out of budget after {states} and {runs}"), place: None }
}
