//! What the programs that import a file have to say about it, if it is no program itself.

use lam_analysis::Analysis;
use lam_base::{Cancelled, Code, Control, Diagnostic, FileId, Severity};
use lam_front::Importers;

use crate::diagnostics::{Evidence, ProgramVerdict, Report, early_report, report};
use crate::runs::explored;
use crate::workspace::Snapshot;

/// How many programs are checked for the sake of one file.
pub(crate) const MAX_IMPORTERS: usize = 8;

/// It is kept between edits, so that each program follows them as an open one would.
#[derive(Default)]
pub struct ImportingPrograms {
    programs: Vec<(Snapshot, Analysis)>,
    /// Whether there are some, and no others import the file.
    are_all: bool,
}

impl ImportingPrograms {
    /// The file's own errors and warnings, and each diagnostic of those programs that involves it.
    /// It is deadlock-free only if some program has it, and all that do are.
    pub fn report(
        &mut self,
        imported: &Snapshot,
        importers: &Importers,
        budget: u64,
        control: &Control,
    ) -> Result<Report, Cancelled> {
        let checked = &importers.found[..importers.found.len().min(MAX_IMPORTERS)];
        self.programs
            .retain(|(program, analysis)| checked.contains(&program.root) && analysis.budget() == budget);
        self.are_all = importers.is_whole && (1..=MAX_IMPORTERS).contains(&importers.found.len());
        for &root in checked {
            self.analyse(root, imported, budget, control)?;
        }
        self.programs.sort_by_key(|(program, _)| checked.iter().position(|&root| root == program.root));
        let reports = self.programs.iter().map(|(program, analysis)| report(program, analysis));
        Ok(self.gathered(imported, reports.collect()))
    }

    /// The last [`Self::report`] again, after a search of each program's schedules.
    pub fn explored(&self, imported: &Snapshot, control: &Control) -> Result<Report, Cancelled> {
        let reports = self.programs.iter().map(|(program, analysis)| {
            explored(program, report(program, analysis), analysis.budget(), control)
        });
        Ok(self.gathered(imported, reports.collect::<Result<_, _>>()?))
    }

    /// There is a report for each program.
    fn gathered(&self, imported: &Snapshot, reports: Vec<Report>) -> Report {
        let (mut all, mut unproved) = (early_report(imported), None);
        let (mut of_cycles, mut searched_states) = (Vec::new(), None);
        for ((program, _), report) in self.programs.iter().zip(reports) {
            let Report { verdict, evidence, can_explore, mut diagnostics } = report;
            diagnostics.retain_mut(|found| involves(found, imported.root) && is_readable(found, imported));
            unproved =
                unproved.or((verdict != ProgramVerdict::DeadlockFree).then_some((program.root, verdict)));
            if let Evidence::Exhausted { states } = evidence {
                *searched_states.get_or_insert(0) += states;
            }
            if verdict == ProgramVerdict::Circular && diagnostics.iter().any(|found| found.chain.is_some()) {
                of_cycles.push(evidence);
            }
            all.can_explore |= can_explore;
            diagnostics.retain(|found| !all.diagnostics.contains(found));
            all.diagnostics.extend(diagnostics);
        }
        if self.programs.is_empty() {
            let doubts = imported.lowering().doubts(imported.program().main()).into_iter();
            all.diagnostics.extend(doubts.map(|doubt| Diagnostic { severity: Severity::Hint, ..doubt }));
        }
        // A program's run may have reached a deadlock in which this file has no part.
        let confirmed = all.diagnostics.iter().find(|found| found.is_confirmed());
        let inconclusive = of_cycles.iter().find(|it| matches!(it, Evidence::Inconclusive { .. }));
        (all.verdict, all.evidence) = match (all.verdict, confirmed) {
            (ProgramVerdict::Invalid, _) => (ProgramVerdict::Invalid, Evidence::Types),
            (_, Some(found)) => {
                (ProgramVerdict::Circular, Evidence::Confirmed { headline: found.message.clone() })
            }
            _ if !of_cycles.is_empty() => {
                (ProgramVerdict::Circular, inconclusive.cloned().unwrap_or_default())
            }
            _ if unproved.is_none() && self.are_all => {
                let evidence = searched_states.map(|states| Evidence::Exhausted { states });
                (ProgramVerdict::DeadlockFree, evidence.unwrap_or_default())
            }
            _ => (ProgramVerdict::Undecided, Evidence::Types),
        };
        all.can_explore &= all.verdict != ProgramVerdict::Invalid;
        // Without this note, the file would look clean.
        if all.verdict == ProgramVerdict::Undecided && !self.programs.is_empty() {
            let message = match unproved {
                Some((root, verdict)) => format!(
                    "{} imports this file, and is {}",
                    imported.workspace().name(root),
                    verdict.as_str()
                ),
                None => format!("of the programs that import this file, only {MAX_IMPORTERS} were checked"),
            };
            let note = Diagnostic::new(Code::Undecided, imported.root.point(0).empty_place(), message)
                .with_help(match unproved {
                    Some(_) => "open that file to see why",
                    None => "run `lam check` on their folder, which checks them all",
                });
            all.diagnostics.push(Diagnostic { severity: Severity::Note, ..note });
        }
        all
    }

    fn analyse(
        &mut self,
        root: FileId,
        imported: &Snapshot,
        budget: u64,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let index = self.programs.iter().position(|(program, _)| program.root == root).unwrap_or_else(|| {
            self.programs.push((imported.starting_at(root), Analysis::new(budget)));
            self.programs.len() - 1
        });
        let (program, analysis) = &mut self.programs[index];
        program.catch_up_with(imported);
        let changes = program.front.take_changes();
        analysis.follow(program.program(), changes);
        analysis.run(program.program(), control)
    }
}

fn involves(diagnostic: &Diagnostic, file: FileId) -> bool {
    diagnostic.place.file == file || diagnostic.waits().any(|wait| wait.file == file)
}

/// A program in a repository of its own can reach files that the imported one never read.
fn is_readable(diagnostic: &mut Diagnostic, imported: &Snapshot) -> bool {
    diagnostic.places_mut().iter().all(|place| imported.has_read(place.file))
}
