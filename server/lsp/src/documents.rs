//! The open documents. Each is owned by a worker, which takes its commands in order.

use std::sync::Arc;

use dashmap::DashMap;
use lam_base::FileId;
use tower_lsp::Client;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use crate::blocking::run_blocking;
use crate::change::Change;
use crate::lists::Lists;
use crate::publisher::Publisher;
use crate::queue::Mailbox;
use crate::transport::{Outbox, decoded_uri};
use crate::view::View;
use crate::worker;

pub(crate) struct Documents {
    /// By decoded URI.
    open: DashMap<String, OpenDocument>,
    outbox: Outbox,
    lists: Arc<Lists>,
}

impl Documents {
    pub(crate) fn new(outbox: Outbox) -> Self {
        Self { open: DashMap::new(), lists: Arc::new(Lists::new(outbox.clone())), outbox }
    }

    /// Starts a worker for a document that is still empty. Its text follows as the first change.
    pub(crate) fn open(&self, empty: View, budget: u64, client: Client) {
        let (key, file, outbox) = (decoded_uri(&empty.uri), empty.file(), self.outbox.clone());
        let publisher =
            Publisher::new(empty.uri.clone(), empty.capabilities.status, outbox.clone(), self.lists.clone());
        let worker = worker::spawn(empty, budget, Arc::new(publisher), client, outbox);
        if let Some(replaced) = self.open.insert(key, OpenDocument { file, worker }) {
            replaced.worker.publisher.clear_other_files();
        }
    }

    /// Gives the document's file, if it was open.
    pub(crate) fn close(&self, uri: &Url) -> Option<FileId> {
        let (_, document) = self.open.remove(&decoded_uri(uri))?;
        document.worker.publisher.clear();
        Some(document.file)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    pub(crate) fn change(&self, uri: &Url, change: Change) {
        match self.open.get(&decoded_uri(uri)) {
            Some(document) => document.worker.change(change),
            None => tracing::warn!("ignored an edit of {}, which is not open", decoded_uri(uri)),
        }
    }

    pub(crate) fn change_all(&self, change: impl Fn() -> Change) {
        self.open.iter().for_each(|document| document.worker.change(change()));
    }

    /// Answers a question that needs no verdict, on the text as the edits so far have left it.
    pub(crate) async fn read<T: Send + 'static>(
        &self,
        uri: &Url,
        question: impl FnOnce(&View) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(uri, false, question).await
    }

    /// Like [`Self::read`], but first waits for the analysis, unless that is slow.
    pub(crate) async fn read_analysed<T: Send + 'static>(
        &self,
        uri: &Url,
        question: impl FnOnce(&View) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(uri, true, question).await
    }

    async fn ask<T: Send + 'static>(
        &self,
        uri: &Url,
        wants_verdict: bool,
        question: impl FnOnce(&View) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let reply = self.open.get(&decoded_uri(uri)).map(|document| document.worker.view(wants_verdict));
        let Some(reply) = reply else { return Ok(None) };
        let Ok(view) = reply.await else { return Ok(None) };
        run_blocking(move || question(&view)).await
    }

    /// A view of each open document.
    pub(crate) async fn views(&self, wants_verdict: bool) -> Vec<View> {
        let replies: Vec<_> = self.open.iter().map(|document| document.worker.view(wants_verdict)).collect();
        futures::future::join_all(replies).await.into_iter().flatten().collect()
    }
}

/// Dropping it stops the worker and the publisher.
struct OpenDocument {
    file: FileId,
    worker: Mailbox,
}

impl Drop for OpenDocument {
    fn drop(&mut self) {
        self.worker.publisher.stop();
    }
}
