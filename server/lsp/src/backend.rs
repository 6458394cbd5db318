//! The table of methods. What each one does is in `handlers`.

use std::sync::atomic::AtomicU64;
use std::sync::{Arc, OnceLock};

use lam_ide::DEFAULT_BUDGET;
use tokio::sync::Notify;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};

use crate::abilities::Abilities;
use crate::documents::Documents;
use crate::handlers;
use crate::transport::Outbox;

pub(crate) struct Backend {
    /// For requests to the client. Notifications go straight to the outbox, which keeps their order.
    pub client: Client,
    pub outbox: Outbox,
    pub abilities: OnceLock<Arc<Abilities>>,
    pub budget: AtomicU64,
    pub documents: Documents,
    pub editor_is_gone: Arc<Notify>,
}

impl Backend {
    pub(crate) fn service(outbox: Outbox) -> (LspService<Self>, ClientSocket) {
        let builder = LspService::build(|client| Self {
            client,
            outbox,
            abilities: OnceLock::new(),
            budget: DEFAULT_BUDGET.into(),
            documents: Documents::default(),
            editor_is_gone: Arc::default(),
        });
        let builder = builder.custom_method("lam/unfold", handlers::unfold::unfold);
        let builder = builder.custom_method("lam/graph", handlers::graph::graph);
        #[cfg(test)]
        let builder = builder.custom_method("test/panic", crate::tests::panicking_request);
        builder.finish()
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        Ok(handlers::initialize::initialize(self, params))
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        handlers::initialize::configure(self, &params.settings);
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        handlers::sync::open(self, params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        handlers::sync::change(self, params);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        handlers::sync::close(self, &params.text_document.uri);
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        handlers::hover::hover(self, params).await
    }
}
