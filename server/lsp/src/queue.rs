//! The commands that wait for one worker, in order.

use std::sync::Arc;

use lam_base::FileId;
use lam_ide::Snapshot;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, WeakUnboundedSender, unbounded_channel};
use tokio::sync::oneshot;

use crate::change::Change;
use crate::publisher::{Publisher, Revision};
use crate::view::View;

pub(crate) enum WorkerCommand {
    Change(Revision, Change),
    Read { wants_verdict: bool, reply: oneshot::Sender<View> },
}

/// The way to reach a worker. Dropping it stops the worker.
pub(crate) struct Mailbox {
    commands: UnboundedSender<WorkerCommand>,
    pub publisher: Arc<Publisher>,
}

impl Mailbox {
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

pub(crate) struct Queue {
    commands: UnboundedReceiver<WorkerCommand>,
    to_self: WeakUnboundedSender<WorkerCommand>,
    changed_files: UnboundedReceiver<FileId>,
    /// A command that has been received but not yet carried out.
    pub next: Option<WorkerCommand>,
    publisher: Arc<Publisher>,
}

impl Queue {
    pub(crate) fn new(
        changed_files: UnboundedReceiver<FileId>,
        publisher: Arc<Publisher>,
    ) -> (Mailbox, Self) {
        let (sender, commands) = unbounded_channel();
        let to_self = sender.downgrade();
        let mailbox = Mailbox { commands: sender, publisher: publisher.clone() };
        (mailbox, Self { commands, to_self, changed_files, next: None, publisher })
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.commands.is_closed()
    }

    /// Meanwhile, a change of a file that the program depends on joins the queue.
    pub(crate) async fn receive(&mut self, snapshot: &Snapshot) -> Option<WorkerCommand> {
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
    pub(crate) fn with_queued_changes(
        &mut self,
        mut revision: Revision,
        first: Change,
    ) -> (Revision, Vec<Change>) {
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

    /// Gives every reader the view at once until `work` ends. Gives nothing if a change or the end comes first.
    pub(crate) async fn answer_during<T>(&mut self, view: &View, work: impl Future<Output = T>) -> Option<T> {
        let mut work = std::pin::pin!(work);
        loop {
            tokio::select! {
                biased;
                result = &mut work => return Some(result),
                command = self.receive(&view.snapshot) => match command {
                    Some(WorkerCommand::Read { reply, .. }) => drop(reply.send(view.clone())),
                    change_or_end => {
                        self.next = change_or_end;
                        return None;
                    }
                },
            }
        }
    }
}
