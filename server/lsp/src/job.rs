//! Applying changes to a document and analysing it, on a blocking thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lam_ide::{Analysis, Changes, Code, Control, Diagnostic, Document, FileVerdict, Report, Span};
use tokio::sync::oneshot;
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

use crate::dispatch::apology;
use crate::publish::Publication;
use crate::snapshot::{Snapshot, span};

/// A few edits are followed one by one, which skips what lies between them. More than this many are
/// parsed together, or a rename would parse one definition once for each of its uses.
const LONG_BURST: usize = 8;

pub(crate) enum Change {
    Text { version: i32, edits: Vec<TextDocumentContentChangeEvent> },
    Budget(u64),
}

/// What is handed from one job to the next. It is copied only if a reader still holds a part of it.
pub(crate) struct State {
    /// Without the analysis.
    pub snapshot: Snapshot,
    pub analysis: Arc<Analysis>,
    /// After a panic, only the text can be trusted.
    pub is_damaged: bool,
}

impl State {
    /// Sends the new text as soon as it is parsed, and gives no publication if it is cancelled.
    pub(crate) fn update(
        &mut self,
        changes: Vec<Change>,
        parsed: oneshot::Sender<Snapshot>,
        control: &Control,
    ) -> Option<Publication> {
        let (mut is_afresh, mut burst) = (false, Vec::new());
        for change in changes {
            match change {
                Change::Text { version, edits } => {
                    self.snapshot.version = version;
                    burst.extend(edits);
                }
                Change::Budget(budget) => {
                    (self.analysis, is_afresh) = (Arc::new(Analysis::new(budget)), true)
                }
            }
        }
        let at_once = if burst.len() > LONG_BURST { burst.len() } else { 1 };
        burst.chunks(at_once).for_each(|edits| self.edit(edits));
        catch_unwind(AssertUnwindSafe(|| self.analyse(is_afresh, parsed, control))).unwrap_or_else(|panic| {
            self.is_damaged = true;
            let message = format!("this file is not proved deadlock-free: {}", apology(&*panic));
            let diagnostics = vec![Diagnostic::new(Code::Undecided, Span::default(), message)];
            Some(Publication::new(&self.snapshot, Report { verdict: FileVerdict::Undecided, diagnostics }))
        })
    }

    /// A document changes its text before anything else, so even a panic loses no edit.
    fn edit(&mut self, edits: &[TextDocumentContentChangeEvent]) {
        let (encoding, document) =
            (self.snapshot.client.encoding, Arc::make_mut(&mut self.snapshot.document));
        let apply = || {
            document.edit_together(edits, |text, edit| {
                (edit.range.map_or(text.whole(), |range| span(text, range, encoding)), &edit.text)
            })
        };
        self.is_damaged |= catch_unwind(AssertUnwindSafe(apply)).is_err();
    }

    fn analyse(
        &mut self,
        is_afresh: bool,
        parsed: oneshot::Sender<Snapshot>,
        control: &Control,
    ) -> Option<Publication> {
        let document = Arc::make_mut(&mut self.snapshot.document);
        if self.is_damaged {
            *document = Document::new(&document.text().slice(document.text().whole()), document.language());
            self.is_damaged = false;
        }
        let changes =
            Some(document.take_changes()).filter(|_| !is_afresh).unwrap_or_else(Changes::everything);
        let _ = parsed.send(self.snapshot.clone());
        #[cfg(test)]
        crate::tests::panic_if_asked(&self.snapshot.document);

        let (document, analysis) = (&self.snapshot.document, Arc::make_mut(&mut self.analysis));
        document.analyse(analysis, changes, control).ok()?;
        Some(Publication::new(&self.snapshot, document.report_for_editor(analysis)))
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        let is_finished = !self.is_damaged && self.analysis.is_finished();
        Snapshot { finished_analysis: is_finished.then(|| self.analysis.clone()), ..self.snapshot.clone() }
    }
}
