//! The search of schedules, behind the types' result.

use expect_test::expect;
use serde_json::{Value, json};

use super::long_work::{ENDLESS, editor_with_budget, set_budget};
use super::start_of;
use crate::abs_project::{COUNTER, REFUTED, STUCK};
use crate::assert_contains;
use crate::picture::Picture;
use crate::support::client::{Client, at};

const URI: &str = "untitled:main.abs";

/// An editor with one document, which notes all that it is shown.
struct Watcher {
    client: Client,
    /// Each list is its diagnostics as `severity:code`, and each status is its fields.
    seen: Vec<String>,
    version: i64,
}

impl Watcher {
    fn open(text: &str) -> Self {
        let mut client = Client::start_with(editor_with_budget(ENDLESS));
        client.open_as(URI, "abs", text);
        Self { client, seen: Vec::new(), version: 1 }
    }

    fn retype(&mut self, text: &str) {
        self.client.change(URI, &[json!({ "text": text })]);
        self.version += 1;
    }

    /// Reads up to this list or status of the newest version.
    fn until(&mut self, wanted: &str) {
        loop {
            let mut params =
                self.client.take(|message| message["params"]["uri"] == URI).body["params"].take();
            let version = params["version"].take();
            let coded = |found: &Value| Some(format!("{}:{}", found["severity"], found["code"].as_str()?));
            self.seen.push(match params["diagnostics"].as_array() {
                Some(list) => format!(
                    "[{}]",
                    list.iter()
                        .map(|it| coded(it).unwrap_or("note".to_owned()))
                        .collect::<Vec<_>>()
                        .join(" ")
                ),
                None => {
                    let fields = ["searching", "proof", "confirmed", "suppressed"].into_iter();
                    let fields = fields.filter_map(|name| Some(format!(" {name}={}", params.get(name)?)));
                    format!("{}{}", params["state"], fields.collect::<String>()).replace('"', "")
                }
            });
            eprintln!("{version}: {:?}", self.seen.last());
            if version == self.version && self.seen.last().unwrap() == wanted {
                return;
            }
        }
    }

    /// What was shown since the last call. A busy machine adds the signs that an analysis is slow.
    fn take_seen(&mut self) -> Vec<String> {
        let mut seen = std::mem::take(&mut self.seen);
        seen.retain(|it| it != "running" && it != "[note]");
        seen
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.client.shut_down();
            self.client.skip_reports(URI);
        }
    }
}

const SEARCHING: &str = "running searching=true";
const CONFIRMED: &str = "circular confirmed=true";
const PROVED: &str = "deadlock-free proof=search";

fn deadlocking() -> String {
    REFUTED.replace("Counter(1)", "Counter(-1)")
}

/// The main block counts for ever before it goes on, so the search ends only with its budget.
fn endless(program: &str) -> String {
    program.replace("{ new Counter", "{ Int i = 0; while (i >= 0) { i = i + 1; } new Counter")
}

#[test]
fn the_warning_comes_first_and_then_turns_into_an_error_or_goes() {
    for (text, list, status) in [(&deadlocking()[..], "[1:circularity]", CONFIRMED), (REFUTED, "[]", PROVED)]
    {
        let mut editor = Watcher::open(text);
        editor.until(status);
        assert_eq!(editor.take_seen(), ["[2:circularity]", SEARCHING, list, status]);
    }
}

#[test]
fn requests_do_not_wait_for_the_search_and_an_edit_cancels_it() {
    let mut editor = Watcher::open(&endless(REFUTED));
    editor.until(SEARCHING);
    assert_eq!(editor.client.request("lam/schedule", at(URI, (0, 0))), Value::Null);
    assert_contains(
        editor.client.request("lam/graph", at(URI, (0, 0)))["title"].as_str().unwrap(),
        "possible deadlock",
    );
    editor.retype(&deadlocking());
    editor.until(CONFIRMED);
    assert!(!editor.seen.iter().any(|it| it.contains("confirmed=false")), "{:?}", editor.seen);
}

#[test]
fn typing_does_not_bring_back_the_warning() {
    for (text, status) in [(&deadlocking()[..], CONFIRMED), (REFUTED, PROVED)] {
        let mut editor = Watcher::open(text);
        editor.until(status);
        editor.take_seen();
        for (typed, status) in [("s", "invalid"), ("skip", "invalid"), ("skip;", status), ("skip;\n", status)]
        {
            editor.retype(&text.replace("{ new", &format!("{{ {typed} new")));
            editor.until(status);
        }
        assert!(!editor.seen.iter().any(|it| it.contains("2:circularity")), "{:?}", editor.seen);
    }
}

