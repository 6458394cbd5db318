//! The editor features on an ABS program of two files, of which one is closed.

use serde_json::{Value, json};

use super::abs::{LIBRARY, Project};
use super::{hover_text, start_of};
use crate::abs_project::{ACCOUNTS, TRANSFERS, bank};
use crate::assert_contains;
use crate::support::client::{Position, at, range};

const MAIN: &str = "main.abs";

/// In `alice!transfer(bob)`, in the interface, and in `paid.get`.
const CALL: Position = (5, 12);
const SIGNATURE: Position = (2, 27);
const GET: Position = (4, 77);

fn opened(name: &str) -> Project {
    let mut project = Project::new(bank(), Value::Null);
    project.open(name);
    project
}

fn ask(project: &mut Project, method: &str, name: &str, place: Position, more: Value) -> Value {
    let mut params = at(&project.uri(name), place);
    params
        .as_object_mut()
        .unwrap()
        .extend(more.as_object().into_iter().flatten().map(|(key, value)| (key.clone(), value.clone())));
    project.client.request(method, params)
}

/// `accounts.abs:2:25`
fn place(uri: &Value, range: &Value) -> String {
    let (line, column) = start_of(range);
    format!("{}:{line}:{column}", uri.as_str().unwrap().rsplit('/').next().unwrap())
}

fn places(locations: &Value) -> Vec<String> {
    let of = |it: &Value| match it.get("targetUri") {
        Some(uri) => place(uri, &it["targetSelectionRange"]),
        None => place(&it["uri"], &it["range"]),
    };
    locations.as_array().map_or_else(|| vec![of(locations)], |all| all.iter().map(of).collect())
}

/// Each as its place and its new text.
fn edits(edit: &Value) -> Vec<String> {
    let of_file = |uri: &Value, edits: &Value| -> Vec<_> {
        edits
            .as_array()
            .unwrap()
            .iter()
            .map(|it| format!("{} {}", place(uri, &it["range"]), it["newText"].as_str().unwrap()))
            .collect()
    };
    let versioned = edit["documentChanges"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|it| of_file(&it["textDocument"]["uri"], &it["edits"]));
    let plain =
        edit["changes"].as_object().into_iter().flatten().map(|(uri, edits)| of_file(&json!(uri), edits));
    let mut all: Vec<_> = versioned.chain(plain).flatten().collect();
    all.sort();
    all
}

#[test]
fn a_call_leads_into_a_closed_file() {
    let mut project = opened(MAIN);
    let mut found = |method| places(&ask(&mut project, method, MAIN, CALL, Value::Null));
    assert_eq!(found("textDocument/definition"), ["accounts.abs:2:25"]);
    assert_eq!(found("textDocument/implementation"), ["accounts.abs:4:9"]);
    assert_eq!(
        ask(&mut project, "textDocument/documentHighlight", MAIN, CALL, Value::Null)
            .as_array()
            .unwrap()
            .len(),
        2
    );
}

#[test]
fn references_and_rename_reach_a_closed_program_that_imports_the_file() {
    let mut project = opened(LIBRARY);
    let context = json!({ "context": { "includeDeclaration": false } });
    assert_eq!(
        places(&ask(&mut project, "textDocument/references", LIBRARY, SIGNATURE, context)),
        ["main.abs:5:10", "main.abs:6:8"]
    );
    assert_eq!(
        edits(&ask(&mut project, "textDocument/rename", LIBRARY, SIGNATURE, json!({ "newName": "send" }))),
        ["accounts.abs:2:25 send", "accounts.abs:4:9 send", "main.abs:5:10 send", "main.abs:6:8 send"]
    );
    let mut params = at(&project.uri(LIBRARY), SIGNATURE);
    params["newName"] = json!("deposit");
    let refusal = project.client.try_request("textDocument/rename", params).unwrap_err();
    assert_eq!(refusal["message"], "`deposit` is already declared at line 3");
}

