//! Everything that is reported about a document.

mod chain;
mod cycles;
mod diagnostic;
mod errors;
mod narration;
#[cfg(test)]
mod tests;
mod undecided;
mod unused;

use lam_analysis::{Analysis, Verdict};
use lam_syntax::Language;

pub use self::diagnostic::{Chain, ChainStep, Code, Diagnostic, Fix, Related, Remedy, Severity};
use crate::Document;
use crate::wording::grouped;

/// The most diagnostics shown for one file. One more says that there are others.
pub const MAX_DIAGNOSTICS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileVerdict {
    DeadlockFree,
    Undecided,
    Circular,
    Invalid,
}

impl FileVerdict {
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
    pub verdict: FileVerdict,
    /// In the order of the file.
    pub diagnostics: Vec<Diagnostic>,
}

impl Document {
    /// The verdict and the diagnostics. Before the analysis has finished, no file is deadlock-free.
    pub fn report(&self, analysis: &Analysis) -> Report {
        self.report_with(analysis, std::iter::empty())
    }

    /// The same, with the hints that only an editor can show without being a nuisance.
    pub fn report_for_editor(&self, analysis: &Analysis) -> Report {
        self.report_with(analysis, self.unused_functions(analysis))
    }

    fn report_with(&self, analysis: &Analysis, hints: impl Iterator<Item = Diagnostic>) -> Report {
        if !analysis.is_finished() {
            return self.report_of(FileVerdict::Undecided, std::iter::empty());
        }
        let verdict = match analysis.verdict_of_program(self.program()) {
            Verdict::DeadlockFree => FileVerdict::DeadlockFree,
            Verdict::Circular => FileVerdict::Circular,
            Verdict::Undecided | Verdict::Invalid => FileVerdict::Undecided,
        };
        let mut functions = analysis.noteworthy(self.program());
        // Contracts come with dozens of library methods, and some of those do have cycles.
        functions.retain(|&id| self.language() == Language::Lam || !analysis.is_unreached(id));
        let findings = self
            .cycles(analysis, &functions, Severity::Error)
            .chain(self.undecided(analysis, &functions))
            .chain(self.doubts(&functions))
            .chain(self.cycles(analysis, &functions, Severity::Warning));
        self.report_of(
            verdict,
            findings.chain(self.lints()).chain(self.slips(analysis, |_| true)).chain(hints),
        )
    }

    /// What can be said without an analysis.
    pub fn early_report(&self) -> Report {
        self.report_of(FileVerdict::Undecided, self.lints())
    }

    /// Adds the document's errors to what an engine has found, which must come worst first.
    pub(crate) fn report_of(
        &self,
        verdict: FileVerdict,
        findings: impl Iterator<Item = Diagnostic>,
    ) -> Report {
        let mut errors = self.errors().peekable();
        let verdict = if errors.peek().is_some() { FileVerdict::Invalid } else { verdict };
        let mut all = errors.chain(findings);
        let mut diagnostics: Vec<_> = all.by_ref().take(MAX_DIAGNOSTICS).collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.extend(all.next().map(|hidden| {
            let message = format!("too many diagnostics: only {} are shown", grouped(MAX_DIAGNOSTICS as u64));
            Diagnostic { severity: hidden.severity, ..Diagnostic::new(Code::Limit, hidden.span, message) }
        }));
        Report { verdict, diagnostics }
    }
}
