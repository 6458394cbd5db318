//! What goes on while an analysis runs. With the budget used here it would never end by itself,
//! so a test that gets an answer has shown that the answer did not wait for it.

use serde_json::{Value, json};

use super::{URI, assert_serving, hover_text, opened};
use crate::support::client::{Client, at, modern_editor};
use crate::support::formula::Formula;
use crate::{BANK, FACTORIAL, assert_contains};

pub(super) const ENDLESS: u64 = 1 << 50;

pub(super) fn hard_program() -> String {
    format!("easy(x) = (x, y)\nmain = easy(a) & {}\n", Formula::too_hard().term())
}

pub(super) fn editor_with_budget(budget: u64) -> Value {
    let mut editor = modern_editor();
    editor["initializationOptions"] = json!({ "analysis": { "budget": budget } });
    editor
}

pub(super) fn set_budget(client: &mut Client, budget: Value) {
    let settings = json!({ "lam": { "analysis": { "budget": budget } } });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
}

fn in_mid_analysis(editor: Value) -> Client {
    let mut client = Client::start_with(editor);
    client.open(URI, &hard_program());
    client.take(|message| message["method"] == "lam/status" && message["params"]["state"] == "running");
    client
}

fn busy_client() -> Client {
    in_mid_analysis(editor_with_budget(ENDLESS))
}

/// The work has really stopped once the server uses no processor time. Only Linux lets us see that.
fn wait_until_idle(client: &Client) {
    let start = std::time::Instant::now();
    while cfg!(target_os = "linux") {
        let ticks = client.server.processor_ticks();
        std::thread::sleep(std::time::Duration::from_millis(300));
        if client.server.processor_ticks() == ticks {
            return;
        }
        assert!(start.elapsed() < crate::support::server::PATIENCE, "the analysis still runs");
    }
}

fn end(client: &mut Client) -> Option<i32> {
    let status = client.wait_for_end();
    client.skip_reports(URI);
    status.code()
}

#[test]
fn a_newer_edit_cancels_the_analysis() {
    let mut client = busy_client();
    client.change(URI, &[json!({ "text": BANK })]);
    assert_eq!(client.outcome(URI).state, "circular");
    wait_until_idle(&client);
}

#[test]
fn closing_the_document_cancels_the_analysis() {
    let mut client = busy_client();
    client.close(URI);
    wait_until_idle(&client);
    assert_serving(&mut client);
    client.skip_reports(URI);
}

#[test]
fn other_documents_are_served_meanwhile() {
    let mut client = busy_client();
    let other = "file:///project/other.lam";
    assert_eq!(opened(&mut client, other, FACTORIAL).state, "deadlock-free");
    assert_contains(&hover_text(&mut client, other, (1, 0)), "⟨3, 2⟩");
    client.skip_reports(URI);
}

#[test]
fn a_cancelled_request_is_answered() {
    let mut client = busy_client();
    let id = client.ask("textDocument/hover", at(URI, (1, 0)));
    client.notify("$/cancelRequest", json!({ "id": id }));
    match client.answer(id) {
        Ok(hover) => assert!(!hover.to_string().to_lowercase().contains("deadlock-free"), "{hover}"),
        Err(error) => assert_eq!(error["code"], -32800),
    }
    client.skip_reports(URI);
}

#[test]
fn syntax_errors_appear_meanwhile() {
    let mut client = busy_client();
    client.edit(URI, (0, 0), (0, 0), "broken(x) = (x, \n");
    client.published_with(URI, "syntax");

    client.edit(URI, (0, 0), (1, 0), "");
    let has_no_verdict = |message: &Value| {
        message["params"]["version"] == 3 && message["params"]["diagnostics"][0]["severity"] == 3
    };
    assert_contains(&client.take(has_no_verdict).body.to_string(), "still running");
    client.shut_down();
    client.skip_reports(URI);
}

#[test]
fn progress_is_shown_to_an_editor_that_can_show_it() {
    let mut editor = editor_with_budget(ENDLESS);
    editor["capabilities"]["window"] = json!({ "workDoneProgress": true });
    let mut client = in_mid_analysis(editor);
    let create = client.take(|message| message["method"] == "window/workDoneProgress/create").body;
    client.send(json!({ "id": create["id"], "result": null }));
    let next_progress = |client: &mut Client| {
        let mut params = client.take(|message| message["method"] == "$/progress").body["params"].take();
        assert_eq!(params["token"], create["params"]["token"]);
        params["value"].take()
    };
    let begin = next_progress(&mut client);
    assert!(begin["kind"] == "begin" && begin["title"].is_string(), "{begin}");

    client.close(URI);
    let last =
        std::iter::repeat_with(|| next_progress(&mut client)).find(|progress| progress["kind"] != "report");
    assert_eq!(last.unwrap()["kind"], "end");
    client.skip_reports(URI);
}

#[test]
fn a_late_answer_to_a_request_for_progress_does_no_harm() {
    let mut editor = editor_with_budget(ENDLESS);
    editor["capabilities"]["window"] = json!({ "workDoneProgress": true });
    let mut client = in_mid_analysis(editor);
    let create = client.take(|message| message["method"] == "window/workDoneProgress/create").body;
    client.close(URI);
    wait_until_idle(&client);
    client.send(json!({ "id": create["id"], "error": { "code": -32603, "message": "too late" } }));
    assert!(client.try_request("lam/unknown", json!({})).is_err());
    client.skip_reports(URI);
}

#[test]
fn a_new_budget_applies_to_open_documents() {
    let mut client = busy_client();
    set_budget(&mut client, json!(1000));
    let outcome = client.outcome(URI);
    assert_eq!(
        (outcome.state.as_str(), crate::codes(&outcome.diagnostics)),
        ("undecided", vec!["undecided"])
    );
    client.change(URI, &[json!({ "text": crate::support::workloads::choices(1000, false) })]);
    assert_eq!(client.outcome(URI).state, "undecided");

    set_budget(&mut client, Value::Null);
    assert_eq!(client.outcome(URI).state, "deadlock-free");
}

#[test]
fn the_process_ends_on_exit() {
    let mut client = busy_client();
    client.shut_down();
    client.skip_reports(URI);

    let mut client = busy_client();
    client.send(json!({ "method": "exit" }));
    assert_eq!(end(&mut client), Some(1), "the protocol asks for 1 when there was no shutdown");
}

#[test]
fn the_process_ends_with_its_input() {
    for last_words in ["", "Content-Length: 100\r\n\r\n{"] {
        let mut client = busy_client();
        client.server.write(last_words.as_bytes());
        client.server.close_input();
        assert!(end(&mut client).is_some());
    }
}

#[test]
#[cfg(unix)]
fn the_process_ends_when_the_editor_is_gone() {
    // `cat` stands for the editor. It ends when its input closes, so it cannot outlive a failed test.
    let mut stand_in = std::process::Command::new("cat").stdin(std::process::Stdio::piped()).spawn().unwrap();
    let mut editor = editor_with_budget(ENDLESS);
    editor["processId"] = json!(stand_in.id());
    let mut client = in_mid_analysis(editor);
    assert_serving(&mut client);
    stand_in.wait().unwrap();
    assert!(end(&mut client).is_some());
}