#[test]
fn the_call_hierarchy_goes_on_in_a_closed_file() {
    let mut project = opened(MAIN);
    let main = ask(&mut project, "textDocument/prepareCallHierarchy", MAIN, (3, 1), Value::Null)[0].clone();
    let mut calls = |way, item: &Value| {
        project.client.request(&format!("callHierarchy/{way}Calls"), json!({ "item": item }))
    };
    let transfer = calls("outgoing", &main)[1]["to"].clone();
    assert_eq!(transfer["name"], "Account.transfer");
    assert_eq!(calls("outgoing", &transfer)[0]["to"]["name"], "Account.deposit");
    let callers = calls("incoming", &transfer);
    assert_eq!(
        (&callers[0]["from"]["name"], callers[0]["fromRanges"].as_array().unwrap().len()),
        (&json!("main"), 2)
    );
}

#[test]
fn a_half_typed_call_has_completions_a_signature_and_colours() {
    let mut project = opened(MAIN);
    project.retype(MAIN, &TRANSFERS.replace("alice!transfer(bob);", "alice!"));
    let list = ask(&mut project, "textDocument/completion", MAIN, (5, 10), Value::Null);
    assert_eq!(
        list["items"].as_array().unwrap().iter().map(|item| &item["label"]).collect::<Vec<_>>(),
        ["deposit", "transfer"]
    );

    project.retype(MAIN, &TRANSFERS.replace("alice!transfer(bob);", "alice!transfer("));
    let help = ask(&mut project, "textDocument/signatureHelp", MAIN, (5, 19), Value::Null);
    assert_eq!(help["signatures"][0]["label"], "Unit transfer(Account target)");
    let tokens = ask(
        &mut project,
        "textDocument/semanticTokens/range",
        MAIN,
        (0, 0),
        json!({ "range": range((5, 0), (5, 19)) }),
    );
    assert_eq!(tokens["data"], json!([5, 4, 5, 4, 0, 0, 6, 8, 1, 0]));
}

#[test]
fn a_method_is_found_in_the_workspace() {
    let found = opened(MAIN).client.request("workspace/symbol", json!({ "query": "deposit" }));
    assert_eq!(
        (&found[0]["containerName"], places(&found[1]["location"])),
        (&json!("Account"), vec!["accounts.abs:5:9".to_owned()])
    );
}

#[test]
fn an_imported_file_has_hovers_and_a_fix_from_its_program() {
    let mut project = opened(LIBRARY);
    project.comes_to_show(&[(LIBRARY, "circular", &["circularity"])]);
    let uri = project.uri(LIBRARY);
    assert_contains(
        &hover_text(&mut project.client, &uri, GET),
        "`Account.deposit` on `alice` (main.abs:4) or `bob` (main.abs:5)",
    );
    let asked = json!({ "range": range(GET, GET), "context": { "diagnostics": [] } });
    let fixes = ask(&mut project, "textDocument/codeAction", LIBRARY, GET, asked);
    assert_eq!(fixes[0]["title"], "Add `await paid?;` before the `get` (other tasks may then run there)");
    assert_eq!(edits(&fixes[0]["edit"]), ["accounts.abs:4:71 await paid?; "]);
    project.retype(LIBRARY, &ACCOUNTS.replace("paid.get", "await paid?; paid.get"));
    project.comes_to_show(&[(LIBRARY, "deadlock-free", &[])]);
}

#[test]
fn a_blocking_call_has_a_hint_and_the_main_block_a_lens() {
    let mut project = opened(MAIN);
    project.retype(MAIN, &TRANSFERS.replace("alice!transfer", "alice.transfer"));
    project.comes_to_show(&[(MAIN, "deadlock-free", &[])]);
    let hints =
        ask(&mut project, "textDocument/inlayHint", MAIN, (0, 0), json!({ "range": range((0, 0), (8, 0)) }));
    assert_eq!(
        (&hints[0]["label"], &hints[0]["position"]),
        (&json!("blocks"), &json!({ "line": 5, "character": 23 }))
    );
    let lenses = ask(&mut project, "textDocument/codeLens", MAIN, (0, 0), Value::Null);
    assert_eq!(lenses[0]["command"]["title"], "deadlock-free · proved by types");
}

#[test]
fn the_inferred_lam_is_what_the_command_prints() {
    let mut project = opened(MAIN);
    let document = json!({ "textDocument": { "uri": project.uri(MAIN) } });
    assert_eq!(
        project.client.request("lam/lower", document.clone())["text"],
        bank().lam(&["lower", MAIN]).stdout
    );
    project.retype(MAIN, "module Main; { skip");
    assert_contains(
        project.client.try_request("lam/lower", document).unwrap_err()["message"].as_str().unwrap(),
        "has an error",
    );
}