#[test]
fn during_a_slow_search_the_error_stays_but_the_proof_does_not() {
    for (text, status, list) in
        [(&deadlocking()[..], CONFIRMED, "[1:circularity]"), (REFUTED, PROVED, "[note]")]
    {
        let mut editor = Watcher::open(text);
        editor.until(status);
        editor.seen.clear();
        editor.retype(&endless(text));
        editor.until(SEARCHING);
        editor.seen.retain(|it| it != "running");
        editor.seen.dedup();
        assert_eq!(editor.seen, [list, SEARCHING]);
        let lenses =
            editor.client.request("textDocument/codeLens", json!({ "textDocument": { "uri": URI } }));
        assert_contains(&lenses.to_string().to_lowercase(), "searching");
    }
}

#[test]
fn errors_that_remain_end_with_the_diagnostics_of_a_fresh_open() {
    let mut editor = Watcher::open(REFUTED);
    editor.until(PROVED);
    editor.take_seen();
    editor.retype(&REFUTED.replace("report() { }", "report() { Int = 1; }"));
    editor.until("[2:circularity 1:syntax]");
    assert!(editor.take_seen().contains(&"[1:syntax]".to_owned()));
}

#[test]
fn the_setting_turns_the_search_off_and_on() {
    let mut editor = Watcher::open(REFUTED);
    editor.until(PROVED);
    for (search, list, status) in
        [(false, "[2:circularity]", "circular confirmed=false"), (true, "[]", PROVED)]
    {
        let settings = json!({ "settings": { "lam": { "abs": { "search": search } } } });
        editor.client.notify("workspace/didChangeConfiguration", settings);
        editor.until(status);
        assert!(editor.take_seen().ends_with(&[list.to_owned(), status.to_owned()]));
    }
}

#[test]
fn an_allowed_cycle_is_not_shown_and_the_status_says_so() {
    let mut editor = Watcher::open(&COUNTER.replace("done.get;", "done.get; // lam: allow(circularity)"));
    set_budget(&mut editor.client, json!(1_000_000));
    editor.until("circular confirmed=false suppressed=true");
    assert!(!editor.seen.iter().any(|it| it.contains("circularity")), "{:?}", editor.seen);
}

#[test]
fn a_stuck_warning_follows_the_proof_and_stays_through_an_edit() {
    let mut editor = Watcher::open(STUCK);
    editor.until("[2:stuck]");
    assert_eq!(editor.take_seen(), ["[]", "deadlock-free proof=types", "[2:stuck]"]);
    editor.retype(&format!("\n{STUCK}"));
    editor.until("[2:stuck]");
    assert!(!editor.seen.contains(&"[]".to_owned()), "{:?}", editor.seen);
}

#[test]
fn the_schedule_is_listed_and_drawn_with_links_to_the_source() {
    let mut editor = Watcher::open(&deadlocking());
    editor.until(CONFIRMED);
    let list = editor.client.request("lam/schedule", at(URI, (0, 0)));
    let step = |step: &Value| {
        format!("{:?} {}\n", start_of(&step["location"]["range"]), step["message"].as_str().unwrap())
    };
    expect![[r#"
        (5, 0) 1. the main block starts `run` on `Counter`, and ends
        (2, 66) 2. `Counter.run` on `Counter` starts `report` on `Counter`, and blocks for it
        (2, 66) for ever: `Counter.run` on `Counter` holds its cog, and waits for `report` on `Counter`
        (2, 51) for ever: `Counter.report` on `Counter` needs the cog, which `run` holds
    "#]]
    .assert_eq(&list["steps"].as_array().unwrap().iter().map(step).collect::<String>());

    let graph =
        editor.client.request("lam/graph", json!({ "textDocument": { "uri": URI }, "schedule": true }));
    assert_eq!(graph["title"], list["title"]);
    let links = Picture::new(graph["svg"].as_str().unwrap()).links();
    let link =
        |(number, words): &(usize, String)| format!("{:?} {words}\n", start_of(&graph["links"][number]));
    expect![[r#"
        (5, 0) main
        (5, 2) Counter
        (5, 0) main
        (5, 2) run
        (2, 66) run
        (2, 51) report
        (2, 66) blocks at line 3
        (2, 66) run waits for report
    "#]]
    .assert_eq(&links.iter().map(link).collect::<String>());
}
