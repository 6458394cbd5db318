//! The open documents. Each is owned by a worker, which takes its commands in order.

use dashmap::DashMap;
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Url;

use crate::snapshot::Snapshot;
use crate::transport::decoded;
use crate::worker::{Change, Command, Handle};

#[derive(Default)]
pub(crate) struct Documents(DashMap<String, Handle>);

impl Documents {
    pub(crate) fn open(&self, uri: &Url, handle: Handle) {
        self.0.insert(decoded(uri), handle);
    }

    /// Dropping the handle stops the worker.
    pub(crate) fn close(&self, uri: &Url) -> Option<Handle> {
        self.0.remove(&decoded(uri)).map(|(_, handle)| handle)
    }

    pub(crate) fn change(&self, uri: &Url, change: Change) {
        match self.0.get(&decoded(uri)) {
            Some(handle) => handle.send(Command::Change(change)),
            None => tracing::warn!("ignored an edit of {}, which is not open", decoded(uri)),
        }
    }

    pub(crate) fn set_budget(&self, budget: u64) {
        self.0.iter().for_each(|handle| handle.send(Command::Change(Change::Budget(budget))));
    }

    /// Answers a question that needs no verdict, on the text as the edits so far have left it.
    pub(crate) async fn read<T: Send + 'static>(
        &self,
        uri: &Url,
        question: impl FnOnce(&Snapshot) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        self.ask(uri, false, question).await
    }

    /// The same, after waiting for the analysis, unless that is slow.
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
        analysed: bool,
        question: impl FnOnce(&Snapshot) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let asked = self.0.get(&decoded(uri)).map(|handle| snapshot(&handle, analysed));
        let Some(asked) = asked else { return Ok(None) };
        let Ok(snapshot) = asked.await else { return Ok(None) };
        off_the_main_task(move || question(&snapshot)).await
    }

    /// One of every open document.
    pub(crate) async fn snapshots(&self, analysed: bool) -> Vec<Snapshot> {
        let asked: Vec<_> = self.0.iter().map(|handle| snapshot(&handle, analysed)).collect();
        futures::future::join_all(asked).await.into_iter().flatten().collect()
    }
}

fn snapshot(handle: &Handle, analysed: bool) -> oneshot::Receiver<Snapshot> {
    let (reply, receiver) = oneshot::channel();
    handle.send(Command::Read { analysed, reply });
    receiver
}

/// A panic comes back with the result, for the main loop to report.
pub(crate) async fn off_the_main_task<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    match tokio::task::spawn_blocking(work).await.map_err(|error| error.try_into_panic()) {
        Ok(result) => result,
        Err(Ok(panic)) => std::panic::resume_unwind(panic),
        // The runtime is shutting down.
        Err(Err(_)) => std::future::pending().await,
    }
}
