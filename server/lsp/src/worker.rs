//! The task that owns the program of one open document.

use std::sync::Arc;
use std::time::Duration;

use lam_base::Control;
use lam_ide::Evidence;
use tokio::sync::oneshot;
use tokio::time::{Instant, interval_at, sleep, timeout};
use tower_lsp::Client;

use crate::blocking::run_blocking;
use crate::capabilities::Capabilities;
use crate::change::Change;
use crate::diagnostics::Publication;
use crate::job::{AnalysedProgram, Sequel};
use crate::progress::Progress;
use crate::publisher::{Publisher, Revision, SLOW_AFTER};
use crate::queue::{Mailbox, Queue, WorkerCommand};
use crate::transport::Outbox;
use crate::view::View;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

/// A recalled report is published only if the search takes longer than this, so a quick one shows no step between.
const HELD_FOR: Duration = Duration::from_millis(30);

/// How long after the last edit a program with errors still shows what an earlier search settled.
const RECALLED_FOR: Duration = Duration::from_secs(3);

pub(crate) fn spawn(
    empty: View,
    budget: u64,
    publisher: Arc<Publisher>,
    client: Client,
    outbox: Outbox,
) -> Mailbox {
    let (mailbox, queue) = Queue::new(empty.files.listen(), publisher.clone());
    tokio::spawn(Worker { queue, publisher, client, outbox }.run(AnalysedProgram::new(empty, budget)));
    mailbox
}

/// Asks the client to request its code lenses and inlay hints again, because the verdicts changed without an edit.
pub(crate) fn refresh_annotations(client: &Client, capabilities: &Capabilities) {
    if capabilities.lens_refresh {
        let client = client.clone();
        tokio::spawn(async move { client.code_lens_refresh().await });
    }
    if capabilities.hint_refresh {
        let client = client.clone();
        tokio::spawn(async move { client.inlay_hint_refresh().await });
    }
}

struct Worker {
    queue: Queue,
    publisher: Arc<Publisher>,
    client: Client,
    outbox: Outbox,
}

impl Worker {
    async fn run(mut self, mut program: AnalysedProgram) {
        while let Some(command) = self.queue.receive(program.snapshot()).await {
            match command {
                WorkerCommand::Read { reply, .. } => drop(reply.send(program.view())),
                WorkerCommand::Change(revision, change) => {
                    let (revision, changes) = self.queue.with_queued_changes(revision, change);
                    let (updated, held) = self.update(program, revision, changes).await;
                    program = match updated.sequel() {
                        Some(Sequel::Search { .. }) => self.search(updated, revision, held).await,
                        Some(Sequel::Forget) => self.forget(updated, revision).await,
                        None => updated,
                    };
                }
            }
        }
        // Freeing a large program takes long enough to delay other messages.
        run_blocking(move || drop(program)).await;
    }

    /// Runs a job, answers readers meanwhile, and cancels the job at the next change. Gives the
    /// publication back if it should wait for the search.
    async fn update(
        &mut self,
        mut program: AnalysedProgram,
        revision: Revision,
        changes: Vec<Change>,
    ) -> (AnalysedProgram, Option<Publication>) {
        let has_new_text = changes.iter().any(|change| change.version().is_some());
        let is_from_elsewhere = changes.iter().any(|change| matches!(change, Change::OtherFile(_)));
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
                if has_new_text && !self.queue.is_closed() {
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
                        command = self.queue.receive(&view.snapshot), if waiting_reader.is_none() => match command {
                            Some(WorkerCommand::Read { wants_verdict: true, reply }) if progress.is_none() => {
                                waiting_reader = Some(reply);
                            }
                            Some(WorkerCommand::Read { reply, .. }) => drop(reply.send(view.clone())),
                            change_or_end => {
                                self.queue.next = change_or_end;
                                control.cancel();
                                break (&mut job).await;
                            }
                        },
                    }
                }
            }
        };
        // A job catches its own panics, so it fails only when the runtime is shutting down.
        let Ok((program, mut publication)) = finished else { return std::future::pending().await };
        let view = program.view();
        let is_held = program.sequel() == Some(Sequel::Search { is_recalled: true });
        if let Some(publication) = publication.take_if(|_| !is_held) {
            self.publisher.publish(revision, publication);
        }
        // Lenses that were requested during a slow analysis have no verdicts, and clients ask again only for an edited file.
        if (progress.is_some() || is_from_elsewhere) && view.finished_analysis.is_some() {
            refresh_annotations(&self.client, &view.capabilities);
        }
        waiting_reader.and_then(|reply| reply.send(view).ok());
        (program, publication)
    }

    /// Searches the schedules behind the report of the types. No reader waits for it, and a change cancels it.
    async fn search(
        &mut self,
        mut program: AnalysedProgram,
        revision: Revision,
        mut held: Option<Publication>,
    ) -> AnalysedProgram {
        let (view, control) = (program.view(), Arc::new(Control::default()));
        let (job_control, is_published) = (control.clone(), held.is_none());
        let mut job = tokio::task::spawn_blocking(move || {
            let before = program.view().report.filter(|_| is_published);
            let publication = program.explore(&job_control);
            // A search for stuck tasks mostly has nothing to add.
            let is_news = before.zip(program.view().report).is_none_or(|(before, after)| {
                before.evidence != after.evidence || before.diagnostics != after.diagnostics
            });
            (program, publication.filter(|_| is_news))
        });
        let watched = async {
            let mut progress = None;
            loop {
                let pause = if held.is_some() { HELD_FOR } else { PROGRESS_INTERVAL };
                match (timeout(pause, &mut job).await, held.take()) {
                    (Ok(finished), _) => return finished,
                    (Err(_), Some(publication)) => self.publisher.publish(revision, publication),
                    (Err(_), None) => progress
                        .get_or_insert_with(|| Progress::begin(&view, &self.client, self.outbox.clone()))
                        .report(control.progress()),
                }
            }
        };
        let finished = match self.queue.answer_during(&view, watched).await {
            Some(finished) => finished,
            None => {
                control.cancel();
                job.await
            }
        };
        let Ok((program, publication)) = finished else { return std::future::pending().await };
        if let Some(publication) = publication {
            self.publisher.publish(revision, publication);
            if *view.evidence() == Evidence::Searching || !view.snapshot.front.is_program() {
                refresh_annotations(&self.client, &view.capabilities);
            }
        }
        program
    }

    /// Most keys leave a program with errors, so the recollection outlasts them. Once the typing stops, the
    /// diagnostics become those of a fresh open.
    async fn forget(&mut self, mut program: AnalysedProgram, revision: Revision) -> AnalysedProgram {
        if self.queue.answer_during(&program.view(), sleep(RECALLED_FOR)).await.is_none() {
            return program;
        }
        let (publication, program) = run_blocking(move || (program.forget(), program)).await;
        if let Some(publication) = publication {
            self.publisher.publish(revision, publication);
            refresh_annotations(&self.client, &program.view().capabilities);
        }
        program
    }

    async fn publish_without_verdict(&self, revision: Revision, view: View) {
        let listing = tokio::task::spawn_blocking(move || Publication::without_verdict(&view));
        if let Ok(publication) = listing.await {
            self.publisher.publish(revision, publication);
        }
    }
}
