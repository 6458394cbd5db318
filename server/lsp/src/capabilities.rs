//! What the client has said that it can do.

use lam_base::ColumnUnit;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{DiagnosticTag, MarkupKind};

#[derive(Debug)]
pub(crate) struct Capabilities {
    pub encoding: ColumnUnit,
    pub hover_format: MarkupKind,
    pub completion_format: MarkupKind,
    pub signature_format: MarkupKind,
    pub related_information: bool,
    pub unnecessary_tag: bool,
    pub definition_links: bool,
    pub nested_symbols: bool,
    pub prepare_rename: bool,
    pub snippets: bool,
    pub parameter_offsets: bool,
    pub token_deltas: bool,
    pub code_action_literals: bool,
    pub preferred_actions: bool,
    pub folding_limit: Option<usize>,
    pub versioned_edits: bool,
    pub configuration_requests: bool,
    pub lens_refresh: bool,
    pub hint_refresh: bool,
    pub progress: bool,
    /// Whether the client wants `lam/status`.
    pub status: bool,
    /// Whether the client has the command `lam.showGraph`.
    pub show_graph: bool,
}

impl Capabilities {
    /// A capability of an unexpected shape counts as absent, and does not affect the others.
    pub(crate) fn read(client: &Value) -> Self {
        let (document, workspace) = (&client["textDocument"], &client["workspace"]);
        let (diagnostics, actions) = (&document["publishDiagnostics"], &document["codeAction"]);
        let completion = &document["completion"]["completionItem"];
        let signature = &document["signatureHelp"]["signatureInformation"];
        Self {
            encoding: preferred_encoding(&client["general"]["positionEncodings"]),
            hover_format: preferred_format(&document["hover"]["contentFormat"]),
            completion_format: preferred_format(&completion["documentationFormat"]),
            signature_format: preferred_format(&signature["documentationFormat"]),
            related_information: diagnostics["relatedInformation"] == true,
            unnecessary_tag: items(&diagnostics["tagSupport"]["valueSet"])
                .contains(&json!(DiagnosticTag::UNNECESSARY)),
            definition_links: document["definition"]["linkSupport"] == true,
            nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            prepare_rename: document["rename"]["prepareSupport"] == true,
            snippets: completion["snippetSupport"] == true,
            parameter_offsets: signature["parameterInformation"]["labelOffsetSupport"] == true,
            token_deltas: document["semanticTokens"]["requests"]["full"]["delta"] == true,
            code_action_literals: actions["codeActionLiteralSupport"].is_object(),
            preferred_actions: actions["isPreferredSupport"] == true,
            folding_limit: document["foldingRange"]["rangeLimit"].as_u64().and_then(|n| n.try_into().ok()),
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            configuration_requests: workspace["configuration"] == true,
            lens_refresh: workspace["codeLens"]["refreshSupport"] == true,
            hint_refresh: workspace["inlayHint"]["refreshSupport"] == true,
            progress: client["window"]["workDoneProgress"] == true,
            status: client["experimental"]["lamStatus"] == true,
            show_graph: client["experimental"]["lamShowGraph"] == true,
        }
    }
}

/// The client lists its formats in order of preference.
fn preferred_format(formats: &Value) -> MarkupKind {
    let known = |format: &Value| match format.as_str()? {
        "markdown" => Some(MarkupKind::Markdown),
        "plaintext" => Some(MarkupKind::PlainText),
        _ => None,
    };
    items(formats).iter().find_map(known).unwrap_or(MarkupKind::PlainText)
}

/// Every client must support UTF-16, whether it lists it or not.
fn preferred_encoding(encodings: &Value) -> ColumnUnit {
    let known = |encoding: &Value| match encoding.as_str()? {
        "utf-8" => Some(ColumnUnit::Utf8),
        "utf-16" => Some(ColumnUnit::Utf16),
        _ => None,
    };
    items(encodings).iter().find_map(known).unwrap_or(ColumnUnit::Utf16)
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}
