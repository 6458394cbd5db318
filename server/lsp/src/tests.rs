//! Panics, which the real binary gives no way to cause. All else is tested end to end.

use std::io::{BufRead, BufReader, PipeReader, PipeWriter, Read, Write, pipe};

use serde_json::{Value, json};

const URI: &str = "file:///a.lam";

struct Editor(PipeWriter, BufReader<PipeReader>);

impl Editor {
    fn with_open(text: &str) -> Self {
        let ((input, to_server), (from_server, output)) = (pipe().unwrap(), pipe().unwrap());
        std::thread::spawn(|| crate::serve(BufReader::new(input), output));
        let mut editor = Self(to_server, BufReader::new(from_server));
        editor.send(json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }));
        editor.receive();
        let document = json!({ "uri": URI, "languageId": "lam", "version": 1, "text": text });
        editor.send(json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }));
        editor
    }

    fn send(&mut self, message: Value) {
        write!(self.0, "Content-Length: {}\r\n\r\n{message}", message.to_string().len()).unwrap();
    }

    fn receive(&mut self) -> Value {
        let header: String = self.1.by_ref().lines().take(2).map(|line| line.unwrap()).collect();
        let length = header.trim_start_matches("Content-Length: ").parse().unwrap();
        serde_json::from_reader(self.1.by_ref().take(length)).unwrap()
    }

    /// Skips the note that the verdict is still to come, which has no code.
    fn first_diagnostic(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()["params"]["diagnostics"][0].take())
            .find(|diagnostic| diagnostic.is_null() || diagnostic["code"].is_string())
            .unwrap()
    }
}

#[test]
fn a_panic_in_a_request_is_its_answer() {
    let mut editor = Editor::with_open("main = (a, a)");
    editor.first_diagnostic();
    editor.send(json!({ "id": 1, "method": "test/panic", "params": { "uri": URI } }));
    assert_eq!(
        editor.receive()["error"],
        json!({ "code": -32603, "message": "internal error in lam: asked for in a request" })
    );

    let at = json!({ "textDocument": { "uri": URI }, "position": { "line": 0, "character": 0 } });
    editor.send(json!({ "id": 2, "method": "textDocument/hover", "params": at }));
    assert!(editor.receive()["result"].to_string().contains("Circular"));
}

#[test]
fn a_panic_in_an_analysis_is_reported_and_the_next_edit_recovers() {
    let mut editor = Editor::with_open("main = (a, a) // panic");
    let diagnostic = editor.first_diagnostic();
    assert_eq!(diagnostic["code"], "undecided");
    assert!(
        diagnostic["message"].as_str().unwrap().ends_with("internal error in lam: asked for in the text")
    );

    let range = json!({ "start": { "line": 0, "character": 13 }, "end": { "line": 1, "character": 0 } });
    let change = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [{ "range": range, "text": "" }] });
    editor.send(json!({ "method": "textDocument/didChange", "params": change }));
    assert_eq!(editor.first_diagnostic()["code"], "circularity");
}
