//! What the programs that import a file have to say about it, if it is no program itself.

use lam_analysis::Analysis;
use lam_base::{Cancelled, Code, Control, Diagnostic, FileId, Severity};
use lam_front::Importers;

use crate::diagnostics::{ProgramVerdict, Report, early_report, report};
use crate::workspace::Snapshot;

/// How many programs are checked for the sake of one file.
pub(crate) const MAX_IMPORTERS: usize = 8;

/// It is kept between edits, so that each program follows them as an open one would.
#[derive(Default)]
pub struct ImportingPrograms {
    programs: Vec<(Snapshot, Analysis)>,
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
        let (mut all, mut unproved, mut has_cycle) = (early_report(imported), None, false);
        for &root in checked {
            let Report { verdict, mut diagnostics, .. } = self.report_of(root, imported, budget, control)?;
            diagnostics.retain(|found| involves(found, imported.root) && is_readable(found, imported));
            unproved = unproved.or((verdict != ProgramVerdict::DeadlockFree).then_some((root, verdict)));
            has_cycle |=
                verdict == ProgramVerdict::Circular && diagnostics.iter().any(|found| found.chain.is_some());
            diagnostics.retain(|found| !all.diagnostics.contains(found));
            all.diagnostics.extend(diagnostics);
        }
        if checked.is_empty() {
            let doubts = imported.lowering().doubts(imported.program().main()).into_iter();
            all.diagnostics.extend(doubts.map(|doubt| Diagnostic { severity: Severity::Hint, ..doubt }));
        }
        let are_all = importers.is_whole && (1..=MAX_IMPORTERS).contains(&importers.found.len());
        all.verdict = match all.verdict {
            ProgramVerdict::Invalid => ProgramVerdict::Invalid,
            _ if has_cycle => ProgramVerdict::Circular,
            _ if unproved.is_none() && are_all => ProgramVerdict::DeadlockFree,
            _ => ProgramVerdict::Undecided,
        };
        // Without this note, the file would look clean.
        if all.verdict == ProgramVerdict::Undecided && !checked.is_empty() {
            let message = match unproved {
                Some((root, verdict)) => format!(
                    "{} imports this file, and is {}",
                    imported.workspace().name(root),
                    verdict.as_str()
                ),
                None => format!("of the programs that import this file, only {MAX_IMPORTERS} were checked"),
            };
            let note = Diagnostic::new(Code::Undecided, imported.root.point(0).empty_place(), message);
            all.diagnostics.push(Diagnostic { severity: Severity::Note, ..note });
        }
        Ok(all)
    }

    fn report_of(
        &mut self,
        root: FileId,
        imported: &Snapshot,
        budget: u64,
        control: &Control,
    ) -> Result<Report, Cancelled> {
        let index = self.programs.iter().position(|(program, _)| program.root == root).unwrap_or_else(|| {
            self.programs.push((imported.starting_at(root), Analysis::new(budget)));
            self.programs.len() - 1
        });
        let (program, analysis) = &mut self.programs[index];
        program.catch_up_with(imported);
        let changes = program.front.take_changes();
        analysis.follow(program.program(), changes);
        analysis.run(program.program(), control)?;
        Ok(report(program, analysis))
    }
}

fn involves(diagnostic: &Diagnostic, file: FileId) -> bool {
    diagnostic.place.file == file
        || diagnostic.chain.iter().flat_map(|chain| &chain.steps).any(|step| step.pair.file == file)
}

/// A program in a repository of its own can reach files that the imported one never read.
fn is_readable(diagnostic: &Diagnostic, imported: &Snapshot) -> bool {
    diagnostic
        .related
        .iter()
        .map(|other| other.place)
        .chain([diagnostic.place])
        .all(|place| imported.has_read(place.file))
}
