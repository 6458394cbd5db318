//! The task that owns one open document.

use std::sync::Arc;
use std::time::Duration;

use lam_ide::Control;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::sync::oneshot;
use tokio::time::{Instant, interval_at};
use tower_lsp::Client;

use crate::blocking::run_blocking;
use crate::capabilities::Capabilities;
use crate::diagnostics::Publication;
use crate::job::{AnalysedDocument, Change};
use crate::progress::Progress;
use crate::publisher::{Publisher, Revision, SLOW_AFTER};
use crate::snapshot::Snapshot;
use crate::transport::Outbox;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

pub(crate) enum Command {
    Change(Revision, Change),
    Read { wants_verdict: bool, reply: oneshot::Sender<Snapshot> },
}

/// Starts a worker, which runs until the sender is dropped.
pub(crate) fn spawn(
    document: AnalysedDocument,
    publisher: Arc<Publisher>,
    client: Client,
    outbox: Outbox,
) -> UnboundedSender<Command> {
    let (sender, commands) = unbounded_channel();
    tokio::spawn(Worker { commands, next: None, publisher, client, outbox }.run(document));
    sender
}

/// Asks the client to request its code lenses again, because their verdicts changed without an edit.
pub(crate) fn refresh_lenses(client: &Client, capabilities: &Capabilities) {
    if capabilities.lens_refresh {
        let client = client.clone();
        tokio::spawn(async move { client.code_lens_refresh().await });
    }
}

struct Worker {
    commands: UnboundedReceiver<Command>,
    /// A command that has been received but not yet carried out.
    next: Option<Command>,
    publisher: Arc<Publisher>,
    client: Client,
    outbox: Outbox,
}

impl Worker {
    async fn run(mut self, mut document: AnalysedDocument) {
        while let Some(command) = self.receive().await {
            match command {
                Command::Read { reply, .. } => drop(reply.send(document.snapshot())),
                Command::Change(revision, change) => {
                    let (revision, changes) = self.with_queued_changes(revision, change);
                    document = self.update(document, revision, changes).await;
                }
            }
        }
        // Freeing a large document takes long enough to delay other messages.
        run_blocking(move || drop(document)).await;
    }

    async fn receive(&mut self) -> Option<Command> {
        if self.next.is_some() { self.next.take() } else { self.commands.recv().await }
    }

    /// Adds the changes that are already waiting, so that all are analysed once. Gives the last revision.
    fn with_queued_changes(&mut self, mut revision: Revision, first: Change) -> (Revision, Vec<Change>) {
        let mut changes = vec![first];
        loop {
            match self.commands.try_recv().ok() {
                Some(Command::Change(later, change)) => {
                    revision = later;
                    changes.push(change);
                }
                other => {
                    self.next = other;
                    return (revision, changes);
                }
            }
        }
    }

    /// Runs a job, answers readers meanwhile, and cancels the job at the next change.
    async fn update(
        &mut self,
        mut document: AnalysedDocument,
        revision: Revision,
        changes: Vec<Change>,
    ) -> AnalysedDocument {
        let control = Arc::new(Control::default());
        let ((send_parsed, parsed), job_control) = (oneshot::channel(), control.clone());
        let mut job = tokio::task::spawn_blocking(move || {
            let publication = document.update(changes, send_parsed, &job_control);
            (document, publication)
        });

        // There is progress only once the analysis is slow. From then on, no reader waits for it.
        let (mut waiting_reader, mut progress) = (None::<oneshot::Sender<Snapshot>>, None::<Progress>);
        let finished = match parsed.await {
            Err(_) => (&mut job).await,
            Ok(snapshot) => {
                let mut ticks = interval_at(Instant::now() + SLOW_AFTER, PROGRESS_INTERVAL);
                loop {
                    tokio::select! {
                        biased;
                        finished = &mut job => break finished,
                        _ = ticks.tick() => match &mut progress {
                            Some(progress) => progress.report(control.progress()),
                            None => {
                                self.publish_without_verdict(revision, snapshot.clone()).await;
                                progress = Some(Progress::begin(&snapshot, &self.client, self.outbox.clone()));
                                waiting_reader.take().and_then(|reply| reply.send(snapshot.clone()).ok());
                            }
                        },
                        // While a reader waits for this version's verdict, later edits must not cancel the job.
                        command = self.receive(), if waiting_reader.is_none() => match command {
                            Some(Command::Read { wants_verdict: true, reply }) if progress.is_none() => {
                                waiting_reader = Some(reply);
                            }
                            Some(Command::Read { reply, .. }) => drop(reply.send(snapshot.clone())),
                            change_or_end => {
                                self.next = change_or_end;
                                control.cancel();
                                break (&mut job).await;
                            }
                        },
                    }
                }
            }
        };
        // A job catches its own panics, so it fails only when the runtime is shutting down.
        let Ok((document, publication)) = finished else { return std::future::pending().await };
        let snapshot = document.snapshot();
        if let Some(publication) = publication {
            self.publisher.publish(revision, publication);
        }
        // Lenses that were requested during a slow analysis have no verdicts.
        if progress.is_some() && snapshot.finished_analysis.is_some() {
            refresh_lenses(&self.client, &snapshot.capabilities);
        }
        waiting_reader.and_then(|reply| reply.send(snapshot).ok());
        document
    }

    async fn publish_without_verdict(&self, revision: Revision, snapshot: Snapshot) {
        let listing = tokio::task::spawn_blocking(move || Publication::without_verdict(&snapshot));
        if let Ok(publication) = listing.await {
            self.publisher.publish(revision, publication);
        }
    }
}
