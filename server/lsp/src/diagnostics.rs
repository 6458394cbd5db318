//! Lists of diagnostics, in the form that the client can show.

use std::collections::BTreeMap;

use lam_base::{Code, FileId, Related, Severity};
use lam_ide::{Evidence, ProgramVerdict, Report, early_report};
use tower_lsp::lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString, Url,
};

use crate::status::Status;
use crate::view::View;

/// What there is to tell about one version of a program.
pub(crate) struct Publication {
    pub version: i32,
    /// Those of the file that the program starts at.
    pub diagnostics: Vec<Diagnostic>,
    /// Each other file that has any.
    pub elsewhere: Vec<(Url, Vec<Diagnostic>)>,
    /// `None` while the analysis runs.
    pub status: Option<Status>,
    pub errors: Errors,
}

/// The kind of errors in a list. Warnings and hints do not count.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Errors {
    #[default]
    None,
    Cycles,
    /// Those that make a file invalid, such as syntax errors.
    InvalidText,
}

impl Publication {
    pub(crate) fn new(view: &View, report: &Report) -> Self {
        let errors = match report.verdict {
            ProgramVerdict::Invalid => Errors::InvalidText,
            ProgramVerdict::Circular if report.shown().any(|found| found.chain.is_some()) => Errors::Cycles,
            _ => Errors::None,
        };
        let mut by_file = BTreeMap::<FileId, Vec<_>>::new();
        for diagnostic in report.shown() {
            by_file.entry(diagnostic.place.file).or_default().push(to_protocol(view, diagnostic));
        }
        let mut diagnostics = by_file.remove(&view.file()).unwrap_or_default();
        let may_look_clean = report.evidence == Evidence::Searching && errors == Errors::None;
        diagnostics.extend(may_look_clean.then(pending_note));
        let elsewhere = by_file.into_iter().map(|(file, list)| (view.uri_of(file), list)).collect();
        let status = Some(Status::of(&view.snapshot, report));
        Self { version: view.version, diagnostics, elsewhere, status, errors }
    }

    /// What is known once the text is parsed, while the analysis runs.
    pub(crate) fn without_verdict(view: &View) -> Self {
        let mut early = Self { status: None, ..Self::new(view, &early_report(&view.snapshot)) };
        early.diagnostics.extend((early.errors == Errors::None).then(pending_note));
        early
    }

    /// What can be said even before the text is parsed.
    pub(crate) fn only_pending_note(version: i32) -> Self {
        Self {
            version,
            diagnostics: vec![pending_note()],
            elsewhere: Vec::new(),
            status: None,
            errors: Errors::None,
        }
    }

    pub(crate) fn is_only_pending_note(&self) -> bool {
        self.diagnostics == [pending_note()] && self.elsewhere.is_empty()
    }
}

/// Without this note, a list with no errors would look like a clean result.
fn pending_note() -> Diagnostic {
    Diagnostic {
        severity: Some(DiagnosticSeverity::INFORMATION),
        source: Some("lam".to_owned()),
        message: "no verdict yet: the analysis is still running".to_owned(),
        ..Diagnostic::default()
    }
}

fn to_protocol(view: &View, diagnostic: &lam_base::Diagnostic) -> Diagnostic {
    let mut lines: Vec<_> = [&diagnostic.message].into_iter().chain(&diagnostic.notes).cloned().collect();
    let mut related_information = None;
    if !view.capabilities.related_information {
        let line = |Related { place, message }: &Related| {
            format!("{}: {message}", view.snapshot.line_in_words(place.start(), diagnostic.place.file))
        };
        lines.extend(diagnostic.related.iter().map(line));
    } else if !diagnostic.related.is_empty() {
        let entry = |Related { place, message }: &Related| DiagnosticRelatedInformation {
            location: view.location(*place),
            message: message.clone(),
        };
        related_information = Some(diagnostic.related.iter().map(entry).collect());
    }
    lines.push(format!("help: {}", diagnostic.help()));
    let is_faded = diagnostic.code == Code::UnusedFunction && view.capabilities.unnecessary_tag;
    Diagnostic {
        range: view.range(diagnostic.place),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Note => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.as_str().to_owned())),
        source: Some("lam".to_owned()),
        message: lines.join("\n"),
        related_information,
        tags: is_faded.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Diagnostic::default()
    }
}
