//! Applying changes to a document and analysing it, on a blocking thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lam_ide::{Analysis, Changes, Code, Control, Diagnostic, Document, FileVerdict, Report, Span};
use tokio::sync::oneshot;
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

use crate::diagnostics::Publication;
use crate::edits;
use crate::errors::panic_message;
use crate::snapshot::Snapshot;

/// Up to this many edits are parsed one by one, which skips the text between them. More are parsed
/// together, or a rename would parse one definition once for each use of the name in it.
const MOST_SEPARATE_EDITS: usize = 8;

pub(crate) enum Change {
    Text { version: i32, edits: Vec<TextDocumentContentChangeEvent> },
    Budget(u64),
}

impl Change {
    pub(crate) fn version(&self) -> Option<i32> {
        match self {
            Self::Text { version, .. } => Some(*version),
            Self::Budget(_) => None,
        }
    }
}

/// A document and its analysis, which one job hands to the next. Either is copied only if a reader
/// still holds it when it changes.
pub(crate) struct AnalysedDocument {
    /// Its `finished_analysis` is always `None`.
    parsed: Snapshot,
    analysis: Arc<Analysis>,
    /// After a panic only the text can be trusted, and all else is built again from it.
    needs_rebuild: bool,
}

impl AnalysedDocument {
    pub(crate) fn new(parsed: Snapshot, budget: u64) -> Self {
        Self { parsed, analysis: Arc::new(Analysis::new(budget)), needs_rebuild: false }
    }

    /// Sends a snapshot as soon as the new text is parsed. Gives no publication if it is cancelled.
    pub(crate) fn update(
        &mut self,
        changes: Vec<Change>,
        send_parsed: oneshot::Sender<Snapshot>,
        control: &Control,
    ) -> Option<Publication> {
        let (mut is_new_analysis, mut all_edits) = (false, Vec::new());
        for change in changes {
            match change {
                Change::Text { version, edits } => {
                    self.parsed.version = version;
                    all_edits.extend(edits);
                }
                Change::Budget(budget) => {
                    self.analysis = Arc::new(Analysis::new(budget));
                    is_new_analysis = true;
                }
            }
        }
        // An edit without a range replaces the whole text, so the edits before it do not matter.
        let edits = &all_edits[all_edits.iter().rposition(|edit| edit.range.is_none()).unwrap_or(0)..];
        let at_once = if edits.len() > MOST_SEPARATE_EDITS { edits.len() } else { 1 };
        edits.chunks(at_once).for_each(|edits| self.edit(edits));

        let analyse = AssertUnwindSafe(|| self.analyse(is_new_analysis, send_parsed, control));
        catch_unwind(analyse).unwrap_or_else(|panic| {
            self.needs_rebuild = true;
            let message = format!("this file is not proved deadlock-free: {}", panic_message(&*panic));
            let diagnostics = vec![Diagnostic::new(Code::Undecided, Span::default(), message)];
            Some(Publication::new(&self.parsed, Report { verdict: FileVerdict::Undecided, diagnostics }))
        })
    }

    /// A document changes its text before it parses, so even a panic loses no edit.
    fn edit(&mut self, edits: &[TextDocumentContentChangeEvent]) {
        let (encoding, document) =
            (self.parsed.capabilities.encoding, Arc::make_mut(&mut self.parsed.document));
        self.needs_rebuild |=
            catch_unwind(AssertUnwindSafe(|| edits::apply(document, edits, encoding))).is_err();
    }

    fn analyse(
        &mut self,
        is_new_analysis: bool,
        send_parsed: oneshot::Sender<Snapshot>,
        control: &Control,
    ) -> Option<Publication> {
        let document = Arc::make_mut(&mut self.parsed.document);
        if self.needs_rebuild {
            *document = Document::new(&document.text().slice(document.text().whole()), document.language());
            self.needs_rebuild = false;
        }
        let changes = document.take_changes();
        let changes = if is_new_analysis { Changes::everything() } else { changes };
        let _ = send_parsed.send(self.parsed.clone());
        #[cfg(test)]
        panic_if_asked(&self.parsed.document);

        let (document, analysis) = (&self.parsed.document, Arc::make_mut(&mut self.analysis));
        document.analyse(analysis, changes, control).ok()?;
        Some(Publication::new(&self.parsed, document.report_for_editor(analysis)))
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        let is_finished = !self.needs_rebuild && self.analysis.is_finished();
        Snapshot { finished_analysis: is_finished.then(|| self.analysis.clone()), ..self.parsed.clone() }
    }
}

/// Lets a test cause a panic in an analysis.
#[cfg(test)]
fn panic_if_asked(document: &Document) {
    assert!(!document.text().slice(document.text().whole()).contains("panic"), "asked for in the text");
}
