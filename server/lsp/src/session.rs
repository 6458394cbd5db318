//! What the server keeps for one editor. Every handler gets it.

use std::sync::{Arc, OnceLock};

use lam_front::Languages;
use tokio::sync::Notify;
use tower_lsp::Client;

use crate::capabilities::Capabilities;
use crate::documents::Documents;
use crate::folders::Folders;
use crate::open_files::OpenFiles;
use crate::settings::Settings;
use crate::source_files::FileSystem;
use crate::transport::Outbox;

pub(crate) struct Session {
    /// For requests to the client. Notifications go straight to the outbox, which keeps their order.
    pub client: Client,
    pub outbox: Outbox,
    /// Set by `initialize`.
    pub capabilities: OnceLock<Arc<Capabilities>>,
    pub settings: Settings,
    pub documents: Documents,
    pub languages: Languages,
    pub folders: Arc<Folders>,
    pub files: Arc<OpenFiles>,
    pub editor_is_gone: Arc<Notify>,
}

impl Session {
    pub(crate) fn new(languages: Languages, client: Client, outbox: Outbox) -> Self {
        let folders = Arc::new(Folders::default());
        let disk = FileSystem::new(languages, {
            let folders = folders.clone();
            move || folders.paths()
        });
        Self {
            documents: Documents::new(outbox.clone()),
            client,
            outbox,
            capabilities: OnceLock::new(),
            settings: Settings::default(),
            languages,
            folders,
            files: OpenFiles::watching(disk),
            editor_is_gone: Arc::default(),
        }
    }
}
