//! While a verdict is still to come, nothing that the client shows may look clean.

use serde_json::{Value, json};

use super::long_work::{ENDLESS, editor_with_budget, hard_program, set_budget};
use super::{URI, opened};
use crate::support::client::Client;
use crate::support::server::PATIENCE;
use crate::{BANK, FACTORIAL};

fn is_pending_list(message: &Value) -> bool {
    message["params"]["diagnostics"].to_string().contains("no verdict yet")
}

fn is_running(message: &Value) -> bool {
    message["method"] == "lam/status" && message["params"]["state"] == "running"
}

fn assert_pending(mut client: Client, version: i32) {
    client.take(|message| is_pending_list(message) && message["params"]["version"] == version);
    client.take(|message| is_running(message) && message["params"]["version"] == version);
    end(client);
}

fn end(mut client: Client) {
    client.shut_down();
    client.skip_reports(URI);
}

#[test]
fn a_slow_first_analysis_is_announced() {
    let mut client = Client::start_with(editor_with_budget(ENDLESS));
    client.open(URI, &hard_program());
    assert_pending(client, 1);
}

#[test]
fn a_list_without_errors_is_replaced() {
    for (text, shown) in [(FACTORIAL, 0), ("stuck(x) = (x, x)\nmain = 0", 2)] {
        let mut client = Client::start_with(editor_with_budget(ENDLESS));
        let before = opened(&mut client, URI, text);
        assert_eq!((before.state.as_str(), before.diagnostics.len()), ("deadlock-free", shown));
        client.change(URI, &[json!({ "text": hard_program() })]);
        assert_pending(client, 2);
    }
}

#[test]
fn a_slow_analysis_after_a_change_of_budget_is_announced() {
    let mut client = Client::start_with(editor_with_budget(1));
    assert_eq!(opened(&mut client, URI, &hard_program()).state, "undecided");
    set_budget(&mut client, json!(ENDLESS));
    assert_pending(client, 1);
}

#[test]
fn typing_that_cancels_every_analysis_does_not_hold_back_the_announcement() {
    let mut client = Client::start_with(editor_with_budget(ENDLESS));
    opened(&mut client, URI, FACTORIAL);
    client.change(URI, &[json!({ "text": hard_program() })]);
    let start = std::time::Instant::now();
    while !(client.has_unread(is_pending_list) && client.has_unread(is_running)) {
        assert!(start.elapsed() < PATIENCE, "the clean result still stands");
        client.edit(URI, (0, 0), (0, 0), " ");
        // This request does not wait for the analysis, so the next edit follows at once.
        client.request("textDocument/foldingRange", json!({ "textDocument": { "uri": URI } }));
    }
    end(client);
}

#[test]
fn cycles_stay_on_the_screen_meanwhile() {
    let mut client = Client::start_with(editor_with_budget(ENDLESS));
    opened(&mut client, URI, BANK);
    client.change(URI, &[json!({ "text": hard_program() })]);
    client.take(is_running);
    // A hover is answered only after the analysis has been found slow.
    client.hover(URI, (0, 0));
    assert!(!client.has_unread(|message| message["method"] == "textDocument/publishDiagnostics"));
    end(client);
}
