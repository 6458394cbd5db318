//! Settings that the server asks for, and what follows when they change.

use serde_json::{Value, json};

use super::{URI, opened};
use crate::assert_contains;
use crate::support::client::{Client, modern_editor};
use crate::support::workloads::choices;

const CHANGED: &str = "workspace/didChangeConfiguration";

/// Too small for the program that these tests open.
fn tiny_budget() -> Value {
    json!({ "analysis": { "budget": 1 } })
}

fn start(workspace: Value, options: Value, verdict: &str) -> Client {
    let mut editor = modern_editor();
    editor["capabilities"]["workspace"] = workspace;
    editor["initializationOptions"] = options;
    let mut client = Client::start_with(editor);
    assert_eq!(opened(&mut client, URI, &choices(20, false)).state, verdict);
    client
}

fn answer_pull(client: &mut Client, settings: Value) {
    let request = client.take(|message| message["method"] == "workspace/configuration").body;
    assert_eq!(request["params"], json!({ "items": [{ "section": "lam" }] }));
    client.send(json!({ "id": request["id"], "result": [settings] }));
}

#[test]
fn settings_are_pulled_at_the_start_and_after_a_notification_without_any() {
    let mut client = start(json!({ "configuration": true }), Value::Null, "deadlock-free");
    for params in [json!({ "settings": null }), json!({ "settings": {} }), json!({}), Value::Null] {
        answer_pull(&mut client, tiny_budget());
        assert_eq!(client.outcome(URI).state, "undecided");

        // The user has removed the setting.
        client.notify(CHANGED, params.clone());
        answer_pull(&mut client, Value::Null);
        assert_eq!(client.outcome(URI).state, "deadlock-free");
        client.notify(CHANGED, params);
    }
    answer_pull(&mut client, json!({ "analysis": { "budget": "lots" } }));
    let warning = client.take(|message| message["method"] == "window/showMessage").body;
    assert_contains(&warning.to_string(), "lam.analysis.budget must be a number");
}

#[test]
fn an_empty_answer_leaves_the_options_from_the_start_in_force() {
    let mut client = start(json!({ "configuration": true }), tiny_budget(), "undecided");
    answer_pull(&mut client, json!({ "analysis": { "budget": null } }));
    assert_eq!(client.outcome(URI).state, "deadlock-free");
    client.notify(CHANGED, json!({ "settings": null }));
    answer_pull(&mut client, json!({}));
    assert_eq!(client.outcome(URI).state, "undecided");
}

/// The client fails at its end if it got a request that it did not read.
#[test]
fn a_client_that_cannot_be_asked_keeps_its_settings() {
    let mut client = start(json!({}), tiny_budget(), "undecided");
    client.notify(CHANGED, json!({ "settings": null }));
    client.edit(URI, (0, 0), (0, 0), "\n");
    assert_eq!(client.outcome(URI).state, "undecided");
}

#[test]
fn lenses_are_refreshed_when_the_budget_changes() {
    let is_refresh = |message: &Value| message["method"] == "workspace/codeLens/refresh";
    let mut client = start(json!({ "codeLens": { "refreshSupport": true } }), Value::Null, "deadlock-free");
    client.notify(CHANGED, json!({ "settings": { "lam": tiny_budget() } }));
    assert_eq!(client.take(is_refresh).body.get("params"), None);
    assert_eq!(client.outcome(URI).state, "undecided");
    let lenses = client.request("textDocument/codeLens", json!({ "textDocument": { "uri": URI } }));
    assert_contains(&lenses.to_string().to_lowercase(), "undecided");

    // On a busy machine either analysis can be slow, which causes another refresh.
    client.shut_down();
    client.skip(is_refresh);
}
