//! Lists of diagnostics, in the form that the client can show.

use lam_ide::{Code, FileVerdict, Related, Report, Severity};
use tower_lsp::lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
};

use crate::snapshot::Snapshot;

/// What there is to tell about one version of a document.
pub(crate) struct Publication {
    pub version: i32,
    pub diagnostics: Vec<Diagnostic>,
    /// `None` while the analysis runs.
    pub verdict: Option<FileVerdict>,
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
    pub(crate) fn new(snapshot: &Snapshot, Report { verdict, diagnostics }: Report) -> Self {
        let errors = match verdict {
            FileVerdict::Invalid => Errors::InvalidText,
            FileVerdict::Circular => Errors::Cycles,
            _ => Errors::None,
        };
        let diagnostics = diagnostics.iter().map(|diagnostic| to_protocol(snapshot, diagnostic)).collect();
        Self { version: snapshot.version, diagnostics, verdict: Some(verdict), errors }
    }

    /// What is known once the text is parsed, while the analysis runs.
    pub(crate) fn without_verdict(snapshot: &Snapshot) -> Self {
        let mut early = Self { verdict: None, ..Self::new(snapshot, snapshot.document.early_report()) };
        early.diagnostics.extend((early.errors == Errors::None).then(pending_note));
        early
    }

    /// What can be said even before the text is parsed.
    pub(crate) fn only_pending_note(version: i32) -> Self {
        Self { version, diagnostics: vec![pending_note()], verdict: None, errors: Errors::None }
    }

    pub(crate) fn is_only_pending_note(&self) -> bool {
        self.diagnostics == [pending_note()]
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

fn to_protocol(snapshot: &Snapshot, diagnostic: &lam_ide::Diagnostic) -> Diagnostic {
    let mut lines: Vec<_> = [&diagnostic.message].into_iter().chain(&diagnostic.notes).cloned().collect();
    let mut related_information = None;
    if !snapshot.capabilities.related_information {
        let line = |Related { span, message }: &Related| {
            format!("line {}: {message}", snapshot.position(span.start).line + 1)
        };
        lines.extend(diagnostic.related.iter().map(line));
    } else if !diagnostic.related.is_empty() {
        let entry = |Related { span, message }: &Related| DiagnosticRelatedInformation {
            location: snapshot.location(*span),
            message: message.clone(),
        };
        related_information = Some(diagnostic.related.iter().map(entry).collect());
    }
    let is_faded = diagnostic.code == Code::UnusedFunction && snapshot.capabilities.unnecessary_tag;
    Diagnostic {
        range: snapshot.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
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
