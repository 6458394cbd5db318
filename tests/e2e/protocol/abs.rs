//! ABS in the editor: several files, and the settings that choose among its programs.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::abs_project::{ACCOUNTS, DELTA, LOCAL_OR_NOT, PRODUCTS, TRANSFERS, bank};
use crate::command::Folder;
use crate::support::client::{Client, modern_editor};
use crate::{assert_contains, codes};

pub(super) const LIBRARY: &str = "lib/accounts.abs";

/// An editor with a folder open. Programs answer in any order, so a test waits for what it should come to show.
pub(super) struct Project {
    pub client: Client,
    folder: Folder,
    lists: BTreeMap<String, Vec<Value>>,
    states: BTreeMap<String, String>,
}

impl Project {
    pub(super) fn new(folder: Folder, options: Value) -> Self {
        let mut editor = modern_editor();
        (editor["rootUri"], editor["initializationOptions"]) = (uri(&folder, "").into(), options);
        editor["capabilities"]["textDocument"]["codeAction"] = json!({ "codeActionLiteralSupport": {} });
        Self { client: Client::start_with(editor), folder, lists: BTreeMap::new(), states: BTreeMap::new() }
    }

    pub(super) fn uri(&self, name: &str) -> String {
        uri(&self.folder, name)
    }

    pub(super) fn open(&mut self, name: &str) {
        let text = std::fs::read_to_string(self.folder.path().join(name)).unwrap();
        self.client.open_as(&self.uri(name), "abs", &text);
    }

    pub(super) fn retype(&mut self, name: &str, text: &str) {
        self.client.change(&self.uri(name), &[json!({ "text": text })]);
    }

    fn configure(&mut self, options: Value) {
        let settings = json!({ "settings": { "lam": { "abs": options } } });
        self.client.notify("workspace/didChangeConfiguration", settings);
    }

    /// For each file: its status, which is empty if it never had one, and the codes of its diagnostics.
    #[track_caller]
    pub(super) fn comes_to_show(&mut self, expected: &[(&str, &str, &[&str])]) {
        let shows = |project: &Self, &(name, state, wanted): &(&str, &str, &[&str])| {
            let uri = project.uri(name);
            project.states.get(&uri).map_or("", String::as_str) == state
                && project.lists.get(&uri).map_or(Vec::new(), |list| codes(list)) == wanted
        };
        while !expected.iter().all(|file| shows(self, file)) {
            let params = &self.client.take(|message| message["params"]["uri"].is_string()).body["params"];
            eprintln!("{params}");
            let uri = params["uri"].as_str().unwrap().to_owned();
            match params["diagnostics"].as_array() {
                Some(list) => _ = self.lists.insert(uri, list.clone()),
                None => _ = self.states.insert(uri, params["state"].as_str().unwrap().to_owned()),
            }
        }
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.client.shut_down();
            self.client.skip(|message| message["params"]["uri"].is_string());
        }
    }
}

fn uri(folder: &Folder, name: &str) -> String {
    format!("file://{}", folder.path().canonicalize().unwrap().join(name).display())
}

fn without_the_get() -> String {
    ACCOUNTS.replace("paid.get;", "")
}

#[test]
fn a_cycle_shows_at_its_get_in_a_closed_file_and_follows_that_file() {
    let mut project = Project::new(bank(), Value::Null);
    project.open("main.abs");
    project.comes_to_show(&[("main.abs", "circular", &[]), (LIBRARY, "", &["circularity"])]);
    let found = &project.lists[&project.uri(LIBRARY)][0];
    assert_eq!((&found["severity"], super::start_of(&found["range"])), (&json!(1), (4, 71)));

    std::fs::write(project.folder.path().join(LIBRARY), without_the_get()).unwrap();
    project.comes_to_show(&[("main.abs", "deadlock-free", &[]), (LIBRARY, "", &[])]);

    // Unsaved text counts instead.
    project.open(LIBRARY);
    project.retype(LIBRARY, ACCOUNTS);
    project.comes_to_show(&[("main.abs", "circular", &[]), (LIBRARY, "circular", &["circularity"])]);
}

#[test]
fn marks_are_asked_for_again_when_another_file_changes() {
    let (folder, mut editor) = (bank(), modern_editor());
    editor["rootUri"] = uri(&folder, "").into();
    editor["initializationOptions"] = json!({ "abs": { "search": false } });
    editor["capabilities"]["workspace"] = json!({ "inlayHint": { "refreshSupport": true } });
    let (mut client, main) = (Client::start_with(editor), uri(&folder, "main.abs"));
    let is_refresh = |message: &Value| message["method"] == "workspace/inlayHint/refresh";
    client.open_as(&main, "abs", &std::fs::read_to_string(folder.path().join("main.abs")).unwrap());
    client.outcome(&main);
    client.hover(&main, (0, 0));
    client.skip(is_refresh);

    std::fs::write(folder.path().join(LIBRARY), without_the_get()).unwrap();
    assert_eq!(client.take(is_refresh).body.get("params"), None);
    client.shut_down();
    client.skip(|message| is_refresh(message) || message["params"]["uri"].is_string());
}

#[test]
fn a_syntax_error_in_an_import_ends_a_proof_and_keeps_a_cycle() {
    let mut project = Project::new(bank().with(LIBRARY, without_the_get()), Value::Null);
    project.open("main.abs");
    project.open(LIBRARY);
    project.comes_to_show(&[("main.abs", "deadlock-free", &[]), (LIBRARY, "deadlock-free", &[])]);
    project.retype(LIBRARY, &ACCOUNTS.replace("deposit() { }", "deposit() { Int = 1; }"));
    project.comes_to_show(&[("main.abs", "invalid", &[])]);
    project.client.close(&project.uri("main.abs"));
    project.comes_to_show(&[(LIBRARY, "invalid", &["syntax", "circularity"])]);
}

