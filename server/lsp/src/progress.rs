//! `$/progress` for one slow analysis. It ends when it is dropped.

use std::sync::atomic::{AtomicU32, Ordering};

use tokio::sync::watch;
use tower_lsp::Client;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::{
    ProgressParams, ProgressParamsValue, ProgressToken, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport, notification,
};

use crate::transport::{Outbox, decoded_uri};
use crate::view::View;

/// Sends the percentage to the task that shows it.
pub(crate) struct Progress(watch::Sender<u32>);

impl Progress {
    pub(crate) fn begin(view: &View, client: &Client, outbox: Outbox) -> Self {
        let (sender, percentage) = watch::channel(0);
        if view.capabilities.progress {
            let file = decoded_uri(&view.uri).rsplit('/').next().map(str::to_owned);
            // This task is never cancelled, because tower-lsp panics at an answer that nobody waits for.
            tokio::spawn(show(file, percentage, client.clone(), outbox));
        }
        Self(sender)
    }

    /// The protocol requires that the percentage never falls.
    pub(crate) fn report(&mut self, fraction: f64) {
        let new = (fraction * 100.0).min(99.0) as u32;
        self.0.send_if_modified(|old| std::mem::replace(old, new.max(*old)) < new);
    }
}

async fn show(file: Option<String>, mut percentage: watch::Receiver<u32>, client: Client, outbox: Outbox) {
    static NEXT_TOKEN: AtomicU32 = AtomicU32::new(0);
    let token = ProgressToken::String(format!("lam/analysis/{}", NEXT_TOKEN.fetch_add(1, Ordering::Relaxed)));
    let created =
        client.send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams { token: token.clone() });
    if created.await.is_err() {
        return;
    }
    let send = |progress| {
        let value = ProgressParamsValue::WorkDone(progress);
        outbox.notify::<notification::Progress>(ProgressParams { token: token.clone(), value });
    };
    let title = "Looking for deadlocks".to_owned();
    send(WorkDoneProgress::Begin(WorkDoneProgressBegin {
        title,
        message: file,
        percentage: Some(0),
        cancellable: None,
    }));
    while percentage.changed().await.is_ok() {
        let percentage = Some(*percentage.borrow());
        send(WorkDoneProgress::Report(WorkDoneProgressReport { percentage, ..Default::default() }));
    }
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
}
