//! Each editor feature, for an editor that can do everything and for one that claims nothing.

use serde_json::{Value, json};

use super::{CONTRACTS_URI, URI, opened};
use crate::support::client::{Client, Position, at, position, range};
use crate::{BANK, BANK_CONTRACTS, FACTORIAL, assert_contains};

const REQUEST_FAILED: i64 = -32803;

/// The tests wait for `lam/status`, which changes no feature.
fn start(mut capabilities: Value, text: &str) -> Client {
    capabilities["experimental"] = json!({ "lamStatus": true });
    let mut client = Client::start_with(json!({ "capabilities": capabilities }));
    opened(&mut client, URI, text);
    client
}

fn plain(text: &str) -> Client {
    start(json!({}), text)
}

fn modern(text: &str) -> Client {
    let features = json!({
        "definition": { "linkSupport": true },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        "foldingRange": { "rangeLimit": 1, "lineFoldingOnly": true },
        "rename": { "prepareSupport": true },
        "completion": { "completionItem": { "snippetSupport": true, "documentationFormat": ["markdown"] } },
        "signatureHelp": { "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } },
        "semanticTokens": {
            "requests": { "range": true, "full": { "delta": true } },
            "tokenTypes": [], "tokenModifiers": [], "formats": ["relative"],
        },
        "codeAction": {
            "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } },
            "isPreferredSupport": true,
        },
    });
    start(
        json!({ "textDocument": features, "workspace": { "workspaceEdit": { "documentChanges": true } } }),
        text,
    )
}

/// Asks about a place in the document at `URI`, or about all of it.
fn ask(client: &mut Client, method: &str, place: Position, more: Value) -> Value {
    try_ask(client, method, place, more).unwrap()
}

fn try_ask(client: &mut Client, method: &str, place: Position, more: Value) -> Result<Value, Value> {
    let mut params = at(URI, place);
    params.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
    client.try_request(&format!("textDocument/{method}"), params)
}

/// What each element of a list has at a JSON pointer.
fn each(list: &Value, pointer: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item.pointer(pointer).cloned().unwrap_or_default()).collect()
}

fn edit(start: Position, end: Position, text: &str) -> Value {
    json!({ "range": range(start, end), "newText": text })
}

#[test]
fn definition_is_a_link_or_a_location() {
    let name = range((0, 0), (0, 8));
    assert_eq!(ask(&mut plain(BANK), "definition", (1, 9), json!({})), json!({ "uri": URI, "range": name }));
    let link = json!({
        "originSelectionRange": range((1, 7), (1, 15)),
        "targetUri": URI,
        "targetRange": range((0, 0), (0, 23)),
        "targetSelectionRange": name,
    });
    assert_eq!(ask(&mut modern(BANK), "definition", (1, 9), json!({})), json!([link]));
}

#[test]
fn references_and_highlights_tell_the_declaration() {
    for mut client in [plain(BANK), modern(BANK)] {
        for (with_it, columns) in [(true, json!([0, 7, 24])), (false, json!([7, 24]))] {
            let found = ask(
                &mut client,
                "references",
                (0, 0),
                json!({ "context": { "includeDeclaration": with_it } }),
            );
            assert_eq!(each(&found, "/range/start/character"), columns);
        }
        assert_eq!(each(&ask(&mut client, "documentHighlight", (0, 9), json!({})), "/kind"), json!([3, 2]));
    }
}

#[test]
fn document_symbols_are_flat_or_nested() {
    let flat = ask(&mut plain(BANK), "documentSymbol", (0, 0), json!({}));
    assert_eq!(
        flat[1],
        json!({ "name": "main", "kind": 12, "location": { "uri": URI, "range": range((1, 0), (1, 38)) } })
    );
    let nested = ask(&mut modern(BANK), "documentSymbol", (0, 0), json!({}));
    assert_eq!(each(&nested, "/detail"), json!(["transfer(x, y)", "main"]));
    assert_eq!(nested[1]["selectionRange"], range((1, 0), (1, 4)));
}

