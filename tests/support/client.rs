//! An editor, as the server sees one. It fails on any message that nobody read.

use std::collections::HashMap;
use std::process::ExitStatus;
use std::time::Instant;

use serde_json::{Value, json};

use super::server::{Message, Server};

const PUBLISH: &str = "textDocument/publishDiagnostics";
const STATUS: &str = "lam/status";

/// A line and a character, both from 0.
pub(crate) type Position = (usize, usize);

/// The server's last word on one version of a document.
#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) state: String,
    pub(crate) diagnostics: Vec<Value>,
    pub(crate) published: Instant,
}

pub(crate) struct Client {
    pub(crate) server: Server,
    /// What the server answered to `initialize`.
    pub(crate) offered: Value,
    unread: Vec<Message>,
    last_id: u64,
    sent_versions: HashMap<String, i64>,
    published_versions: HashMap<String, i64>,
    ended: bool,
}

/// The parameters of `initialize` for an editor with Markdown, related information and `lam/status`.
pub(crate) fn modern_editor() -> Value {
    json!({
        "capabilities": {
            "textDocument": {
                "hover": { "contentFormat": ["markdown", "plaintext"] },
                "publishDiagnostics": {
                    "relatedInformation": true,
                    "versionSupport": true,
                    "tagSupport": { "valueSet": [1, 2] },
                },
            },
            "experimental": { "lamStatus": true },
        },
    })
}

pub(crate) fn position((line, character): Position) -> Value {
    json!({ "line": line, "character": character })
}

pub(crate) fn range(start: Position, end: Position) -> Value {
    json!({ "start": position(start), "end": position(end) })
}

pub(crate) fn replacement(start: Position, end: Position, text: &str) -> Value {
    json!({ "range": range(start, end), "text": text })
}

/// The parameters of a request about one place.
pub(crate) fn at(uri: &str, place: Position) -> Value {
    json!({ "textDocument": { "uri": uri }, "position": position(place) })
}

impl Client {
    pub(crate) fn start() -> Self {
        Self::start_with(modern_editor())
    }

    pub(crate) fn start_with(initialize: Value) -> Self {
        let mut client = Self {
            server: Server::spawn(),
            offered: Value::Null,
            unread: Vec::new(),
            last_id: 0,
            sent_versions: HashMap::new(),
            published_versions: HashMap::new(),
            ended: false,
        };
        client.offered = client.request("initialize", initialize)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub(crate) fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        self.server.write_frame(message.to_string().as_bytes());
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    /// Sends a request without waiting, and gives its id.
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.send(json!({ "id": self.last_id, "method": method, "params": params }));
        self.last_id
    }

    /// The result of a request, or its error.
    pub(crate) fn answer(&mut self, id: u64) -> Result<Value, Value> {
        let mut response = self.take(|message| message["id"] == id && message["method"].is_null()).body;
        if response["error"].is_null() {
            Ok(response["result"].take())
        } else {
            Err(response["error"].take())
        }
    }

