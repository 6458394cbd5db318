//! What a client may say about itself at the start.

use serde_json::{Value, json};

use super::{URI, assert_serving, opened};
use crate::support::client::{Client, at, modern_editor};
use crate::{BANK, assert_contains};

fn odd_shapes() -> [Value; 9] {
    [
        Value::Null,
        json!(true),
        json!(-1),
        json!(1e30),
        json!("compact"),
        json!([]),
        json!([null, 7, "new", {}]),
        json!({}),
        json!({ "valueSet": ["new"], "uri": 7, "name": [] }),
    ]
}

/// Starts a server with one value changed, and checks that the other capabilities still count.
fn assert_accepted(path: &str, value: Value) {
    let mut editor = modern_editor();
    *path.split('.').fold(&mut editor, |parent, key| &mut parent[key]) = value;
    let outcome = opened(&mut Client::start_with(editor), URI, BANK);
    assert!(outcome.diagnostics[0]["relatedInformation"].is_array(), "{path}");
}

#[test]
fn capabilities_that_the_library_does_not_know_are_accepted() {
    for (capability, value) in [
        (
            "semanticTokens",
            json!({ "requests": { "range": {} }, "tokenTypes": [], "tokenModifiers": [], "formats": [] }),
        ),
        ("semanticTokens", json!({ "dynamicRegistration": false })),
        ("foldingRange.foldingRangeKind.valueSet", json!(["comment", "banner"])),
        ("hover.contentFormat", json!(["asciidoc"])),
    ] {
        assert_accepted(&format!("capabilities.textDocument.{capability}"), value);
    }
}

#[test]
fn a_field_of_any_shape_is_accepted() {
    let fields = "trace processId rootUri rootPath workspaceFolders clientInfo locale initializationOptions \
        capabilities.workspace capabilities.window capabilities.general.positionEncodings \
        capabilities.textDocument.hover.contentFormat capabilities.textDocument.foldingRange.rangeLimit \
        capabilities.textDocument.publishDiagnostics.tagSupport";
    for path in fields.split(' ') {
        odd_shapes().into_iter().for_each(|value| assert_accepted(path, value));
    }
}

#[test]
fn a_client_may_say_nothing_usable_at_all() {
    for params in odd_shapes().into_iter().flat_map(|shape| [json!({ "capabilities": shape }), shape]) {
        let mut client = Client::start_with(params);
        client.open(URI, BANK);
        client.published_with(URI, "circularity");
    }
}

#[test]
fn the_first_known_format_is_used() {
    for (formats, is_markdown) in [
        (json!(["plaintext", "markdown"]), false),
        (json!(["markdown", "plaintext"]), true),
        (json!(["asciidoc", "markdown"]), true),
        (json!(["asciidoc"]), false),
    ] {
        let mut editor = modern_editor();
        editor["capabilities"]["textDocument"] = json!({
            "hover": { "contentFormat": formats },
            "completion": { "completionItem": { "documentationFormat": formats } },
            "signatureHelp": { "signatureInformation": { "documentationFormat": formats } },
        });
        let mut client = Client::start_with(editor);
        opened(&mut client, URI, "// Takes both.\ntake(x, y) = 0\nmain = take(a, b)");
        for documentation in [
            &client.hover(URI, (1, 0))["contents"],
            &client.request("textDocument/completion", at(URI, (2, 9)))["items"][0]["documentation"],
            &client.request("textDocument/signatureHelp", at(URI, (2, 12)))["signatures"][0]["documentation"],
        ] {
            assert_contains(&documentation.to_string(), "Takes both");
            assert_eq!(documentation["kind"] == "markdown", is_markdown, "{formats}: {documentation}");
        }
    }
}

#[test]
fn the_first_known_encoding_is_used() {
    for (encodings, chosen) in [
        (json!(["utf-16", "utf-8"]), "utf-16"),
        (json!(["utf-32", "utf-8", "utf-16"]), "utf-8"),
        (json!(["utf-32"]), "utf-16"),
    ] {
        let mut editor = modern_editor();
        editor["capabilities"]["general"] = json!({ "positionEncodings": encodings });
        let mut client = Client::start_with(editor);
        assert_eq!(client.offered["positionEncoding"], chosen);
        assert_serving(&mut client);
    }
}
