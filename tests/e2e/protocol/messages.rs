//! Messages that are malformed, oversized or unusual.

use serde_json::{Value, json};

use super::{URI, assert_serving, opened};
use crate::support::client::{Client, at};
use crate::{BANK, codes};

const PARSE_ERROR: i64 = -32700;
const INVALID_REQUEST: i64 = -32600;
const METHOD_NOT_FOUND: i64 = -32601;
const INVALID_PARAMS: i64 = -32602;

fn next_error(client: &mut Client) -> i64 {
    client.take(|message| message["error"].is_object()).body["error"]["code"].as_i64().unwrap()
}

#[test]
fn a_malformed_body_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::start();
    let deep = "[".repeat(1_000_000);
    for (body, code) in [
        (&br#"{"jsonrpc": "2.0", "id": 1, "#[..], PARSE_ERROR),
        (b"", PARSE_ERROR),
        (b"\xff\xfe", PARSE_ERROR),
        (deep.as_bytes(), PARSE_ERROR),
        (b"42", INVALID_REQUEST),
        (b"[]", INVALID_REQUEST),
        (br#"{"jsonrpc": "2.0", "id": 90, "method": 7}"#, INVALID_REQUEST),
    ] {
        client.server.write_frame(body);
        assert_eq!(next_error(&mut client), code, "{:.60}", String::from_utf8_lossy(body));
    }
    assert_serving(&mut client);
}

#[test]
fn a_malformed_header_gets_an_error_and_the_server_goes_on() {
    for frame in
        ["Content-Length: many\r\n\r\n", "Content-Type: text/plain\r\n\r\n", "Content-Length: -2\r\n\r\n{}"]
    {
        let mut client = Client::start();
        client.server.write(frame.as_bytes());
        assert_serving(&mut client);
        assert!([PARSE_ERROR, INVALID_REQUEST].contains(&next_error(&mut client)), "{frame:?}");
    }
}

#[test]
fn wrong_methods_and_parameters_get_their_errors() {
    let mut client = Client::start();
    assert_eq!(client.try_request("lam/unknown", json!({})).unwrap_err()["code"], METHOD_NOT_FOUND);
    let error = client.try_request("textDocument/hover", json!({ "position": "here" })).unwrap_err();
    assert_eq!(error["code"], INVALID_PARAMS);

    // None of these can be answered.
    client.notify("$/unknown", json!({}));
    client.notify("$/cancelRequest", json!({ "id": 12345 }));
    client.send(json!({ "id": 12345, "result": null }));
    assert_serving(&mut client);
}

#[test]
fn headers_may_have_any_case_and_frames_may_arrive_in_pieces() {
    let mut client = Client::start();
    opened(&mut client, URI, BANK);
    let body =
        json!({ "jsonrpc": "2.0", "id": "é", "method": "textDocument/hover", "params": at(URI, (0, 0)) })
            .to_string();
    let kind = "Content-Type: application/vscode-jsonrpc; charset=utf-8";
    for byte in format!("{kind}\r\ncontent-length: {}\r\n\r\n{body}", body.len()).bytes() {
        client.server.write(&[byte]);
    }
    assert!(client.take(|message| message["id"] == "é").body["result"].is_object());
}

#[test]
fn half_a_surrogate_pair_in_the_text_keeps_the_document_in_step() {
    let mut client = Client::start();
    client.open(URI, "");
    client.outcome(URI);
    let document = json!({ "uri": URI, "version": 1 });
    let params =
        json!({ "textDocument": document, "contentChanges": [{ "text": "/* HALF */ main = (a, b)" }] });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params });
    client.server.write_frame(message.to_string().replace("HALF", r"\ud83d").as_bytes());
    client.edit(URI, (0, 19), (0, 20), "a");
    assert_eq!(client.outcome(URI).state, "circular");
}

#[test]
fn an_oversized_message_is_refused_without_room_being_made_for_it() {
    let mut client = Client::start();
    client.server.write(b"Content-Length: 1000000000000000\r\n\r\n{");
    client.server.close_input();
    assert!(client.wait_for_end().code().is_some());
    assert!([PARSE_ERROR, INVALID_REQUEST].contains(&next_error(&mut client)));
}

#[test]
fn a_document_past_a_limit_gets_a_limit_error() {
    let mut client = Client::start();
    for text in [" ".repeat((64 << 20) + 1), format!("main = {}", "(".repeat(1_000_000))] {
        let outcome = opened(&mut client, URI, &text);
        assert_eq!((outcome.state.as_str(), codes(&outcome.diagnostics)), ("invalid", vec!["limit"]));
        client.change(URI, &[json!({ "text": BANK })]);
        assert_eq!(client.outcome(URI).state, "circular");
        client.close(URI);
    }
}

#[test]
fn shutdown_works_with_or_without_parameters_and_ends_the_service() {
    for shutdown in
        [json!({ "id": 50, "method": "shutdown" }), json!({ "id": 50, "method": "shutdown", "params": null })]
    {
        let mut client = Client::start();
        client.send(shutdown);
        assert_eq!(client.answer(50), Ok(Value::Null));
        assert_eq!(
            client.try_request("textDocument/hover", at(URI, (0, 0))).unwrap_err()["code"],
            INVALID_REQUEST
        );
        client.notify("exit", Value::Null);
        assert_eq!(client.wait_for_end().code(), Some(0));
    }
}
