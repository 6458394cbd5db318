//! What programs share: the files that the editor has open, and the news that a file has changed.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, Instant};

use dashmap::DashMap;
use lam_base::{FileId, Text};
use lam_ide::Workspace;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tower_lsp::lsp_types::Url;

use crate::blocking::run_blocking;
use crate::source_files::{FileSystem, in_real_folder};
use crate::transport::{decoded_uri, file_path};

/// How often imported files are checked for changes. Not every editor can watch them for us.
const POLL_INTERVAL: Duration = Duration::from_secs(1);

/// In a huge tree the pause grows, to this many times what a check takes.
const POLL_PAUSE_FACTOR: u32 = 20;

pub(crate) struct OpenFiles {
    pub workspace: Arc<Workspace>,
    disk: Arc<FileSystem>,
    /// As the editor spells them.
    uris: DashMap<FileId, Url>,
    listeners: Mutex<Vec<UnboundedSender<FileId>>>,
}

impl OpenFiles {
    /// Checks the disk for changes for as long as the result lives.
    pub(crate) fn watching(disk: FileSystem) -> Arc<Self> {
        let (disk, uris, listeners) = (Arc::new(disk), DashMap::new(), Mutex::default());
        let files =
            Arc::new(Self { workspace: Arc::new(Workspace::new(disk.clone())), disk, uris, listeners });
        tokio::spawn(poll(Arc::downgrade(&files)));
        files
    }

    pub(crate) fn file(&self, uri: &Url) -> FileId {
        self.workspace.file(
            &file_path(uri).map_or_else(|| PathBuf::from(decoded_uri(uri)), |path| in_real_folder(&path)),
        )
    }

    /// Nothing for a closed document that was no file.
    pub(crate) fn uri(&self, file: FileId) -> Option<Url> {
        let open_as = |file| self.uris.get(&file).map(|uri| uri.clone());
        let open = open_as(file).or_else(|| self.workspace.aliases(file).into_iter().find_map(open_as));
        open.or_else(|| Url::from_file_path(self.workspace.path(file)).ok())
    }

    pub(crate) fn set_text(&self, file: FileId, uri: &Url, text: Text) {
        self.uris.insert(file, uri.clone());
        self.workspace.set_unsaved(file, Some(text));
        self.announce(file);
    }

    /// Its saved text counts from now on.
    pub(crate) fn close(&self, file: FileId) {
        self.uris.remove(&file);
        self.workspace.set_unsaved(file, None);
        self.workspace
            .aliases(file)
            .into_iter()
            .for_each(|alias| self.disk.forget(&self.workspace.path(alias)));
        self.announce(file);
    }

    /// For when no program is left.
    pub(crate) fn forget_saved_texts(&self) {
        self.disk.forget_all();
    }

    /// Gives each file that changes, comes or goes.
    pub(crate) fn listen(&self) -> UnboundedReceiver<FileId> {
        let (sender, receiver) = unbounded_channel();
        self.listeners.lock().unwrap_or_else(PoisonError::into_inner).push(sender);
        receiver
    }

    fn announce(&self, file: FileId) {
        let (aliases, mut listeners) =
            (self.workspace.aliases(file), self.listeners.lock().unwrap_or_else(PoisonError::into_inner));
        listeners.retain(|listener| aliases.iter().all(|&alias| listener.send(alias).is_ok()));
    }
}

async fn poll(files: Weak<OpenFiles>) {
    let mut pause = POLL_INTERVAL;
    loop {
        tokio::time::sleep(pause).await;
        let Some(files) = files.upgrade() else { return };
        let (disk, start) = (files.disk.clone(), Instant::now());
        let changed = run_blocking(move || disk.take_changes()).await;
        pause = POLL_INTERVAL.max(start.elapsed() * POLL_PAUSE_FACTOR);
        changed.iter().for_each(|path| files.announce(files.workspace.file(path)));
    }
}
