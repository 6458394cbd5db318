//! The verdict of a program, and its diagnostics in order.

use lam_analysis::{Analysis, Cycle, Verdict};
use lam_base::wording::grouped;
use lam_base::{Code, Diagnostic, Severity};
use lam_model::FunctionId;

use super::allowed::mark_allowed;
use super::cycles::{cycles, describe_cycle};
use super::evidence::Evidence;
use super::look_alikes::look_alike_functions;
use super::undecided::undecided;
use super::unused::unused_functions;
use crate::Snapshot;
use crate::guesses::{slips, slips_without_analysis};

/// The most diagnostics shown for one program. One more says that there are others.
pub const MAX_DIAGNOSTICS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ProgramVerdict {
    DeadlockFree,
    Undecided,
    Circular,
    Invalid,
}

impl ProgramVerdict {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::DeadlockFree => "deadlock-free",
            Self::Undecided => "undecided",
            Self::Circular => "circular",
            Self::Invalid => "invalid",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub verdict: ProgramVerdict,
    pub evidence: Evidence,
    /// Whether a search of schedules is still to be made, and may add to it.
    pub can_explore: bool,
    /// In the order of the files, and of their text.
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// One to which no search will add.
    pub fn new(verdict: ProgramVerdict, diagnostics: Vec<Diagnostic>) -> Self {
        Self { verdict, evidence: Evidence::Types, can_explore: false, diagnostics }
    }

    /// The diagnostics that no comment silences.
    pub fn shown(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|found| found.allowed_by.is_none())
    }

    /// Whether it is circular, but a comment silences each of its cycles.
    pub fn is_allowed(&self) -> bool {
        // `limit` stands for the diagnostics that were left out.
        self.verdict == ProgramVerdict::Circular
            && self.diagnostics.iter().any(|found| found.allowed_by.is_some())
            && !self.shown().any(|found| matches!(found.code, Code::Circularity | Code::Limit))
    }

    /// How it is proved deadlock-free, where there is more than one way.
    pub fn proof(&self, snapshot: &Snapshot) -> Option<&'static str> {
        let way = if matches!(self.evidence, Evidence::Exhausted { .. }) { "search" } else { "types" };
        (snapshot.language.is_inferred && self.verdict == ProgramVerdict::DeadlockFree).then_some(way)
    }

    /// Whether a run has shown that it is circular, where the lams leave room for doubt.
    pub fn confirmation(&self, snapshot: &Snapshot) -> Option<bool> {
        let is_confirmed = matches!(self.evidence, Evidence::Confirmed { .. });
        (snapshot.language.is_inferred && self.verdict == ProgramVerdict::Circular).then_some(is_confirmed)
    }
}

/// Before the analysis has finished, no program is deadlock-free.
pub fn report(snapshot: &Snapshot, analysis: &Analysis) -> Report {
    report_with(snapshot, analysis, std::iter::empty())
}

/// The same, with the hints that only an editor can show without being a nuisance.
pub fn report_for_editor(snapshot: &Snapshot, analysis: &Analysis) -> Report {
    report_with(snapshot, analysis, unused_functions(snapshot, analysis))
}

/// What can be said without an analysis.
pub fn early_report(snapshot: &Snapshot) -> Report {
    with_errors(snapshot, Verdict::Undecided, lints(snapshot))
}

/// The report of what an engine other than the exact one has found. Only the calls of `outline` are read.
pub fn report_of_other_engine(
    snapshot: &Snapshot,
    outline: &Analysis,
    verdict: Verdict,
    cycle: Option<&Cycle>,
    findings: Vec<Diagnostic>,
) -> Report {
    let cycle = cycle.map(|cycle| describe_cycle(snapshot, outline, cycle));
    let slips = if verdict == Verdict::DeadlockFree { slips_without_analysis(snapshot) } else { Vec::new() };
    with_errors(snapshot, verdict, cycle.into_iter().chain(findings).chain(lints(snapshot)).chain(slips))
}

fn report_with(snapshot: &Snapshot, analysis: &Analysis, hints: impl Iterator<Item = Diagnostic>) -> Report {
    if !analysis.is_finished() {
        return with_errors(snapshot, Verdict::Undecided, std::iter::empty());
    }
    let functions = reported_functions(snapshot, analysis);
    let findings = cycles(snapshot, analysis, &functions, Severity::Error)
        .chain(undecided(snapshot, analysis, &functions))
        .chain(snapshot.lowering().doubts(functions.iter().copied()))
        .chain(cycles(snapshot, analysis, &functions, Severity::Warning))
        .chain(lints(snapshot))
        .chain(slips(snapshot, analysis, |_| true))
        .chain(hints);
    let report = with_errors(snapshot, analysis.verdict_of_program(snapshot.program()), findings);
    let can_explore = report.verdict != ProgramVerdict::Invalid
        && snapshot.front.is_program()
        && snapshot.front.can_explore(report.verdict != ProgramVerdict::DeadlockFree);
    Report { can_explore, ..report }
}

/// Those with findings, in the order of the file, but for the part of a library that `main` never reaches.
pub(crate) fn reported_functions(snapshot: &Snapshot, analysis: &Analysis) -> Vec<FunctionId> {
    let mut functions = analysis.noteworthy(snapshot.program());
    functions.retain(|&id| !(snapshot.language.has_library && analysis.is_unreached(id)));
    functions
}

/// The warnings that need no analysis.
fn lints(snapshot: &Snapshot) -> impl Iterator<Item = Diagnostic> {
    snapshot.front.warnings().chain(look_alike_functions(snapshot))
}

/// Adds the program's errors to what an engine has found, which must come worst first.
fn with_errors(snapshot: &Snapshot, verdict: Verdict, findings: impl Iterator<Item = Diagnostic>) -> Report {
    let mut errors = snapshot.errors().peekable();
    let verdict = match verdict {
        _ if errors.peek().is_some() => ProgramVerdict::Invalid,
        Verdict::DeadlockFree => ProgramVerdict::DeadlockFree,
        Verdict::Circular => ProgramVerdict::Circular,
        Verdict::Undecided | Verdict::Invalid => ProgramVerdict::Undecided,
    };
    let mut all = errors.chain(findings);
    let mut diagnostics: Vec<_> = all.by_ref().take(MAX_DIAGNOSTICS).collect();
    for found in diagnostics.iter_mut().filter(|found| found.own_help.is_none()) {
        found.own_help = snapshot.front.help(found).map(Into::into);
    }
    sort_by_place(snapshot, &mut diagnostics);
    mark_allowed(snapshot, &mut diagnostics);
    diagnostics.extend(all.next().map(|hidden| {
        let message = format!("too many diagnostics: only {} are shown", grouped(MAX_DIAGNOSTICS as u64));
        Diagnostic { severity: hidden.severity, ..Diagnostic::new(Code::Limit, hidden.place, message) }
            .with_help("correct those that are shown, and the others will follow")
    }));
    Report::new(verdict, diagnostics)
}

/// The one that says that there are too many stays last.
pub(crate) fn sort_by_place(snapshot: &Snapshot, diagnostics: &mut [Diagnostic]) {
    let (files, is_cut) = (snapshot.front.files(), diagnostics.len() > MAX_DIAGNOSTICS);
    diagnostics.sort_by_cached_key(|found| {
        let file = files.iter().position(|&file| file == found.place.file);
        (is_cut && found.code == Code::Limit, file, found.place.span.start)
    });
}
