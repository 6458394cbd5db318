use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use lam_ide::Encoding;
use serde_json::Value;
use tower_lsp::lsp_types::notification::ShowMessage;
use tower_lsp::lsp_types::*;

use super::{code_actions, semantic_tokens};
use crate::abilities::Abilities;
use crate::backend::Backend;
use crate::{editor_process, settings};

pub(crate) fn initialize(backend: &Backend, params: InitializeParams) -> InitializeResult {
    let abilities = backend.abilities.get_or_init(|| Arc::new(Abilities::new(&params.capabilities)));
    configure(backend, &params.initialization_options.unwrap_or_default());
    match params.workspace_folders.filter(|folders| !folders.is_empty()) {
        Some(folders) => backend.folders.add(folders.into_iter().map(|folder| folder.uri)),
        None => backend.folders.add(params.root_uri),
    }
    if let Some(process) = params.process_id {
        editor_process::watch(process, backend.editor_is_gone.clone());
    }
    let server = ServerInfo { name: "lam".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
    InitializeResult { capabilities: capabilities(abilities), server_info: Some(server) }
}

fn capabilities(client: &Abilities) -> ServerCapabilities {
    let is_utf8 = client.encoding == Encoding::Utf8;
    let characters = |all: &str| Some(all.chars().map(String::from).collect());
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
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
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        call_hierarchy_provider: Some(true.into()),
        folding_range_provider: Some(true.into()),
        rename_provider: Some(if client.has("/textDocument/rename/prepareSupport") {
            OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            })
        } else {
            OneOf::Left(true)
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: characters("'!."),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters("(,:"),
            ..Default::default()
        }),
        document_formatting_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(semantic_tokens::options().into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        code_action_provider: code_actions::options(client).map(Into::into),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..Default::default()
    }
}

pub(crate) fn configure(backend: &Backend, settings: &Value) {
    let Some(budget) = settings::budget(settings) else { return };
    match budget {
        Ok(budget) if backend.budget.swap(budget, Relaxed) != budget => backend.documents.set_budget(budget),
        Ok(_) => {}
        Err(message) => {
            backend.outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message })
        }
    }
}
