//! The task that owns the program of one open document.

use std::sync::Arc;
use std::time::Duration;

use lam_base::{Control, FileId};
use lam_ide::Snapshot;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, WeakUnboundedSender, unbounded_channel};
use tokio::sync::oneshot;
use tokio::time::{Instant, interval_at};
use tower_lsp::Client;

use crate::blocking::run_blocking;
use crate::capabilities::Capabilities;
use crate::diagnostics::Publication;
use crate::job::{AnalysedProgram, Change};
use crate::progress::Progress;
use crate::publisher::{Publisher, Revision, SLOW_AFTER};
use crate::transport::Outbox;
use crate::view::View;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

enum WorkerCommand {
    Change(Revision, Change),
    Read { wants_verdict: bool, reply: oneshot::Sender<View> },
}

/// The way to reach a worker. Dropping it stops the worker.
pub(crate) struct Mailbox {
    commands: UnboundedSender<WorkerCommand>,
    pub publisher: Arc<Publisher>,
}

impl Mailbox {
    pub(crate) fn spawn(
        empty: View,
        budget: u64,
        publisher: Arc<Publisher>,
        client: Client,
        outbox: Outbox,
    ) -> Self {
        let (sender, commands) = unbounded_channel();
        let (to_self, changed_files) = (sender.downgrade(), empty.files.listen());
        let worker = Worker {
            commands,
            to_self,
            changed_files,
            next: None,
            publisher: publisher.clone(),
            client,
            outbox,
        };
        tokio::spawn(worker.run(AnalysedProgram::new(empty, budget)));
        Self { commands: sender, publisher }
    }

    pub(crate) fn change(&self, change: Change) {
        let revision = self.publisher.note_change(change.version());
        self.send(WorkerCommand::Change(revision, change));
    }

    pub(crate) fn view(&self, wants_verdict: bool) -> oneshot::Receiver<View> {
        let (reply, receiver) = oneshot::channel();
        self.send(WorkerCommand::Read { wants_verdict, reply });
        receiver
    }

    fn send(&self, command: WorkerCommand) {
        // This cannot fail, because the worker runs until the sender is dropped.
        let _ = self.commands.send(command);
    }
}

/// Asks the client to request its code lenses again, because their verdicts changed without an edit.
pub(crate) fn refresh_lenses(client: &Client, capabilities: &Capabilities) {
    if capabilities.lens_refresh {
        let client = client.clone();
        tokio::spawn(async move { client.code_lens_refresh().await });
    }
}

struct Worker {
    commands: UnboundedReceiver<WorkerCommand>,
    to_self: WeakUnboundedSender<WorkerCommand>,
    changed_files: UnboundedReceiver<FileId>,
    /// A command that has been received but not yet carried out.
    next: Option<WorkerCommand>,
    publisher: Arc<Publisher>,
    client: Client,
    outbox: Outbox,
}

impl Worker {
    async fn run(mut self, mut program: AnalysedProgram) {
        while let Some(command) = self.receive(program.snapshot()).await {
            match command {
                WorkerCommand::Read { reply, .. } => drop(reply.send(program.view())),
                WorkerCommand::Change(revision, change) => {
                    let (revision, changes) = self.with_queued_changes(revision, change);
                    program = self.update(program, revision, changes).await;
                }
            }
        }
        // Freeing a large program takes long enough to delay other messages.
        run_blocking(move || drop(program)).await;
    }

    /// Meanwhile, a change of a file that the program depends on joins the queue of commands.
    async fn receive(&mut self, snapshot: &Snapshot) -> Option<WorkerCommand> {
        if self.next.is_some() {
            return self.next.take();
        }
        loop {
            tokio::select! {
                biased;
                Some(file) = self.changed_files.recv() => {
                    if let Some(commands) = self.to_self.upgrade().filter(|_| snapshot.depends_on(file)) {
                        Mailbox { commands, publisher: self.publisher.clone() }.change(Change::OtherFile(file));
                    }
                }
                command = self.commands.recv() => return command,
            }
        }
    }

    /// Adds the changes that are already waiting, so that all are analysed once. Gives the last revision.
    fn with_queued_changes(&mut self, mut revision: Revision, first: Change) -> (Revision, Vec<Change>) {
        let mut changes = vec![first];
        loop {
            match self.commands.try_recv().ok() {
                Some(WorkerCommand::Change(later, change)) => {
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
        mut program: AnalysedProgram,
        revision: Revision,
        changes: Vec<Change>,
    ) -> AnalysedProgram {
        let has_new_text = changes.iter().any(|change| change.version().is_some());
        let control = Arc::new(Control::default());
        let ((send_parsed, parsed), job_control) = (oneshot::channel(), control.clone());
        let mut job = tokio::task::spawn_blocking(move || {
            let publication = program.update(changes, send_parsed, &job_control);
            (program, publication)
        });

        // There is progress only once the analysis is slow. From then on, no reader waits for it.
        let (mut waiting_reader, mut progress) = (None::<oneshot::Sender<View>>, None::<Progress>);
        let finished = match parsed.await {
            Err(_) => (&mut job).await,
            Ok(view) => {
                // Once the document is closed, its saved text counts.
                if has_new_text && !self.commands.is_closed() {
                    view.files.set_text(view.file(), &view.uri, view.snapshot.text(view.file()).clone());
                }
                let mut ticks = interval_at(Instant::now() + SLOW_AFTER, PROGRESS_INTERVAL);
                loop {
                    tokio::select! {
                        biased;
                        finished = &mut job => break finished,
                        _ = ticks.tick() => match &mut progress {
                            Some(progress) => progress.report(control.progress()),
                            None => {
                                self.publish_without_verdict(revision, view.clone()).await;
                                progress = Some(Progress::begin(&view, &self.client, self.outbox.clone()));
                                waiting_reader.take().and_then(|reply| reply.send(view.clone()).ok());
                            }
                        },
                        // While a reader waits for this version's verdict, later edits must not cancel the job.
                        command = self.receive(&view.snapshot), if waiting_reader.is_none() => match command {
                            Some(WorkerCommand::Read { wants_verdict: true, reply }) if progress.is_none() => {
                                waiting_reader = Some(reply);
                            }
                            Some(WorkerCommand::Read { reply, .. }) => drop(reply.send(view.clone())),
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
        let Ok((program, publication)) = finished else { return std::future::pending().await };
        let view = program.view();
        if let Some(publication) = publication {
            self.publisher.publish(revision, publication);
        }
        // Lenses that were requested during a slow analysis have no verdicts.
        if progress.is_some() && view.finished_analysis.is_some() {
            refresh_lenses(&self.client, &view.capabilities);
        }
        waiting_reader.and_then(|reply| reply.send(view).ok());
        program
    }

    async fn publish_without_verdict(&self, revision: Revision, view: View) {
        let listing = tokio::task::spawn_blocking(move || Publication::without_verdict(&view));
        if let Ok(publication) = listing.await {
            self.publisher.publish(revision, publication);
        }
    }
}
