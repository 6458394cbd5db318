//! Sending one program's diagnostics and status, so that an outdated result never passes for a clean one.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tower_lsp::lsp_types::Url;

use crate::diagnostics::{Errors, Publication};
use crate::lists::Lists;
use crate::status::{Status, StatusParams};
use crate::transport::Outbox;

/// Work that takes longer than this is slow, and the client is told that it is still running.
pub(crate) const SLOW_AFTER: Duration = Duration::from_millis(60);

/// Counts a program's changes. Unlike the client's version, it also counts changes of the budget and of imported files.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(crate) struct Revision(u64);

pub(crate) struct Publisher {
    outbox: Outbox,
    lists: Arc<Lists>,
    /// The file that the program starts at.
    uri: Url,
    sends_status: bool,
    history: Mutex<History>,
}

#[derive(Default)]
struct History {
    newest: Revision,
    newest_version: i32,
    /// The last revision about which the client was told anything.
    published: Revision,
    /// The errors in the list that the client shows.
    shown_errors: Errors,
    /// The imported files that have diagnostics of this program.
    other_files: Vec<Url>,
    is_stopped: bool,
}

impl Publisher {
    pub(crate) fn new(uri: Url, sends_status: bool, outbox: Outbox, lists: Arc<Lists>) -> Self {
        Self { outbox, lists, uri, sends_status, history: Mutex::default() }
    }

    /// Notes a change, with its version if it has one. Unless a result follows soon, the client is told
    /// that the verdict is still to come. The timer is independent of the worker, so it also fires
    /// during slow parsing, and when further edits keep cancelling the analysis.
    pub(crate) fn note_change(self: &Arc<Self>, version: Option<i32>) -> Revision {
        let mut history = self.locked();
        history.newest.0 += 1;
        history.newest_version = version.unwrap_or(history.newest_version);
        let (revision, publisher) = (history.newest, self.clone());
        tokio::spawn(async move {
            tokio::time::sleep(SLOW_AFTER).await;
            publisher.announce_if_overdue(revision);
        });
        revision
    }

    fn announce_if_overdue(&self, revision: Revision) {
        let mut history = self.locked();
        if history.published < revision && !history.is_stopped {
            history.published = history.newest;
            let version = history.newest_version;
            // The new text may not be parsed yet, so errors of either kind stay on the screen.
            if history.shown_errors == Errors::None {
                self.send_list(&mut history, Publication::only_pending_note(version));
            }
            self.send_status(version, Status::running());
        }
    }

    /// Drops the publication if the client has already heard of a later revision.
    pub(crate) fn publish(&self, revision: Revision, publication: Publication) {
        let mut history = self.locked();
        if history.is_stopped || revision < history.published {
            return;
        }
        let (version, status) = (publication.version, publication.status.clone());
        let was_announced = history.published == revision;
        history.published = revision;
        // A list without a verdict has no cycles. Sending it would make them flicker at every key.
        let keeps_cycles =
            status.is_none() && publication.errors == Errors::None && history.shown_errors == Errors::Cycles;
        let repeats_note =
            was_announced && history.shown_errors == Errors::None && publication.is_only_pending_note();
        if !keeps_cycles && !repeats_note {
            self.send_list(&mut history, publication);
        }
        if status.is_some() || !was_announced {
            self.send_status(version, status.unwrap_or_else(Status::running));
        }
    }

    /// Publishes nothing from now on. The worker of a closed document may still finish a job, even
    /// after the document is opened again.
    pub(crate) fn stop(&self) {
        self.locked().is_stopped = true;
    }

    pub(crate) fn clear(&self) {
        self.clear_other_files();
        self.lists.set(&self.uri, self.uri.clone(), None, Vec::new());
    }

    pub(crate) fn clear_other_files(&self) {
        for file in std::mem::take(&mut self.locked().other_files) {
            self.lists.set(&self.uri, file, None, Vec::new());
        }
    }

    /// The program's own file comes last, so a client that waits for that list has all the others.
    fn send_list(&self, history: &mut History, publication: Publication) {
        let Publication { version, diagnostics, elsewhere, errors, .. } = publication;
        history.shown_errors = errors;
        let before = std::mem::replace(
            &mut history.other_files,
            elsewhere.iter().map(|(file, _)| file.clone()).collect(),
        );
        let dropped = before.into_iter().filter(|file| !history.other_files.contains(file));
        for (file, diagnostics) in dropped.map(|file| (file, Vec::new())).chain(elsewhere) {
            self.lists.set(&self.uri, file, None, diagnostics);
        }
        self.lists.set(&self.uri, self.uri.clone(), Some(version), diagnostics);
    }

    fn send_status(&self, version: i32, status: Status) {
        if self.sends_status {
            self.outbox.notify::<StatusParams>(StatusParams { uri: self.uri.clone(), version, status });
        }
    }

    fn locked(&self) -> MutexGuard<'_, History> {
        self.history.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use std::io::read_to_string;

    use super::*;
    use crate::transport::spawn_writer;

    /// No worker runs here, as when one is still parsing.
    #[tokio::test]
    async fn an_overdue_result_is_announced_without_the_worker_and_an_older_one_is_then_dropped() {
        let (sent, output) = std::io::pipe().unwrap();
        let uri = Url::parse("file:///a.lam").unwrap();
        let outbox = spawn_writer(output).unwrap();
        let publisher = Arc::new(Publisher::new(uri, true, outbox.clone(), Arc::new(Lists::new(outbox))));
        let [older, _] = [1, 2].map(|version| publisher.note_change(Some(version)));
        while Arc::strong_count(&publisher) > 1 {
            tokio::time::sleep(SLOW_AFTER).await;
        }
        let status = Some(Status::default());
        publisher.publish(
            older,
            Publication { version: 1, diagnostics: vec![], elsewhere: vec![], status, errors: Errors::None },
        );
        drop(publisher);

        let sent = read_to_string(sent).unwrap();
        let count = |part| sent.matches(part).count();
        assert_eq!(
            ["no verdict yet", "\"running\"", "\"version\":2", "\"version\":1"].map(count),
            [1, 1, 2, 0]
        );
    }
}
