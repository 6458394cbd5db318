//! What the server keeps for one editor. Every handler gets it.

use std::sync::{Arc, OnceLock};

use tokio::sync::Notify;
use tower_lsp::Client;

use crate::capabilities::Capabilities;
use crate::documents::Documents;
use crate::settings::Settings;
use crate::transport::Outbox;
use crate::workspace::Folders;

pub(crate) struct Session {
    /// For requests to the client. Notifications go straight to the outbox, which keeps their order.
    pub client: Client,
    pub outbox: Outbox,
    /// Set by `initialize`.
    pub capabilities: OnceLock<Arc<Capabilities>>,
    pub settings: Settings,
    pub documents: Documents,
    pub folders: Folders,
    pub editor_is_gone: Arc<Notify>,
}

impl Session {
    pub(crate) fn new(client: Client, outbox: Outbox) -> Self {
        Self {
            client,
            outbox,
            capabilities: OnceLock::new(),
            settings: Settings::default(),
            documents: Documents::default(),
            folders: Folders::default(),
            editor_is_gone: Arc::default(),
        }
    }
}
