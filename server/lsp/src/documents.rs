//! The open documents. Each is owned by a worker, which takes its commands in order.

use std::sync::Arc;

use dashmap::DashMap;
use tokio::sync::mpsc::UnboundedSender;
use tokio::sync::oneshot;
use tower_lsp::Client;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use crate::blocking::run_blocking;
use crate::job::{AnalysedDocument, Change};
use crate::publisher::Publisher;
use crate::snapshot::Snapshot;
use crate::transport::{Outbox, decoded_uri};
use crate::worker::{self, Command};

/// The keys are decoded URIs.
#[derive(Default)]
pub(crate) struct Documents(DashMap<String, OpenDocument>);

impl Documents {
    /// Starts a worker for a document that is still empty. Its text follows as the first change.
    pub(crate) fn open(&self, empty: Snapshot, budget: u64, client: Client, outbox: Outbox) {
        let key = decoded_uri(&empty.uri);
        let publisher =
            Arc::new(Publisher::new(empty.uri.clone(), empty.capabilities.status, outbox.clone()));
        let commands = worker::spawn(AnalysedDocument::new(empty, budget), publisher.clone(), client, outbox);
        self.0.insert(key, OpenDocument { commands, publisher });
    }

    pub(crate) fn close(&self, uri: &Url) {
        if let Some((_, document)) = self.0.remove(&decoded_uri(uri)) {
            document.publisher.clear();
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn change(&self, uri: &Url, change: Change) {
        match self.0.get(&decoded_uri(uri)) {
            Some(document) => document.change(change),
            None => tracing::warn!("ignored an edit of {}, which is not open", decoded_uri(uri)),
        }
    }

    pub(crate) fn set_budget(&self, budget: u64) {
        self.0.iter().for_each(|document| document.change(Change::Budget(budget)));
    }

    /// Answers a question that needs no verdict, on the text as the edits so far have left it.
    pub(crate) async fn read<T: Send + 'static>(
        &self,
        uri: &Url,
        question: impl FnOnce(&Snapshot) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(uri, false, question).await
    }

    /// Like [`Self::read`], but first waits for the analysis, unless that is slow.
    pub(crate) async fn read_analysed<T: Send + 'static>(
        &self,
        uri: &Url,
        question: impl FnOnce(&Snapshot) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(uri, true, question).await
    }

    async fn ask<T: Send + 'static>(
        &self,
        uri: &Url,
        wants_verdict: bool,
        question: impl FnOnce(&Snapshot) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let reply = self.0.get(&decoded_uri(uri)).map(|document| document.snapshot(wants_verdict));
        let Some(reply) = reply else { return Ok(None) };
        let Ok(snapshot) = reply.await else { return Ok(None) };
        run_blocking(move || question(&snapshot)).await
    }

    /// A snapshot of each open document.
    pub(crate) async fn snapshots(&self, wants_verdict: bool) -> Vec<Snapshot> {
        let replies: Vec<_> = self.0.iter().map(|document| document.snapshot(wants_verdict)).collect();
        futures::future::join_all(replies).await.into_iter().flatten().collect()
    }
}

/// The way to reach a document's worker. Dropping it stops the worker and the publisher.
struct OpenDocument {
    commands: UnboundedSender<Command>,
    publisher: Arc<Publisher>,
}

impl OpenDocument {
    fn change(&self, change: Change) {
        let revision = self.publisher.note_change(change.version());
        self.send(Command::Change(revision, change));
    }

    fn snapshot(&self, wants_verdict: bool) -> oneshot::Receiver<Snapshot> {
        let (reply, receiver) = oneshot::channel();
        self.send(Command::Read { wants_verdict, reply });
        receiver
    }

    fn send(&self, command: Command) {
        // This cannot fail, because the worker runs until the sender is dropped.
        let _ = self.commands.send(command);
    }
}

impl Drop for OpenDocument {
    fn drop(&mut self) {
        self.publisher.stop();
    }
}
