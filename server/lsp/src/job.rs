//! Applying changes to a program and analysing it, on a blocking thread.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lam_analysis::Analysis;
use lam_base::{Code, ColumnUnit, Control, Diagnostic, FileId};
use lam_ide::{ImportingPrograms, ProgramVerdict, Report, Snapshot, report_for_editor};
use lam_model::Changes;
use tokio::sync::oneshot;
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

use crate::diagnostics::Publication;
use crate::errors::panic_message;
use crate::view::{View, span};

/// Up to this many edits are parsed one by one, which skips the text between them. More are parsed
/// together, or a rename would parse one definition once for each use of the name in it.
const MOST_SEPARATE_EDITS: usize = 8;

pub(crate) enum Change {
    Text {
        version: i32,
        edits: Vec<TextDocumentContentChangeEvent>,
    },
    Budget(u64),
    /// The workspace has new values for the options of the languages.
    Options,
    /// A file that the program imports, or might.
    OtherFile(FileId),
}

impl Change {
    pub(crate) fn version(&self) -> Option<i32> {
        match self {
            Self::Text { version, .. } => Some(*version),
            Self::Budget(_) | Self::Options | Self::OtherFile(_) => None,
        }
    }
}

/// A program and its analysis, which one job hands to the next. Either is copied only if a reader
/// still holds it when it changes.
pub(crate) struct AnalysedProgram {
    /// Its `finished_analysis` is always `None`.
    parsed: View,
    analysis: Arc<Analysis>,
    /// For a file that is no program itself.
    importers: ImportingPrograms,
    /// After a panic only the text can be trusted, and all else is built again from it.
    needs_rebuild: bool,
}

impl AnalysedProgram {
    pub(crate) fn new(parsed: View, budget: u64) -> Self {
        Self {
            parsed,
            analysis: Arc::new(Analysis::new(budget)),
            importers: ImportingPrograms::default(),
            needs_rebuild: false,
        }
    }

    /// Sends a view as soon as the new text is parsed. Gives no publication if it is cancelled.
    pub(crate) fn update(
        &mut self,
        changes: Vec<Change>,
        send_parsed: oneshot::Sender<View>,
        control: &Control,
    ) -> Option<Publication> {
        let (mut is_new_analysis, mut all_edits, mut other_files) = (false, Vec::new(), BTreeSet::new());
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
                Change::Options => self.needs_rebuild |= !self.parsed.snapshot.language.options.is_empty(),
                Change::OtherFile(file) => _ = other_files.insert(file),
            }
        }
        // An edit without a range replaces the whole text, so the edits before it do not matter.
        let edits = &all_edits[all_edits.iter().rposition(|edit| edit.range.is_none()).unwrap_or(0)..];
        let at_once = if edits.len() > MOST_SEPARATE_EDITS { edits.len() } else { 1 };
        let unit = self.parsed.capabilities.encoding;
        other_files.into_iter().for_each(|file| self.change(|snapshot| snapshot.follow(file)));
        edits.chunks(at_once).for_each(|edits| self.change(|snapshot| _ = apply(snapshot, edits, unit)));

        let analyse = AssertUnwindSafe(|| self.analyse(is_new_analysis, send_parsed, control));
        catch_unwind(analyse).unwrap_or_else(|panic| {
            self.needs_rebuild = true;
            let message = format!("this file is not proved deadlock-free: {}", panic_message(&*panic));
            let diagnostics =
                vec![Diagnostic::new(Code::Undecided, self.parsed.file().point(0).empty_place(), message)];
            Some(Publication::new(&self.parsed, Report::new(ProgramVerdict::Undecided, diagnostics)))
        })
    }

    /// A snapshot changes its text before it parses, so even a panic loses no edit.
    fn change(&mut self, change: impl FnOnce(&mut Snapshot)) {
        let snapshot = Arc::make_mut(&mut self.parsed.snapshot);
        self.needs_rebuild |= catch_unwind(AssertUnwindSafe(|| change(snapshot))).is_err();
    }

    fn analyse(
        &mut self,
        is_new_analysis: bool,
        send_parsed: oneshot::Sender<View>,
        control: &Control,
    ) -> Option<Publication> {
        let snapshot = Arc::make_mut(&mut self.parsed.snapshot);
        if self.needs_rebuild {
            snapshot.reopen();
            (self.importers, self.needs_rebuild) = (ImportingPrograms::default(), false);
        }
        let changes = snapshot.front.take_changes();
        // The search comes first, since it tells which other files the snapshot depends on.
        let importers = (!snapshot.front.is_program()).then(|| snapshot.importers());
        let _ = send_parsed.send(self.parsed.clone());
        #[cfg(test)]
        panic_if_asked(&self.parsed);

        let (snapshot, analysis) = (&self.parsed.snapshot, Arc::make_mut(&mut self.analysis));
        analysis.follow(snapshot.program(), if is_new_analysis { Changes::everything() } else { changes });
        analysis.run(snapshot.program(), control).ok()?;
        let report = match importers {
            Some(found) => self.importers.report(snapshot, &found, analysis.budget(), control).ok()?,
            None => report_for_editor(snapshot, analysis),
        };
        Some(Publication::new(&self.parsed, report))
    }

    pub(crate) fn snapshot(&self) -> &Snapshot {
        &self.parsed.snapshot
    }

    pub(crate) fn view(&self) -> View {
        let is_finished = !self.needs_rebuild && self.analysis.is_finished();
        View { finished_analysis: is_finished.then(|| self.analysis.clone()), ..self.parsed.clone() }
    }
}

/// Makes the client's edits in turn and then parses once. Tells how many items were parsed.
fn apply(snapshot: &mut Snapshot, edits: &[TextDocumentContentChangeEvent], unit: ColumnUnit) -> usize {
    snapshot.edit_together(snapshot.root, edits, |text, edit| match edit.range {
        Some(range) => (span(text, range, unit), edit.text.as_str()),
        // So a client that sends the whole text at every key causes no more parsing than any other.
        None => text.difference(&edit.text),
    })
}

/// Lets a test cause a panic in an analysis.
#[cfg(test)]
fn panic_if_asked(view: &View) {
    assert!(!view.snapshot.slice(view.whole()).contains("panic"), "asked for in the text");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_of_the_whole_text_parses_only_the_definition_that_differs() {
        let old: String = (0..100).map(|k| format!("f{k}(x, y) = (x, y)\n")).collect();
        let text = old.replace("f50(x, y) = (x, y)", "f50(x, y) = (x, y) & (y, x)");
        let mut snapshot = Snapshot::of_text(&old, lam_ide::LANGUAGES.fallback());
        let edit = TextDocumentContentChangeEvent { range: None, range_length: None, text: text.clone() };
        assert_eq!(apply(&mut snapshot, &[edit], ColumnUnit::Utf16), 1);
        assert_eq!(snapshot.text(snapshot.root).contents(), text);
    }
}
