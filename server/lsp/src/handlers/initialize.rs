use std::sync::Arc;

use lam_base::ColumnUnit;
use lam_front::{Language, Languages};
use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::{code_actions, configuration, semantic_tokens};
use crate::capabilities::Capabilities;
use crate::editor_process;
use crate::session::Session;

/// Never fails: a parameter of an unexpected shape counts as absent.
pub(crate) fn initialize(session: &Session, params: &Value) -> InitializeResult {
    let client = session.capabilities.get_or_init(|| Arc::new(Capabilities::read(&params["capabilities"])));
    configuration::push(session, &params["initializationOptions"]);
    session.folders.add(workspace_folders(params));
    if let Some(process) = params["processId"].as_u64().and_then(|id| id.try_into().ok()) {
        editor_process::watch(process, session.editor_is_gone.clone());
    }
    let server = ServerInfo { name: "lam".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
    InitializeResult {
        capabilities: server_capabilities(client, session.languages),
        server_info: Some(server),
    }
}

fn workspace_folders(params: &Value) -> Vec<Url> {
    let parse = |uri: &Value| Url::parse(uri.as_str()?).ok();
    let folders = params["workspaceFolders"].as_array().into_iter().flatten();
    let uris: Vec<_> = folders.filter_map(|folder| parse(&folder["uri"])).collect();
    if uris.is_empty() { parse(&params["rootUri"]).into_iter().collect() } else { uris }
}

fn server_capabilities(client: &Capabilities, languages: Languages) -> ServerCapabilities {
    let is_utf8 = client.encoding == ColumnUnit::Utf8;
    let characters = |of: fn(&Language) -> &str| {
        let all: String = languages.0.iter().map(|language| of(language)).collect();
        Some(all.char_indices().filter(|&(at, c)| all.find(c) == Some(at)).map(|(_, c)| c.into()).collect())
    };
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
        implementation_provider: Some(true.into()),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        call_hierarchy_provider: Some(true.into()),
        folding_range_provider: Some(true.into()),
        rename_provider: Some(if client.prepare_rename {
            OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            })
        } else {
            OneOf::Left(true)
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: characters(|language| language.completion_triggers),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: characters(|language| language.signature_triggers),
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
