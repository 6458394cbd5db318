//! Applying changes to a program, analysing it and searching its schedules, on a blocking thread.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lam_analysis::Analysis;
use lam_base::{Code, ColumnUnit, Control, Diagnostic};
use lam_ide::{
    ImportingPrograms, ProgramVerdict, Recollection, Report, Snapshot, explored, report_for_editor,
};
use lam_model::Changes;
use tokio::sync::oneshot;
use tower_lsp::lsp_types::TextDocumentContentChangeEvent;

use crate::change::Change;
use crate::diagnostics::Publication;
use crate::errors::panic_message;
use crate::view::{View, span};

const PANIC_HELP: &str = "this is a bug in lam: report it, with the text of the file";

/// Up to this many edits are parsed one by one, which skips the text between them. More are parsed
/// together, or a rename would parse one definition once for each use of the name in it.
const MOST_SEPARATE_EDITS: usize = 8;

/// What must follow a report that is not the last word on its version.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sequel {
    /// The search of schedules. The report is recalled if it shows what an earlier search settled.
    Search { is_recalled: bool },
    /// The report is recalled, and errors keep the search from running.
    Forget,
}

/// A program and its analysis, which one job hands to the next. Either is copied only if a reader
/// still holds it when it changes.
pub(crate) struct AnalysedProgram {
    /// Its `finished_analysis` and `report` are always `None`.
    parsed: View,
    analysis: Arc<Analysis>,
    /// For a file that is no program itself.
    importers: ImportingPrograms,
    /// The report of the types, for as long as something is to follow it.
    of_types: Option<Arc<Report>>,
    /// The report for the client.
    shown: Option<Arc<Report>>,
    recollection: Recollection,
    /// After a panic only the text can be trusted, and all else is built again from it.
    needs_rebuild: bool,
}

impl AnalysedProgram {
    pub(crate) fn new(parsed: View, budget: u64) -> Self {
        Self {
            parsed,
            analysis: Arc::new(Analysis::new(budget)),
            importers: ImportingPrograms::default(),
            of_types: None,
            shown: None,
            recollection: Recollection::default(),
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
        (self.of_types, self.shown) = (None, None);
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
                Change::Options => {
                    self.needs_rebuild |= !self.parsed.snapshot.language.options.is_empty();
                    self.recollection = Recollection::default();
                }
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
            (self.needs_rebuild, self.of_types, self.recollection) = (true, None, Recollection::default());
            let message = format!("this file is not proved deadlock-free: {}", panic_message(&*panic));
            let diagnostics = vec![
                Diagnostic::new(Code::Undecided, self.parsed.file().point(0).empty_place(), message)
                    .with_help(PANIC_HELP),
            ];
            Some(self.show(Report::new(ProgramVerdict::Undecided, diagnostics)))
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
        let may_recall = report.verdict == ProgramVerdict::Invalid && !self.recollection.is_empty();
        if !report.can_explore && !may_recall {
            self.recollection = Recollection::default();
            return Some(self.show(report));
        }
        let meanwhile = self.recollection.meanwhile(snapshot, &report);
        self.of_types = Some(Arc::new(report));
        Some(self.show(meanwhile))
    }

    fn show(&mut self, report: Report) -> Publication {
        Publication::new(&self.parsed, self.shown.insert(Arc::new(report)))
    }

    pub(crate) fn sequel(&self) -> Option<Sequel> {
        let (of_types, shown) = self.of_types.as_ref().zip(self.shown.as_ref())?;
        let is_recalled = of_types.diagnostics != shown.diagnostics;
        match of_types.can_explore {
            true => Some(Sequel::Search { is_recalled }),
            false => is_recalled.then_some(Sequel::Forget),
        }
    }

    /// Searches the schedules. Gives no publication if it is cancelled.
    pub(crate) fn explore(&mut self, control: &Control) -> Option<Publication> {
        let (snapshot, of_types) = (&self.parsed.snapshot, self.of_types.take()?);
        let search = AssertUnwindSafe(|| match snapshot.front.is_program() {
            true => explored(snapshot, Report::clone(&of_types), self.analysis.budget(), control),
            false => self.importers.explored(snapshot, control),
        });
        let report = catch_unwind(search).unwrap_or_else(|panic| {
            let message = format!("the schedules were not searched: {}", panic_message(&*panic));
            let failure = Diagnostic::new(Code::Undecided, snapshot.root.point(0).empty_place(), message)
                .with_help(PANIC_HELP);
            Ok(Report::new(of_types.verdict, [&of_types.diagnostics[..], &[failure]].concat()))
        });
        let report = report.ok()?;
        self.recollection = Recollection::new(snapshot, &of_types, &report);
        Some(self.show(report))
    }

    /// Goes back to the report of the types.
    pub(crate) fn forget(&mut self) -> Option<Publication> {
        self.recollection = Recollection::default();
        let of_types = self.of_types.take()?;
        Some(self.show(Arc::unwrap_or_clone(of_types)))
    }

    pub(crate) fn snapshot(&self) -> &Snapshot {
        &self.parsed.snapshot
    }

    pub(crate) fn view(&self) -> View {
        let is_finished = !self.needs_rebuild && self.analysis.is_finished();
        let finished_analysis = is_finished.then(|| self.analysis.clone());
        View { finished_analysis, report: self.shown.clone(), ..self.parsed.clone() }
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
