//! The task that owns one open document.

use std::sync::Arc;
use std::time::Duration;

use lam_ide::{Analysis, Control};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::sync::oneshot;
use tower_lsp::Client;

use crate::documents::off_the_main_task;
pub(crate) use crate::job::Change;
use crate::job::State;
use crate::progress::Progress;
use crate::publish::{Publication, Publisher};
use crate::snapshot::Snapshot;

/// An analysis that takes longer than this is slow: nothing waits for it any more, and it shows progress.
const PATIENCE: Duration = Duration::from_millis(60);
const PROGRESS_EVERY: Duration = Duration::from_millis(200);

pub(crate) enum Command {
    Change(Change),
    Read { analysed: bool, reply: oneshot::Sender<Snapshot> },
}

pub(crate) struct Handle {
    commands: UnboundedSender<Command>,
    pub publisher: Arc<Publisher>,
}

impl Handle {
    pub(crate) fn spawn(empty: Snapshot, budget: u64, publisher: Publisher, client: Client) -> Self {
        let ((sender, commands), publisher) = (unbounded_channel(), Arc::new(publisher));
        let state = State { snapshot: empty, analysis: Arc::new(Analysis::new(budget)), is_damaged: false };
        tokio::spawn(Worker { commands, next: None, publisher: publisher.clone(), client }.run(state));
        Self { commands: sender, publisher }
    }

    pub(crate) fn send(&self, command: Command) {
        // The worker outlives its handle.
        let _ = self.commands.send(command);
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.publisher.silence();
    }
}

struct Worker {
    commands: UnboundedReceiver<Command>,
    /// A command that has been received but not yet carried out.
    next: Option<Command>,
    publisher: Arc<Publisher>,
    client: Client,
}

impl Worker {
    async fn run(mut self, mut state: State) {
        while let Some(command) = self.receive().await {
            match command {
                Command::Read { reply, .. } => drop(reply.send(state.snapshot())),
                Command::Change(change) => state = self.update(state, change).await,
            }
        }
        off_the_main_task(move || drop(state)).await;
    }

    async fn receive(&mut self) -> Option<Command> {
        if self.next.is_some() { self.next.take() } else { self.commands.recv().await }
    }

    /// The changes that are already here, so that a burst is analysed once.
    fn burst(&mut self, first: Change) -> Vec<Change> {
        let mut changes = vec![first];
        loop {
            match self.commands.try_recv().ok() {
                Some(Command::Change(change)) => changes.push(change),
                other => {
                    self.next = other;
                    return changes;
                }
            }
        }
    }

    /// Answers readers while the job runs, and cancels it at the next change.
    async fn update(&mut self, mut state: State, first: Change) -> State {
        let (changes, control) = (self.burst(first), Arc::new(Control::default()));
        let ((parsed, snapshot), watched) = (oneshot::channel(), control.clone());
        let mut job = tokio::task::spawn_blocking(move || {
            let publication = state.update(changes, parsed, &watched);
            (state, publication)
        });

        let (mut waiting, mut progress) = (None::<oneshot::Sender<Snapshot>>, None::<Progress>);
        let finished = match snapshot.await {
            Err(_) => (&mut job).await,
            Ok(snapshot) => {
                let mut ticks =
                    tokio::time::interval_at(tokio::time::Instant::now() + PATIENCE, PROGRESS_EVERY);
                loop {
                    tokio::select! {
                        biased;
                        finished = &mut job => break finished,
                        _ = ticks.tick() => match &mut progress {
                            Some(progress) => progress.report(control.progress()),
                            None => {
                                progress = Some(self.announce_slow_work(&snapshot).await);
                                waiting.take().and_then(|reply| reply.send(snapshot.clone()).ok());
                            }
                        },
                        // A reader that waits for this version's verdict holds back the next version.
                        command = self.receive(), if waiting.is_none() => match command {
                            Some(Command::Read { analysed: true, reply }) if progress.is_none() => waiting = Some(reply),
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
        let Ok((state, publication)) = finished else { return std::future::pending().await };
        if let Some(publication) = publication {
            self.publisher.publish(publication);
        }
        waiting.and_then(|reply| reply.send(state.snapshot()).ok());
        if progress.is_some() && state.analysis.is_finished() {
            self.refresh_lenses(&state.snapshot);
        }
        state
    }

    async fn announce_slow_work(&self, snapshot: &Snapshot) -> Progress {
        let early = snapshot.clone();
        let early = tokio::task::spawn_blocking(move || Publication::early(&early)).await;
        early.into_iter().for_each(|publication| self.publisher.publish(publication));
        Progress::begin(snapshot, &self.client, self.publisher.outbox.clone())
    }

    /// Lenses that were asked for during slow work have no verdicts.
    fn refresh_lenses(&self, snapshot: &Snapshot) {
        if snapshot.client.has("/workspace/codeLens/refreshSupport") {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
    }
}
