//! Diagnostics and the verdict, as the client can show them.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use lam_ide::{Code, FileVerdict, Related, Report, Severity};
use serde_json::{Value, json};
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString,
    PublishDiagnosticsParams, Url,
};

use crate::snapshot::Snapshot;
use crate::transport::Outbox;

enum Status {}

impl Notification for Status {
    type Params = Value;
    const METHOD: &'static str = "lam/status";
}

pub(crate) struct Publication {
    version: i32,
    diagnostics: Vec<Diagnostic>,
    /// Nothing while the analysis runs.
    verdict: Option<FileVerdict>,
    is_invalid: bool,
}

impl Publication {
    pub(crate) fn new(snapshot: &Snapshot, Report { verdict, diagnostics }: Report) -> Self {
        let diagnostics = diagnostics.iter().map(|diagnostic| converted(snapshot, diagnostic)).collect();
        Self {
            version: snapshot.version,
            diagnostics,
            verdict: Some(verdict),
            is_invalid: verdict == FileVerdict::Invalid,
        }
    }

    /// What can be said while the analysis runs.
    pub(crate) fn early(snapshot: &Snapshot) -> Self {
        let mut early = Self { verdict: None, ..Self::new(snapshot, snapshot.document.early_report()) };
        // Without this, a list with no errors would pass for a clean result.
        early.diagnostics.extend((!early.is_invalid).then(|| Diagnostic {
            severity: Some(DiagnosticSeverity::INFORMATION),
            source: Some("lam".to_owned()),
            message: "no verdict yet: the analysis is still running".to_owned(),
            ..Diagnostic::default()
        }));
        early
    }
}

pub(crate) struct Publisher {
    pub outbox: Outbox,
    uri: Url,
    sends_status: bool,
    shows_errors: AtomicBool,
    is_silenced: AtomicBool,
}

impl Publisher {
    pub(crate) fn new(snapshot: &Snapshot, outbox: Outbox) -> Self {
        let (uri, sends_status) = (snapshot.uri.clone(), snapshot.client.has("/experimental/lamStatus"));
        Self { outbox, uri, sends_status, shows_errors: false.into(), is_silenced: false.into() }
    }

    pub(crate) fn publish(&self, Publication { version, diagnostics, verdict, is_invalid }: Publication) {
        if self.is_silenced.load(Relaxed) {
            return;
        }
        // An early list takes the last cycles off the screen, so it is sent only to show or clear errors.
        if self.shows_errors.swap(is_invalid, Relaxed) || is_invalid || verdict.is_some() {
            let list = PublishDiagnosticsParams::new(self.uri.clone(), diagnostics, Some(version));
            self.outbox.notify::<PublishDiagnostics>(list);
        }
        if self.sends_status {
            let state = verdict.map_or("running", FileVerdict::as_str);
            self.outbox.notify::<Status>(json!({ "uri": self.uri, "version": version, "state": state }));
        }
    }

    /// The worker of a closed document may still finish a job, even after the document is opened again.
    pub(crate) fn silence(&self) {
        self.is_silenced.store(true, Relaxed);
    }

    pub(crate) fn clear(&self) {
        self.outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
            self.uri.clone(),
            Vec::new(),
            None,
        ));
    }
}

pub(crate) fn converted(snapshot: &Snapshot, diagnostic: &lam_ide::Diagnostic) -> Diagnostic {
    let mut lines: Vec<_> = [&diagnostic.message].into_iter().chain(&diagnostic.notes).cloned().collect();
    let mut related_information = None;
    if !snapshot.client.has("/textDocument/publishDiagnostics/relatedInformation") {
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
    let is_faded = diagnostic.code == Code::UnusedFunction
        && snapshot
            .client
            .lists("/textDocument/publishDiagnostics/tagSupport/valueSet", json!(DiagnosticTag::UNNECESSARY));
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
