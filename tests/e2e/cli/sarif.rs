//! `lam check --format sarif`.

use serde_json::{Value, json};

use crate::command::Folder;
use crate::support::workloads::choices;
use crate::{BANK, FACTORIAL, assert_contains};

/// The exit code, and the log's one run.
fn sarif(folder: &Folder, arguments: &[&str]) -> (i32, Value) {
    let output = folder.lam(&[&["check", "--format", "sarif"], arguments].concat());
    let mut log: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!((&log["version"], list(&log["runs"]).len()), (&json!("2.1.0"), 1));
    (output.code, log["runs"][0].take())
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn told(location: &Value) -> String {
    let region = &location["physicalLocation"]["region"];
    format!(
        "{}:{} {}",
        region["startLine"],
        region["startColumn"],
        location["message"]["text"].as_str().unwrap()
    )
}

#[test]
fn a_circularity_has_its_chain_as_a_code_flow() {
    let result = sarif(&Folder::new().with("a.lam", BANK), &[]).1["results"][0].take();
    assert_eq!([&result["ruleId"], &result["level"]], ["circularity", "error"]);
    assert_eq!(result["message"]["text"], "possible deadlock: a → b → a");
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({
            "artifactLocation": { "uri": "a.lam", "uriBaseId": "%SRCROOT%" },
            "region": { "startLine": 2, "startColumn": 8, "endLine": 2, "endColumn": 22 },
        })
    );
    let flow = list(&result["codeFlows"][0]["threadFlows"][0]["locations"]).iter();
    assert_eq!(
        flow.map(|entry| format!("{} {}", entry["nestingLevel"], told(&entry["location"])))
            .collect::<Vec<_>>(),
        [
            "0 2:8 this call leads to wait 1",
            "1 1:18 1. a waits for b",
            "0 2:25 this call leads to wait 2",
            "1 1:18 2. b waits for a",
        ]
    );
    assert_eq!(told(&result["relatedLocations"][2]), "2:25 main calls transfer(b, a)");
}

#[test]
fn every_result_has_its_rule_and_every_rule_a_result() {
    let folder = Folder::new()
        .with("a.lam", "f(x, x) = g()\nh() = h(a)\nk() = 0\nk() = 0\nmain = (")
        .with("b.lam", "take(left, right) = (left, rihgt)\nmain = (a, a) & (b, b)@")
        .with("c.lam", format!("main = {}0{}", "(".repeat(5000), ")".repeat(5000)))
        .with("d.contracts", "\"A.m\": 'a[ f: 'b[] ]() -> 'u { ('a,'b) }\n\"Main.main\": A!m: 'a[]() -> 'v")
        .with("e.lam", choices(2000, false))
        .with("f.lam", FACTORIAL)
        .with("g.lam", "f(x) = (x, db)\nmain = f(a) & (db, a) /* one /* two */")
        .with("h.lam", "f(x, y) = (x, y), (y, x)")
        .with("i.abs", "module I; import X from Gone; { new C(); f(); } module J; {}")
        .with("j.abs", "module K; {} delta D; productline L; features A; delta D after D; product P(A);")
        .with("k.abs", "module L; { await False; }");
    let (_, of_product) = sarif(&folder, &["--product", "P", "j.abs"]);
    let (_, of_search) = sarif(&folder, &["k.abs"]);
    let (code, run) = sarif(&folder, &["--budget", "2000", ".", "missing.lam"]);
    assert_eq!(code, 2);
    let (rules, results) = (list(&run["tool"]["driver"]["rules"]), list(&run["results"]));
    for result in results {
        assert_eq!(rules[result["ruleIndex"].as_u64().unwrap() as usize]["id"], result["ruleId"]);
    }
    for rule in rules {
        let others = [&of_product, &of_search].into_iter().flat_map(|run| list(&run["results"]));
        let result = results.iter().chain(others).find(|result| result["ruleId"] == rule["id"]);
        assert_eq!(
            result.map(|result| &result["level"]),
            Some(&rule["defaultConfiguration"]["level"]),
            "{rule}"
        );
    }
}

