use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use lam_ide::Encoding;
use serde_json::Value;
use tower_lsp::lsp_types::notification::ShowMessage;
use tower_lsp::lsp_types::*;

use crate::abilities::Abilities;
use crate::backend::Backend;
use crate::{editor_process, settings};

pub(crate) fn initialize(backend: &Backend, params: InitializeParams) -> InitializeResult {
    let abilities = backend.abilities.get_or_init(|| Arc::new(Abilities::new(&params.capabilities)));
    configure(backend, &params.initialization_options.unwrap_or_default());
    if let Some(process) = params.process_id {
        editor_process::watch(process, backend.editor_is_gone.clone());
    }
    let server = ServerInfo { name: "lam".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
    InitializeResult { capabilities: capabilities(abilities), server_info: Some(server) }
}

fn capabilities(client: &Abilities) -> ServerCapabilities {
    let is_utf8 = client.encoding == Encoding::Utf8;
    ServerCapabilities {
        position_encoding: Some(if is_utf8 {
            PositionEncodingKind::UTF8
        } else {
            PositionEncodingKind::UTF16
        }),
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        })),
        hover_provider: Some(true.into()),
        ..Default::default()
    }
}

pub(crate) fn configure(backend: &Backend, settings: &Value) {
    // `null` only says that something has changed, and keeps the options given at the start.
    if settings.is_null() {
        return;
    }
    match settings::budget(settings) {
        Ok(budget) if backend.budget.swap(budget, Relaxed) != budget => backend.documents.set_budget(budget),
        Ok(_) => {}
        Err(message) => {
            backend.outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message })
        }
    }
}
