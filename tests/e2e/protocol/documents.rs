//! URIs, languages, the life of a document, and what a client can do without.

use serde_json::{Value, json};

use super::{URI, assert_serving, hover_text, opened};
use crate::support::client::{Client, at};
use crate::{BANK, BANK_CONTRACTS, FACTORIAL, assert_contains, codes};

#[test]
fn answers_use_the_clients_spelling_of_a_uri() {
    let mut client = Client::start();
    for uri in [
        "untitled:Untitled-1",
        "file:///my%20project/caf%C3%A9.lam",
        "file:///lower%20case/caf%c3%a9.lam",
        "file:///not encoded/café.lam",
        "file:///c%3A/Users/a.lam",
        "file:///C:/Program%20Files/a.lam",
        "file://Server/share/../a.lam",
        "vscode-vfs://workspace/a.lam?ref=main",
    ] {
        let outcome = opened(&mut client, uri, BANK);
        assert_eq!(outcome.diagnostics[0]["relatedInformation"][0]["location"]["uri"], uri);
        assert_contains(&hover_text(&mut client, uri, (0, 0)), "transfer");
        client.edit(uri, (1, 21), (1, 38), "");
        assert_eq!(client.outcome(uri).state, "deadlock-free");
        client.close(uri);
    }
}

#[test]
fn the_language_id_decides_and_then_the_extension() {
    let mut client = Client::start();
    for (uri, language, text) in [
        ("untitled:one", "abs-contracts", BANK_CONTRACTS),
        ("file:///b.contracts", "lam", BANK),
        ("file:///c.contracts", "plaintext", BANK_CONTRACTS),
        ("file:///d.txt", "", BANK),
    ] {
        client.open_as(uri, language, text);
        assert_eq!(client.outcome(uri).state, "circular", "{uri} as {language:?}");
    }
}

#[test]
fn diagnostics_are_published_even_when_unchanged() {
    let mut client = Client::start();
    let before = opened(&mut client, URI, BANK);
    for text in ["// A comment.", ""] {
        client.edit(URI, (2, 0), (2, 0), text);
        assert_eq!(client.outcome(URI).diagnostics, before.diagnostics);
    }
}

#[test]
fn a_closed_document_is_forgotten_and_can_be_opened_again() {
    let mut client = Client::start();
    opened(&mut client, URI, BANK);
    client.close(URI);
    assert_eq!(client.try_request("textDocument/hover", at(URI, (0, 0))).unwrap_or_default(), Value::Null);
    assert_eq!(opened(&mut client, URI, FACTORIAL).state, "deadlock-free");
}

#[test]
fn messages_about_an_unopened_document_do_no_harm() {
    let mut client = Client::start();
    client.edit(URI, (0, 0), (0, 0), BANK);
    client.notify("textDocument/didSave", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(client.try_request("textDocument/hover", at(URI, (0, 0))).unwrap_or_default(), Value::Null);
    assert_serving(&mut client);
}

#[test]
fn a_client_with_no_capabilities_gets_plain_text() {
    let mut client = Client::start_with(json!({ "capabilities": {} }));
    client.open(URI, &format!("{BANK}_swap_(x, y) = _swap_(y, x)\n"));
    let diagnostics = client.published_with(URI, "circularity");
    assert_eq!(codes(&diagnostics), ["circularity", "unused-function"]);
    assert!(
        diagnostics
            .iter()
            .all(|diagnostic| diagnostic["relatedInformation"].is_null() && diagnostic["tags"].is_null())
    );
    for part in ["possible deadlock: a → b → a", "a waits for b", "b waits for a"] {
        assert_contains(&diagnostics[0]["message"].as_str().unwrap().replace('`', ""), part);
    }

    assert_ne!(client.hover(URI, (2, 0))["contents"]["kind"], "markdown");
    let text = hover_text(&mut client, URI, (2, 0));
    assert_contains(&text.to_lowercase(), "mutation ⟨2, 1⟩");
    assert!(["```", "**", "\\"].iter().all(|markup| !text.contains(markup)), "{text}");
}
