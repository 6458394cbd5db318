//! From a circularity to its explanation and its remedy.

use serde_json::{Value, json};

use super::{URI, hover_text, opened};
use crate::assert_contains;
use crate::support::client::{Client, position, range};

const PHILOSOPHERS: &str = include_str!("../../../examples/philosophers.lam");
const BANK: &str = "pay(x, y) = (x, y)\nmain = pay(a, b) & pay(b, a)\n";

fn start(experimental: Value, text: &str) -> Client {
    let actions = json!({ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } });
    let capabilities = json!({ "textDocument": { "codeAction": actions }, "experimental": experimental });
    let mut client = Client::start_with(json!({ "capabilities": capabilities }));
    assert_eq!(opened(&mut client, URI, text).state, "circular");
    client
}

#[test]
fn a_philosopher_is_made_left_handed_but_only_when_asked() {
    let mut client = start(json!({ "lamStatus": true }), PHILOSOPHERS);
    let red = (PHILOSOPHERS.lines().count() - 1, "main = ".len());
    let mut actions = |context: Value| {
        let params = json!({ "textDocument": { "uri": URI }, "range": range(red, red), "context": context });
        client.request("textDocument/codeAction", params)
    };
    assert_eq!(actions(json!({ "diagnostics": [], "triggerKind": 2 })), json!([]));
    let fixes = actions(json!({ "diagnostics": [], "triggerKind": 1 }));
    assert_eq!(actions(json!({ "diagnostics": [] })), fixes);

    let is_last_seat = |fix: &&Value| fix["title"].to_string().contains("`philosopher(fork, first)`");
    let fix = fixes.as_array().unwrap().iter().find(is_last_seat).unwrap();
    let edits = fix["edit"]["changes"][URI].as_array().unwrap().iter().rev();
    let changes: Vec<_> =
        edits.map(|edit| json!({ "range": edit["range"], "text": edit["newText"] })).collect();
    client.change(URI, &changes);
    assert_eq!(client.outcome(URI).state, "deadlock-free");
}

#[test]
fn each_wait_has_its_number_until_the_cycle_goes() {
    let mut client = start(json!({ "lamStatus": true }), BANK);
    let marks = |client: &mut Client| {
        let params = json!({ "textDocument": { "uri": URI }, "range": range((0, 0), (2, 0)) });
        let hints = client.request("textDocument/inlayHint", params);
        let waits = hints.as_array().unwrap().iter().filter(|hint| hint["label"] != "new");
        json!(waits.map(|hint| [&hint["position"], &hint["tooltip"]]).collect::<Vec<_>>())
    };
    let expected = [((0, 18), "waits 1, 2"), ((1, 16), "wait 1"), ((1, 28), "wait 2")];
    let expected = expected.map(|(at, waits)| json!([position(at), format!("{waits} of a → b → a")]));
    assert_eq!(marks(&mut client), json!(expected));
    assert!(hover_text(&mut client, URI, (1, 20)).starts_with("This call makes wait 2 of a → b → a"));

    client.edit(URI, (1, 17), (1, 18), "+");
    client.outcome(URI);
    assert_eq!(marks(&mut client), json!([]));
    assert_contains(&hover_text(&mut client, URI, (1, 20)), "Deadlock-free");
}

#[test]
fn a_circular_lens_opens_the_picture_in_a_client_that_has_one() {
    let commands = |experimental: Value| {
        let params = json!({ "textDocument": { "uri": URI } });
        let lenses =
            start(experimental, &format!("{BANK}idle() = 0")).request("textDocument/codeLens", params);
        [1, 2].map(|index| lenses[index]["command"].clone())
    };
    let free = json!({ "title": "deadlock-free", "command": "" });
    assert_eq!(
        commands(json!({ "lamStatus": true })),
        [json!({ "title": "⛔ circular", "command": "" }), free.clone()]
    );
    let arguments = json!([URI, position((1, 7))]);
    let opening = json!({ "title": "⛔ circular · show the cycle", "command": "lam.showGraph", "arguments": arguments });
    assert_eq!(commands(json!({ "lamStatus": true, "lamShowGraph": true })), [opening, free]);
}