#[test]
fn a_file_without_a_main_block_gets_the_diagnostics_of_closed_programs() {
    let mut project = Project::new(bank(), Value::Null);
    project.open(LIBRARY);
    project.comes_to_show(&[(LIBRARY, "circular", &["circularity"])]);
    project.retype(LIBRARY, &without_the_get());
    project.comes_to_show(&[(LIBRARY, "deadlock-free", &[])]);

    std::fs::remove_file(project.folder.path().join("main.abs")).unwrap();
    project.comes_to_show(&[(LIBRARY, "undecided", &["undecided"])]);
    let hint = &project.lists[&project.uri(LIBRARY)][0];
    assert_eq!(hint["severity"], 4);
    assert_contains(hint["message"].as_str().unwrap(), "no main block");

    project.retype(LIBRARY, ACCOUNTS);
    std::fs::write(project.folder.path().join("other.abs"), TRANSFERS).unwrap();
    project.comes_to_show(&[(LIBRARY, "circular", &["circularity"])]);
}

#[test]
fn a_file_without_a_main_block_gets_the_search_of_the_programs_that_import_it() {
    let mut project = Project::new(bank(), Value::Null);
    project.open(LIBRARY);
    project.comes_to_show(&[(LIBRARY, "circular", &["circularity"])]);
    assert_eq!(project.lists[&project.uri(LIBRARY)][0]["severity"], 1);
    let list =
        project.client.request("lam/schedule", json!({ "textDocument": { "uri": project.uri(LIBRARY) } }));
    let files = [0, 1].map(|step| list["steps"][step]["location"]["uri"].as_str().unwrap());
    assert_eq!(files, ["main.abs", LIBRARY].map(|name| project.uri(name)));

    // The types still have the cycle.
    project.retype(LIBRARY, &ACCOUNTS.replace("paid.get;", "if (1 > 2) { paid.get; }"));
    project.comes_to_show(&[(LIBRARY, "deadlock-free", &[])]);
}

#[test]
fn the_settings_choose_the_dialect_and_the_product() {
    let folder = Folder::new().with("a.abs", format!("{LOCAL_OR_NOT}{PRODUCTS}")).with("wait.abs", DELTA);
    let mut project = Project::new(folder, json!({ "abs": { "dialect": 2013, "product": "Plain" } }));
    project.open("a.abs");
    project.comes_to_show(&[("a.abs", "circular", &["circularity"])]);
    project.configure(json!({ "dialect": null, "product": "" }));
    project.comes_to_show(&[("a.abs", "deadlock-free", &["unchecked-product"])]);
    project.configure(json!({ "dialect": "current", "product": "Stuck" }));
    project.comes_to_show(&[("a.abs", "circular", &[]), ("wait.abs", "", &["circularity"])]);

    project.configure(json!({ "dialect": "new" }));
    let warning = project.client.take(|message| message["method"] == "window/showMessage").body;
    assert_eq!(warning["params"]["message"], "lam.abs.dialect must be 2013 or current, not \"new\"");
}

#[test]
fn the_outline_has_classes_with_their_methods_and_formatting_changes_nothing() {
    let mut project = Project::new(bank(), Value::Null);
    project.open(LIBRARY);
    let document = json!({ "textDocument": { "uri": project.uri(LIBRARY) }, "options": { "tabSize": 4, "insertSpaces": true } });
    assert_eq!(project.client.request("textDocument/formatting", document.clone()), Value::Null);
    let symbols = project.client.request("textDocument/documentSymbol", document);
    let with_members = |symbol: &Value| {
        let members = symbol["children"].as_array().into_iter().flatten();
        [symbol]
            .into_iter()
            .chain(members)
            .map(|symbol| format!("{} {}", symbol["kind"], symbol["name"]))
            .collect::<Vec<_>>()
    };
    let listed: Vec<_> = symbols.as_array().unwrap().iter().flat_map(with_members).collect();
    assert_eq!(
        listed.join(", "),
        r#"2 "Accounts", 11 "Account", 6 "transfer", 6 "deposit", 5 "Account", 6 "transfer", 6 "deposit""#
    );
}

#[test]
fn an_import_through_a_link_follows_the_unsaved_text_of_its_target() {
    let mut project = Project::new(bank().with(LIBRARY, without_the_get()), Value::Null);
    std::os::unix::fs::symlink(LIBRARY, project.folder.path().join("link.abs")).unwrap();
    project.open("main.abs");
    project.open(LIBRARY);
    project.comes_to_show(&[("main.abs", "deadlock-free", &[])]);
    project.retype(LIBRARY, ACCOUNTS);
    project.comes_to_show(&[("main.abs", "circular", &[])]);
}

#[test]
fn an_imported_file_says_which_program_is_not_proved() {
    let main =
        LOCAL_OR_NOT.replace("module M;", "module M; import * from Accounts;").replace("new", "new local");
    let mut project = Project::new(bank().with("main.abs", main), Value::Null);
    project.open(LIBRARY);
    project.comes_to_show(&[(LIBRARY, "undecided", &["undecided"])]);
    assert_eq!(
        project.lists[&project.uri(LIBRARY)][0]["message"],
        "main.abs imports this file, and is circular\nhelp: open that file to see why"
    );
}