#[test]
fn a_clean_check_has_no_results() {
    let (code, run) = sarif(&Folder::new().with("a.lam", FACTORIAL).with("b.lam", FACTORIAL), &[]);
    assert_eq!((code, &run["results"]), (0, &json!([])));
}

#[test]
fn a_fix_replaces_the_name_at_columns_that_count_characters() {
    let (_, run) = sarif(&Folder::new().with("a.lam", "/*😀*/ take(left, right) = (left, rihgt)"), &[]);
    assert_eq!(run["columnKind"], "unicodeCodePoints");
    assert_eq!(
        run["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"],
        json!([{
            "deletedRegion": { "startLine": 1, "startColumn": 34, "endLine": 1, "endColumn": 39 },
            "insertedContent": { "text": "right" },
        }])
    );
}

#[test]
fn braces_in_a_message_are_doubled() {
    let (_, run) = sarif(&Folder::new().with("a.contracts", "\"A.m\": 'a[]() -> 'u { 0"), &[]);
    assert_contains(run["results"][0]["message"]["text"].as_str().unwrap(), "`{{`");
}

#[test]
fn a_path_is_encoded_and_relative_however_it_is_spelt() {
    let (folder, outside) =
        (Folder::new().with("my src/50% é#1.lam", BANK), Folder::new().with("a b.lam", BANK));
    let artifact = |path: &str| {
        sarif(&folder, &[path]).1["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"].take()
    };
    for path in [".", "./my src/50% é#1.lam", "my src/../my src", folder.path().to_str().unwrap()] {
        assert_eq!(
            artifact(path),
            json!({ "uri": "my%20src/50%25%20%C3%A9%231.lam", "uriBaseId": "%SRCROOT%" })
        );
    }
    let elsewhere = artifact(outside.path().to_str().unwrap());
    let uri = elsewhere["uri"].as_str().unwrap();
    assert!(uri.starts_with("file:///") && uri.ends_with("/a%20b.lam"), "{uri}");
    assert_eq!(elsewhere.get("uriBaseId"), None);
}

#[test]
#[cfg(unix)]
fn links_in_a_path_are_resolved() {
    let (folder, outside) = (Folder::new().with("src/a.lam", BANK), Folder::new().with("b.lam", BANK));
    for (target, link) in
        [("src".as_ref(), "view"), ("src/a.lam".as_ref(), "z.lam"), (outside.path(), "away")]
    {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    let uri = |path| uri_of(&sarif(&folder, &[path]).1["results"][0]).to_owned();
    assert_eq!(["view", "view/a.lam", "z.lam"].map(uri), ["src/a.lam"; 3]);
    assert_eq!(uri("view/missing.lam"), "src/missing.lam");
    assert_eq!(uri("away"), format!("file://{}/b.lam", outside.path().canonicalize().unwrap().display()));
}

fn uri_of(result: &Value) -> &str {
    result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"].as_str().unwrap()
}

#[test]
fn past_the_limit_of_github_the_worst_results_are_kept_and_that_is_said() {
    let errors: String = (0..1000).map(|k| format!("f{k}(x, x) = 0\n")).collect();
    let folder = (10..35).fold(Folder::new(), |folder, k| folder.with(&format!("m{k}.lam"), &errors));
    let (_, at_the_limit) = sarif(&folder, &[]);
    assert_eq!((list(&at_the_limit["results"]).len(), at_the_limit.get("invocations")), (25_000, None));

    let folder =
        folder.with("a.lam", "stuck(x) = (x, x)\nmain = 0").with("y.lam", "main = (").with("z.lam", BANK);
    let output = folder.lam(&["check", "--format", "sarif"]);
    let run = serde_json::from_str::<Value>(&output.stdout).unwrap()["runs"][0].take();
    let files: Vec<_> = list(&run["results"]).iter().map(uri_of).collect();
    assert_eq!((output.code, files.len(), files[0]), (2, 25_000, "m10.lam"));
    assert_eq!(files[24_998..], ["y.lam", "z.lam"]);
    let notice = run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"].as_str().unwrap();
    assert_contains(notice, "worst 25000 of 25003 results");
    assert_eq!(output.stderr, format!("warning: {notice}\n"));
}