#[test]
#[cfg(unix)]
fn workspace_symbols_come_from_open_and_saved_files() {
    let folder = tempfile::Builder::new().prefix("a b").tempdir().unwrap();
    let root = format!("file://{}", folder.path().display()).replace(' ', "%20");
    for (name, text) in [
        ("bank.contracts", BANK_CONTRACTS),
        ("open.lam", "transfer_stale() = 0"),
        ("ignored.lam", BANK),
        (".ignore", "ignored.lam"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut client = Client::start_with(
        json!({ "capabilities": { "experimental": { "lamStatus": true } }, "rootUri": root }),
    );
    opened(&mut client, &format!("{root}/open.lam"), BANK);
    let found = client.request("workspace/symbol", json!({ "query": "Transfer" }));
    assert_eq!(each(&found, "/name"), json!(["transfer", "Account.transfer"]));
    assert_eq!(
        each(&found, "/location/uri"),
        json!([format!("{root}/open.lam"), format!("{root}/bank.contracts")])
    );

    let event = json!({ "added": [], "removed": [{ "uri": root, "name": "" }] });
    client.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(
        each(&client.request("workspace/symbol", json!({ "query": "" })), "/name"),
        json!(["transfer", "main"])
    );
}

#[test]
fn the_call_hierarchy_goes_both_ways() {
    for mut client in [plain(BANK), modern(BANK)] {
        let items = ask(&mut client, "prepareCallHierarchy", (1, 9), json!({}));
        let callers = client.request("callHierarchy/incomingCalls", json!({ "item": items[0] }));
        assert_eq!(each(&callers, "/from/name"), json!(["main"]));
        assert_eq!(callers[0]["fromRanges"], json!([range((1, 7), (1, 15)), range((1, 24), (1, 32))]));
        let callees = client.request("callHierarchy/outgoingCalls", json!({ "item": callers[0]["from"] }));
        assert_eq!(each(&callees, "/to"), items);
    }
}

#[test]
fn folds_are_whole_lines_within_the_limit() {
    let text = "// One.\n// Two.\nmain =\n  0\n";
    let folds =
        [json!({ "startLine": 0, "endLine": 1, "kind": "comment" }), json!({ "startLine": 2, "endLine": 3 })];
    assert_eq!(ask(&mut plain(text), "foldingRange", (0, 0), json!({})), json!(folds));
    assert_eq!(ask(&mut modern(text), "foldingRange", (0, 0), json!({})), json!(folds[..1]));
}

#[test]
fn rename_edits_or_says_why_not() {
    let (mut plain, mut modern) = (plain(BANK), modern(BANK));
    assert_eq!(plain.offered["renameProvider"], true);
    assert_eq!(modern.offered["renameProvider"], json!({ "prepareProvider": true }));
    let prepared = ask(&mut modern, "prepareRename", (0, 9), json!({}));
    assert_eq!(prepared, json!({ "range": range((0, 9), (0, 10)), "placeholder": "x" }));

    let edits = json!([edit((0, 9), (0, 10), "from"), edit((0, 18), (0, 19), "from")]);
    assert_eq!(
        ask(&mut plain, "rename", (0, 9), json!({ "newName": "from" })),
        json!({ "changes": { URI: edits } })
    );
    let versioned =
        json!({ "documentChanges": [{ "textDocument": { "uri": URI, "version": 1 }, "edits": edits }] });
    assert_eq!(ask(&mut modern, "rename", (0, 9), json!({ "newName": "from" })), versioned);

    for (method, place, reason) in
        [("rename", (0, 9), "already a parameter"), ("prepareRename", (1, 0), "`main`")]
    {
        let error = try_ask(&mut modern, method, place, json!({ "newName": "y" })).unwrap_err();
        assert_eq!(error["code"], REQUEST_FAILED);
        assert_contains(error["message"].as_str().unwrap(), reason);
    }
}

#[test]
fn completion_has_snippets_only_if_they_are_understood() {
    let text = "// Takes *both*.\ntake(x, y) = 0\nmain = ta";
    let item = &ask(&mut plain(text), "completion", (2, 9), json!({}))["items"][0];
    assert_eq!((&item["textEdit"], &item["insertTextFormat"]), (&edit((2, 7), (2, 9), "take"), &Value::Null));
    assert_eq!(item["documentation"], "Takes *both*.");

    let mut client = modern(text);
    let item = &ask(&mut client, "completion", (2, 9), json!({}))["items"][0];
    assert_eq!(item["textEdit"]["newText"], "take(${1:x}, ${2:y})");
    assert_eq!((&item["insertTextFormat"], &item["documentation"]["kind"]), (&json!(2), &json!("markdown")));

    opened(&mut client, CONTRACTS_URI, "\"C.m\": 'a[]( 'b, 'a[] ) -> 'r { 0 }\n\"Main.main\": C!");
    let list = client.request("textDocument/completion", at(CONTRACTS_URI, (1, 15)));
    assert_eq!(
        each(&list["items"], "/textEdit/newText"),
        json!([
            "C!m: ${1:'a}[]( ${2:'b}, ${1:'a}[] ) -> ${3:'r}",
            "${1:Class}!${2:method}: '${3:callee}[](${4:}) -> '${5:result}",
            "${1:Class}!${2:method}: '${3:callee}[](${4:}) -> '${5:result}.('${6:this}, '${3:callee})",
            "${1:Class}!${2:method}: '${3:callee}[](${4:}) -> '${5:result}.('${6:this}, '${3:callee})@",
        ])
    );
}

#[test]
fn templates_are_only_for_clients_with_snippets() {
    let labels = |mut client| each(&ask(&mut client, "completion", (0, 8), json!({}))["items"], "/label");
    assert_eq!(labels(modern("main = a")), json!(["wait", "await"]));
    assert_eq!(labels(plain("main = a")), json!([]));
}

#[test]
fn signature_help_points_at_parameters_by_text_or_offsets() {
    let text = "f(𝑥, y) = 0\nmain = f(a, ";
    for (mut client, labels) in [(plain(text), json!(["𝑥", "y"])), (modern(text), json!([[2, 4], [6, 7]]))]
    {
        let help = ask(&mut client, "signatureHelp", (1, 12), json!({}));
        assert_eq!(
            (&help["signatures"][0]["label"], &help["activeParameter"]),
            (&json!("f(𝑥, y)"), &json!(1))
        );
        assert_eq!(each(&help["signatures"][0]["parameters"], "/label"), labels);
    }
}

#[test]
fn formatting_changes_only_what_it_must() {
    let options = json!({ "options": { "tabSize": 4, "insertSpaces": true } });
    let text = "\u{feff}f(x,y) = 0\r\nmain = 0";
    for mut client in [plain(text), modern(text)] {
        let edits = ask(&mut client, "formatting", (0, 0), options.clone());
        assert_eq!(edits, json!([edit((0, 5), (0, 5), " "), edit((1, 8), (2, 0), "\r\n")]));
        opened(&mut client, URI, "f(x,y) = (");
        assert_eq!(ask(&mut client, "formatting", (0, 0), options.clone()), Value::Null);
    }
}

#[test]
fn semantic_tokens_follow_the_legend() {
    let mut client = plain("f(𝑥) =\n (𝑥, t)");
    let legend = &client.offered["semanticTokensProvider"]["legend"];
    assert_eq!(
        legend["tokenTypes"],
        json!([
            "function",
            "method",
            "class",
            "parameter",
            "variable",
            "property",
            "namespace",
            "interface",
            "type",
            "typeParameter",
            "enumMember"
        ])
    );
    assert_eq!(legend["tokenModifiers"], json!(["declaration", "fresh"]));
    let data = [[0, 0, 1, 0, 1], [0, 2, 2, 3, 1], [1, 2, 2, 3, 0], [0, 4, 1, 4, 3]];
    assert_eq!(ask(&mut client, "semanticTokens/full", (0, 0), json!({})), json!({ "data": data.concat() }));
    let part = ask(&mut client, "semanticTokens/range", (0, 0), json!({ "range": range((1, 0), (9, 0)) }));
    assert_eq!(part["data"], json!(data[2..].concat()));
}

#[test]
fn token_deltas_lead_to_the_full_answer_until_the_document_closes() {
    let mut client = modern(FACTORIAL);
    let delta = |client: &mut Client, since: &Value| {
        ask(client, "semanticTokens/full/delta", (0, 0), json!({ "previousResultId": since["resultId"] }))
    };
    let first = ask(&mut client, "semanticTokens/full", (0, 0), json!({}));
    client.edit(URI, (1, 18), (1, 18), "(s, u) & ");
    client.outcome(URI);
    let second = delta(&mut client, &first);
    let [start, count] =
        ["start", "deleteCount"].map(|key| second["edits"][0][key].as_u64().unwrap() as usize);
    let mut data = first["data"].as_array().unwrap().clone();
    data.splice(start..start + count, second["edits"][0]["data"].as_array().unwrap().clone());
    assert_eq!(delta(&mut client, &second)["edits"], json!([]));

    // Only the last answer is kept.
    let last = delta(&mut client, &first);
    assert_eq!(last["data"], json!(data));
    client.close(URI);
    opened(&mut client, URI, FACTORIAL);
    assert_eq!(delta(&mut client, &last)["data"], first["data"]);
}

#[test]
fn hints_and_lenses_show_fresh_names_and_verdicts() {
    for mut client in [plain(FACTORIAL), modern(FACTORIAL)] {
        let hints = ask(&mut client, "inlayHint", (0, 0), json!({ "range": range((0, 0), (2, 0)) }));
        assert_eq!(hints, json!([{ "position": position((1, 31)), "label": "new", "paddingRight": true }]));
        client.edit(URI, (2, 7), (2, 7), "(s, r) & ");
        let lenses = ask(&mut client, "codeLens", (0, 0), json!({}));
        assert_eq!(each(&lenses, "/range/start/line"), json!([1, 2]));
        client.outcome(URI);
        let lenses = ask(&mut client, "codeLens", (0, 0), json!({}));
        assert_eq!(
            each(&lenses, "/command/title"),
            json!(["part of a circularity · order 1", "⛔ circular"])
        );
    }
}

#[test]
fn quick_fixes_answer_their_diagnostics() {
    let text = "take(x) = 0\r\nmain = tkae(a)\r\n";
    let mut client = modern("");
    let mut diagnostics = opened(&mut client, URI, text).diagnostics;
    diagnostics.retain(|diagnostic| diagnostic["code"] == "undefined-function");
    let asking = |only| json!({ "range": range((1, 8), (1, 8)), "context": { "diagnostics": diagnostics, "only": only } });
    let actions = ask(&mut client, "codeAction", (0, 0), asking(Value::Null));
    let edits = json!([edit((1, 7), (1, 11), "take"), edit((1, 0), (1, 0), "\r\ntkae(a) = 0\r\n")]);
    assert_eq!(each(&actions, "/edit/documentChanges/0/edits/0"), edits);
    assert_eq!(each(&actions, "/isPreferred"), json!([true, false]));
    assert_eq!(each(&actions, "/diagnostics/0/code"), json!(["undefined-function", "undefined-function"]));
    assert_eq!(ask(&mut client, "codeAction", (0, 0), asking(json!(["refactor"]))), Value::Null);

    let mut client = plain(text);
    assert_eq!(client.offered["codeActionProvider"], Value::Null);
    assert_eq!(ask(&mut client, "codeAction", (0, 0), asking(Value::Null)), Value::Null);
}
