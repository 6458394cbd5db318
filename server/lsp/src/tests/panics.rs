use serde_json::json;

use super::editor::Editor;

const URI: &str = "file:///a.lam";

#[test]
fn a_panic_in_a_request_is_its_answer() {
    let mut editor = Editor::start();
    editor.open(URI, "main = (a, a)");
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
    let mut editor = Editor::start();
    editor.open(URI, "main = (a, a) // panic");
    let diagnostic = editor.first_diagnostic();
    assert_eq!(diagnostic["code"], "undecided");
    let message = diagnostic["message"].as_str().unwrap();
    assert!(
        message.contains("internal error in lam: asked for in the text\nhelp: this is a bug"),
        "{message}"
    );

    let range = json!({ "start": { "line": 0, "character": 13 }, "end": { "line": 1, "character": 0 } });
    let change = json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": [{ "range": range, "text": "" }] });
    editor.send(json!({ "method": "textDocument/didChange", "params": change }));
    assert_eq!(editor.first_diagnostic()["code"], "circularity");
}
