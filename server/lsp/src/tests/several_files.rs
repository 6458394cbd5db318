use std::collections::BTreeMap;

use serde_json::json;
use tempfile::TempDir;
use tower_lsp::lsp_types::Url;

use super::editor::Editor;

struct Project {
    folder: TempDir,
    editor: Editor,
    /// The messages that the editor shows, by file name. A file with none is left out.
    shown: BTreeMap<String, String>,
}

impl Project {
    /// `main` is open, and deadlocks through `bank`, which is only saved.
    fn bank() -> Self {
        let mut project =
            Self { folder: TempDir::new().unwrap(), editor: Editor::start(), shown: BTreeMap::new() };
        project.save("bank", "b waits a");
        project.open("main", "use bank\na waits b");
        project.comes_to_show(&[("main", CYCLE)]);
        project
    }

    fn uri(&self, name: &str) -> Url {
        Url::from_file_path(self.folder.path().canonicalize().unwrap().join(format!("{name}.example")))
            .unwrap()
    }

    fn save(&self, name: &str, text: &str) {
        std::fs::write(self.uri(name).to_file_path().unwrap(), text).unwrap();
    }

    fn open(&mut self, name: &str, text: &str) {
        self.editor.open(self.uri(name).as_str(), text);
    }

    fn retype(&mut self, name: &str, text: &str) {
        let change = json!({ "textDocument": { "uri": self.uri(name), "version": 2 }, "contentChanges": [{ "text": text }] });
        self.editor.send(json!({ "method": "textDocument/didChange", "params": change }));
    }

    fn close(&mut self, name: &str) {
        let params = json!({ "textDocument": { "uri": self.uri(name) } });
        self.editor.send(json!({ "method": "textDocument/didClose", "params": params }));
    }

    fn comes_to_show(&mut self, expected: &[(&str, &str)]) {
        self.read_until(|shown| {
            shown.iter().map(|(name, messages)| (&**name, &**messages)).eq(expected.iter().copied())
        });
    }

    fn comes_to_start_with(&mut self, name: &str, start: &str) {
        self.read_until(|shown| shown.get(name).is_some_and(|messages| messages.starts_with(start)));
    }

    fn read_until(&mut self, is_done: impl Fn(&BTreeMap<String, String>) -> bool) {
        while !is_done(&self.shown) {
            let list = self.editor.receive()["params"].take();
            let name = list["uri"].as_str().unwrap().rsplit(['/', '.']).nth(1).unwrap();
            let messages = list["diagnostics"]
                .as_array()
                .unwrap()
                .iter()
                .map(|found| found["message"].as_str().unwrap().split("\nhelp: ").next().unwrap());
            self.shown.insert(name.to_owned(), messages.collect::<Vec<_>>().join(" | "));
            self.shown.retain(|_, messages| !messages.is_empty());
            eprintln!("{:?}", self.shown);
        }
    }
}

const CYCLE: &str =
    "possible deadlock: a → b → a\nline 2: 1. a waits for b\nbank.example:1: 2. b waits for a";
const SYNTAX: &str = "expected `use NAME` or `NAME waits NAME`";

#[test]
fn unsaved_text_counts_until_its_document_is_closed() {
    let mut project = Project::bank();
    project.open("bank", "b waits c");
    project.comes_to_show(&[]);
    project.retype("bank", "b waits a");
    project.comes_to_show(&[("main", CYCLE)]);
    project.retype("bank", "");
    project.comes_to_show(&[]);
    project.close("bank");
    project.comes_to_show(&[("main", CYCLE)]);
}

#[test]
fn files_that_change_come_or_go_on_disk_are_noticed() {
    let mut project = Project::bank();
    project.save("bank", "use vault");
    project.comes_to_show(&[("bank", "there is no file `vault`")]);
    project.save("vault", "wrong");
    project.comes_to_show(&[("vault", SYNTAX)]);
    std::fs::remove_file(project.uri("bank").to_file_path().unwrap()).unwrap();
    project.comes_to_show(&[("main", "there is no file `bank`")]);
}

#[test]
fn a_shared_error_is_shown_once_until_the_last_program_drops_its_file() {
    let mut project = Project::bank();
    project.save("shared", "wrong");
    project.open("other", "use shared\nx");
    project.retype("main", "use shared\ny");
    project.comes_to_show(&[("main", SYNTAX), ("other", SYNTAX), ("shared", SYNTAX)]);
    project.retype("main", "");
    project.comes_to_show(&[("other", SYNTAX), ("shared", SYNTAX)]);
    project.close("other");
    project.comes_to_show(&[]);
}

#[test]
fn the_links_of_a_picture_name_their_files() {
    let mut project = Project::bank();
    let params = json!({ "textDocument": { "uri": project.uri("main") } });
    project.editor.send(json!({ "id": 1, "method": "lam/graph", "params": params }));
    let answer =
        std::iter::repeat_with(|| project.editor.receive()).find(|message| message["id"] == 1).unwrap();
    assert_eq!(answer["result"]["linkUris"], json!([project.uri("main"), project.uri("bank")]));
}

#[cfg(unix)]
#[test]
fn unsaved_text_counts_through_a_link_whichever_end_is_open() {
    let mut project = Project::bank();
    project.save("vault", "b waits a");
    std::os::unix::fs::symlink("vault.example", project.uri("link").to_file_path().unwrap()).unwrap();
    for end in ["link", "vault"] {
        project.open(end, "c waits a\nb waits c");
        project.retype("main", "use link\na waits b");
        project.comes_to_start_with("main", "possible deadlock: a → b → c → a");
        project.retype(end, "");
        project.comes_to_show(&[]);
        project.close(end);
        project.comes_to_start_with("main", "possible deadlock: a → b → a");
    }
}

#[cfg(unix)]
#[test]
fn a_change_that_keeps_the_size_and_the_time_is_noticed() {
    let mut project = Project::bank();
    let path = project.uri("bank").to_file_path().unwrap();
    let modified = path.metadata().unwrap().modified().unwrap();
    project.save("bank", "b waits c");
    std::fs::File::options().write(true).open(path).unwrap().set_modified(modified).unwrap();
    project.comes_to_show(&[]);
}
