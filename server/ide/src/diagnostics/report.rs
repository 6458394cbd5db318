//! The verdict of a program, and its diagnostics in order.

use lam_analysis::{Analysis, Cycle, Verdict};
use lam_base::wording::grouped;
use lam_base::{Code, Diagnostic, Severity};

use super::cycles::{cycles, describe_cycle};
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
    /// In the order of the files, and of their text.
    pub diagnostics: Vec<Diagnostic>,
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
    let mut functions = analysis.noteworthy(snapshot.program());
    functions.retain(|&id| !(snapshot.language.has_library && analysis.is_unreached(id)));
    let findings = cycles(snapshot, analysis, &functions, Severity::Error)
        .chain(undecided(snapshot, analysis, &functions))
        .chain(snapshot.lowering().doubts(functions.iter().copied()))
        .chain(cycles(snapshot, analysis, &functions, Severity::Warning))
        .chain(lints(snapshot))
        .chain(slips(snapshot, analysis, |_| true))
        .chain(hints);
    with_errors(snapshot, analysis.verdict_of_program(snapshot.program()), findings)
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
    let (mut all, files) = (errors.chain(findings), snapshot.front.files());
    let mut diagnostics: Vec<_> = all.by_ref().take(MAX_DIAGNOSTICS).collect();
    diagnostics.sort_by_cached_key(|found| {
        (files.iter().position(|&file| file == found.place.file), found.place.span.start)
    });
    diagnostics.extend(all.next().map(|hidden| {
        let message = format!("too many diagnostics: only {} are shown", grouped(MAX_DIAGNOSTICS as u64));
        Diagnostic { severity: hidden.severity, ..Diagnostic::new(Code::Limit, hidden.place, message) }
    }));
    Report { verdict, diagnostics }
}