    pub(crate) fn try_request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        let id = self.ask(method, params);
        self.answer(id)
    }

    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        self.try_request(method, params).unwrap_or_else(|error| panic!("{method} failed: {error}"))
    }

    pub(crate) fn hover(&mut self, uri: &str, place: Position) -> Value {
        self.request("textDocument/hover", at(uri, place))
    }

    pub(crate) fn open(&mut self, uri: &str, text: &str) {
        self.open_as(uri, if uri.ends_with(".contracts") { "abs-contracts" } else { "lam" }, text);
    }

    pub(crate) fn open_as(&mut self, uri: &str, language: &str, text: &str) {
        let version = self.next_version(uri);
        let document = json!({ "uri": uri, "languageId": language, "version": version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(crate) fn change(&mut self, uri: &str, changes: &[Value]) {
        let document = json!({ "uri": uri, "version": self.next_version(uri) });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    pub(crate) fn edit(&mut self, uri: &str, start: Position, end: Position, text: &str) {
        self.change(uri, &[replacement(start, end, text)]);
    }

    /// Closes a document, and waits until its diagnostics are cleared.
    pub(crate) fn close(&mut self, uri: &str) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
        self.take(|message| is_about(message, PUBLISH, uri) && message["params"]["diagnostics"] == json!([]));
    }

    /// Waits for the verdict on the newest version. Whatever came earlier about the document counts as read.
    pub(crate) fn outcome(&mut self, uri: &str) -> Outcome {
        let version = self.sent_versions[uri];
        let status = self.take(|message| is_verdict(message, uri, version)).body;
        let is_current =
            |message: &Value| is_about(message, PUBLISH, uri) && message["params"]["version"] == version;
        let mut last = self.take(is_current);
        while self.has_unread(is_current) {
            last = self.take(is_current);
        }
        self.skip_reports(uri);
        Outcome {
            state: status["params"]["state"].as_str().expect("a state").to_owned(),
            diagnostics: diagnostics_of(last.body),
            published: last.arrived,
        }
    }

    /// Whether `outcome` would find a verdict among the messages received so far.
    pub(crate) fn has_outcome(&self, uri: &str) -> bool {
        self.has_unread(|message| is_verdict(message, uri, self.sent_versions[uri]))
    }

    /// Waits for diagnostics of the newest version that hold one with this code, verdict or not.
    pub(crate) fn published_with(&mut self, uri: &str, code: &str) -> Vec<Value> {
        let version = self.sent_versions[uri];
        loop {
            let message = self.take(|message| is_about(message, PUBLISH, uri)).body;
            let is_current = message["params"]["version"] == version;
            let diagnostics = diagnostics_of(message);
            if is_current && diagnostics.iter().any(|diagnostic| diagnostic["code"] == code) {
                return diagnostics;
            }
        }
    }

    /// Counts the diagnostics and states received so far for a document as read.
    pub(crate) fn skip_reports(&mut self, uri: &str) {
        self.skip(|message| is_about(message, PUBLISH, uri) || is_about(message, STATUS, uri));
    }

    /// Counts some of the messages received so far as read.
    pub(crate) fn skip(&mut self, unwanted: impl Fn(&Value) -> bool) {
        self.unread.retain(|message| !unwanted(&message.body));
    }

    pub(crate) fn has_unread(&self, wanted: impl Fn(&Value) -> bool) -> bool {
        self.unread.iter().any(|message| wanted(&message.body))
    }

    /// Waits for the first message that is wanted. The others stay unread.
    pub(crate) fn take(&mut self, wanted: impl Fn(&Value) -> bool) -> Message {
        loop {
            if let Some(index) = self.unread.iter().position(|message| wanted(&message.body)) {
                return self.unread.remove(index);
            }
            assert!(self.receive(), "the server ended early; unread: {:#?}", self.unread);
        }
    }

    /// Waits for the process to end by itself, and collects its last messages.
    pub(crate) fn wait_for_end(&mut self) -> ExitStatus {
        self.ended = true;
        let status = self.server.wait();
        while self.receive() {}
        status
    }

    /// Ends the session in good order, with standard input still open.
    pub(crate) fn shut_down(&mut self) {
        self.request("shutdown", Value::Null);
        self.send(json!({ "method": "exit" }));
        assert_eq!(self.wait_for_end().code(), Some(0));
    }

    fn receive(&mut self) -> bool {
        let Some(message) = self.server.read() else { return false };
        assert_ne!(message.body.get("params"), Some(&Value::Null), "JSON-RPC forbids this: {message:?}");
        let params = &message.body["params"];
        if message.body["method"] == PUBLISH
            && let (Some(uri), Some(version)) = (params["uri"].as_str(), params["version"].as_i64())
            && let Some(newest) = self.published_versions.insert(uri.to_owned(), version)
        {
            assert!(newest <= version, "version {version} of {uri} was published after version {newest}");
        }
        self.unread.push(message);
        true
    }

    fn next_version(&mut self, uri: &str) -> i64 {
        *self.sent_versions.entry(uri.to_owned()).and_modify(|version| *version += 1).or_insert(1)
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if std::thread::panicking() {
            return;
        }
        if !self.ended {
            self.shut_down();
        }
        let log = self.server.stop();
        assert!(!log.contains("panicked"), "the server panicked:\n{log}");
        assert!(self.unread.is_empty(), "nobody read these messages: {:#?}", self.unread);
    }
}

fn is_about(message: &Value, method: &str, uri: &str) -> bool {
    message["method"] == method && message["params"]["uri"] == uri
}

fn is_verdict(message: &Value, uri: &str, version: i64) -> bool {
    let params = &message["params"];
    is_about(message, STATUS, uri) && params["version"] == version && params["state"] != "running"
}

fn diagnostics_of(mut publication: Value) -> Vec<Value> {
    serde_json::from_value(publication["params"]["diagnostics"].take()).expect("a list of diagnostics")
}
