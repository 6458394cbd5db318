//! What the commands show of a search of schedules.

use expect_test::expect;
use lam_base::wording::grouped;
use serde_json::{Value, json};

use crate::abs_project::{ACCOUNTS, COUNTER, REFUTED, STUCK, bank, philosophers};
use crate::assert_contains;
use crate::command::{Folder, Output};
use crate::picture::Picture;

const ALLOWED_GET: &str = "done.get; // lam: allow(circularity)";

fn program(text: impl AsRef<[u8]>) -> Folder {
    Folder::new().with("main.abs", text)
}

/// A small budget, which the programs that never end run out.
fn lam(folder: &Folder, command: &str, flags: &[&str]) -> Output {
    folder.lam(&[&[command, "main.abs", "--budget", "1000000"], flags].concat())
}

/// The exit code, the program's entry in JSON, and its results in SARIF.
fn reports(folder: &Folder, flags: &[&str]) -> (i32, Value, Value) {
    let [json, sarif] = ["json", "sarif"]
        .map(|format| folder.lam(&[&["check", "main.abs", "--format", format], flags].concat()));
    assert_eq!(json.code, sarif.code);
    let [mut file, mut log] = [&json, &sarif].map(|it| serde_json::from_str::<Value>(&it.stdout).unwrap());
    (json.code, file["files"][0].take(), log["runs"][0]["results"].take())
}

fn lines(list: &Value) -> String {
    list.as_array().unwrap().iter().map(|entry| entry.to_string().replace("\\\\", "/") + "\n").collect()
}

/// The places of all the threads of a code flow, in the order of execution.
fn in_order(flow: &Value) -> Vec<String> {
    let mut steps = Vec::new();
    for thread in flow["threadFlows"].as_array().unwrap() {
        for step in thread["locations"].as_array().unwrap() {
            let text = format!(
                "{}: {}",
                thread["id"].as_str().unwrap(),
                step["location"]["message"]["text"].as_str().unwrap()
            );
            steps.push((step["executionOrder"].as_u64().unwrap(), text));
        }
    }
    steps.sort();
    steps.into_iter().map(|(_, text)| text).collect()
}

#[test]
fn a_confirmed_deadlock_is_an_error_with_its_schedule() {
    let output = bank().lam(&["check"]);
    let trimmed: String = output.stdout.lines().map(|line| format!("{}\n", line.trim_end())).collect();
    expect![[r#"
        error[circularity]: deadlock: alice (line 4) → bob (line 5) → alice (line 4)
           ╭─[ lib/accounts.abs:5:72 ]
           │
         5 │     Unit transfer(Account target) { Fut<Unit> paid = target!deposit(); paid.get; }
           │                                                                        ────┬───
           │                                                                            ╰───── 1–2. alice (line 4) → bob (line 5) → alice (line 4)
           │
           ├─[ main.abs:6:5 ]
           │
         6 │     alice!transfer(bob);
           │     ─────────┬─────────
           │              ╰─────────── this starts the task of wait 1
           │
           │ Note 1: 1. alice (line 4) waits for bob (line 5): `Account.transfer` on `alice` blocks at `paid.get`, waiting for `deposit` on `bob`
           │         2. bob (line 5) waits for alice (line 4): `Account.transfer` on `bob` blocks at `paid.get`, waiting for `deposit` on `alice`
           │
           │ Note 2: this schedule reaches it:
           │         1. the main block starts `transfer` on `alice` and `transfer` on `bob`, and ends (main.abs:3)
           │         2. `Account.transfer` on `alice` starts `deposit` on `bob`, and blocks for it (line 5)
           │         3. `Account.transfer` on `bob` starts `deposit` on `alice`, and blocks for it (line 5)
        ───╯
        help: release a cog of the cycle while it waits: write `await f?;` before `f.get`, or `await o!m()` for `o.m()`

        main.abs: circular
    "#]].assert_eq(&trimmed.replace('\\', "/"));
    assert_eq!(output.code, 1);
}

#[test]
fn json_and_sarif_carry_the_schedule() {
    let (code, file, results) = reports(&bank(), &[]);
    let [found] = &file["diagnostics"].as_array().unwrap()[..] else { panic!("{file}") };
    assert_eq!((code, &file["confirmed"], &found["confirmed"]), (1, &json!(true), &json!(true)));
    expect![[r#"
        {"cog":"main","column":1,"end":"ends","line":3,"method":"main","starts":[{"cog":"alice","column":5,"line":6,"method":"Account.transfer","task":1},{"cog":"bob","column":5,"line":7,"method":"Account.transfer","task":2}],"task":0}
        {"cog":"alice","column":72,"end":"blocks","line":5,"method":"Account.transfer","path":"lib/accounts.abs","starts":[{"cog":"bob","column":54,"line":5,"method":"Account.deposit","path":"lib/accounts.abs","task":3}],"task":1,"waitsFor":3}
        {"cog":"bob","column":72,"end":"blocks","line":5,"method":"Account.transfer","path":"lib/accounts.abs","starts":[{"cog":"alice","column":54,"line":5,"method":"Account.deposit","path":"lib/accounts.abs","task":4}],"task":2,"waitsFor":4}
        {"cog":"alice","column":72,"kind":"get","line":5,"method":"Account.transfer","path":"lib/accounts.abs","task":1,"waitsFor":3}
        {"cog":"bob","column":54,"kind":"cog","line":5,"method":"Account.deposit","path":"lib/accounts.abs","task":3,"waitsFor":2}
        {"cog":"bob","column":72,"kind":"get","line":5,"method":"Account.transfer","path":"lib/accounts.abs","task":2,"waitsFor":4}
        {"cog":"alice","column":54,"kind":"cog","line":5,"method":"Account.deposit","path":"lib/accounts.abs","task":4,"waitsFor":1}
    "#]].assert_eq(&(lines(&found["schedule"]) + &lines(&found["finalWaits"])));

    assert_eq!(
        (&results[0]["level"], &results[0]["properties"]["confirmed"]),
        (&json!("error"), &json!(true))
    );
    expect![[r#"
        main: 1. the main block starts `transfer` on `alice` and `transfer` on `bob`, and ends
        alice: 2. `Account.transfer` on `alice` starts `deposit` on `bob`, and blocks for it
        bob: 3. `Account.transfer` on `bob` starts `deposit` on `alice`, and blocks for it
        alice: for ever: `Account.transfer` on `alice` holds its cog, and waits for `deposit` on `bob`
        bob: for ever: `Account.deposit` on `bob` needs the cog, which `transfer` holds
        bob: for ever: `Account.transfer` on `bob` holds its cog, and waits for `deposit` on `alice`
        alice: for ever: `Account.deposit` on `alice` needs the cog, which `transfer` holds"#]]
    .assert_eq(&in_order(&results[0]["codeFlows"][1]).join("\n"));
}

#[test]
fn every_command_takes_a_proof_by_search_unless_the_search_is_left_out() {
    let folder = program(REFUTED);
    let (code, file, results) = reports(&folder, &[]);
    assert_eq!(
        (code, &file["proof"], &file["diagnostics"], &results),
        (0, &json!("search"), &json!([]), &json!([]))
    );
    assert!(file["states"].as_u64().unwrap() > 0);
    assert_contains(&lam(&folder, "explain", &[]).stdout, "Deadlock-free");
    for flags in [&[][..], &["--schedule"]] {
        let output = lam(&folder, "graph", flags);
        assert_eq!((output.code, output.stdout.as_str()), (1, ""));
        assert_contains(&output.stderr, "is deadlock-free");
    }

    let (code, file, _) = reports(&folder, &["--no-search"]);
    assert_eq!((code, &file["confirmed"], file.get("states")), (1, &json!(false), None));
    assert_contains(&lam(&folder, "explain", &["--no-search"]).stdout, "ossible deadlock");
    assert_eq!(lam(&folder, "graph", &["--no-search"]).code, 0);
    assert_eq!(lam(&folder, "graph", &["--no-search", "--schedule"]).code, 3);
}

#[test]
fn a_search_that_runs_out_leaves_a_warning_that_says_so() {
    let (code, file, _) = reports(&program(COUNTER), &["--budget", "1000000"]);
    let found = &file["diagnostics"][0];
    assert_eq!((code, &file["confirmed"], &found["severity"]), (1, &json!(false), &json!("warning")));
    let notes = lines(&found["notes"]);
    assert_contains(&notes, &format!("a search of {} states", grouped(file["states"].as_u64().unwrap())));
    assert_contains(&notes, "ran out of budget");
    assert_contains(&notes, "write `// lam: allow(circularity)`");
    let output = lam(&program(COUNTER), "graph", &["--schedule"]);
    assert_eq!(output.code, 3);
    assert_contains(&output.stderr, "nor ruled one out");
}

#[test]
fn a_comment_lets_an_unconfirmed_cycle_pass_and_the_verdict_stays() {
    let folder = program(COUNTER.replace("done.get;", ALLOWED_GET));
    assert_eq!(lam(&folder, "check", &[]).stdout, "main.abs: circular, allowed by a comment\n");
    assert_eq!(lam(&folder, "check", &["--format", "short"]).stdout, "");
    for flags in [&["--budget", "1000000"][..], &["--no-search"]] {
        let (code, file, results) = reports(&folder, flags);
        assert_eq!((code, &file["verdict"], &file["suppressed"]), (0, &json!("circular"), &json!(true)));
        assert_eq!(file["diagnostics"][0]["suppressed"], true);
        let suppression = &results[0]["suppressions"][0];
        assert_eq!(suppression["kind"], "inSource");
        assert_eq!(suppression["location"]["physicalLocation"]["region"]["startLine"], 7);
    }
    // It does not hide what else is wrong.
    assert_eq!(folder.with("other.lam", crate::BANK).lam(&["check", "--no-search"]).code, 1);
    let doubtful =
        COUNTER.replace("done.get;", ALLOWED_GET).replace("report() { }", "report() { return Unit; skip; }");
    assert_eq!(lam(&program(doubtful), "check", &[]).code, 3);
}

#[test]
fn a_comment_does_not_silence_a_confirmed_deadlock() {
    let folder = bank()
        .with("lib/accounts.abs", ACCOUNTS.replace("paid.get; }", "paid.get; } // lam: allow(circularity)"));
    assert_eq!(reports(&folder, &["--no-search"]).0, 0);
    let (code, file, results) = reports(&folder, &[]);
    assert_eq!(
        (code, file.get("suppressed"), &results[0]["suppressions"]),
        (1, None, &serde_json::json!([]))
    );
    assert_contains(&folder.lam(&["check"]).stdout, "does not silence");
}

#[test]
fn a_stuck_main_block_is_a_warning_with_a_schedule_in_a_proved_program() {
    let folder = program(STUCK);
    let (code, file, results) = reports(&folder, &[]);
    let found = &file["diagnostics"][0];
    assert_eq!((code, &file["proof"], &found["code"]), (0, &json!("types"), &json!("stuck")));
    assert_eq!(
        (&found["schedule"][0]["end"], &found["finalWaits"][0]["kind"]),
        (&json!("releases"), &json!("guard"))
    );
    assert_eq!(in_order(&results[0]["codeFlows"][0]).len(), 2);
    assert_contains(&lam(&folder, "check", &[]).stdout, "1. the main block releases its cog");
    assert_contains(
        &Picture::new(&lam(&folder, "graph", &["--schedule"]).stdout).texts("alarm").concat(),
        "False",
    );
    assert_eq!(reports(&folder, &["--no-search"]).1["diagnostics"], json!([]));
}

#[test]
fn a_long_schedule_is_cut_for_people_and_whole_in_json() {
    let folder = program(philosophers(500));
    let human = folder.lam(&["check"]).stdout;
    assert!(human.lines().count() < 35 && human.contains("more steps, which `--format json` has"), "{human}");
    let (_, file, _) = reports(&folder, &[]);
    let count = |field| file["diagnostics"][0][field].as_array().unwrap().len();
    assert!(count("schedule") > 500 && count("finalWaits") == 1000);

    let svg = folder.lam(&["graph", "--schedule", "main.abs"]).stdout;
    let picture = Picture::new(&svg);
    picture.assert_nodes_are_apart_and_on_the_page();
    assert!(picture.nodes().len() <= 12 && picture.nodes().iter().any(|node| node.ends_with("other cogs")));
    assert_contains(&picture.texts("minor").join("\n"), "496 more waits");
}

#[test]
fn sarif_says_how_much_of_a_very_long_schedule_it_leaves_out() {
    let (_, file, results) = reports(&program(philosophers(1100)), &[]);
    let (flow, steps) =
        (&results[0]["codeFlows"][1], file["diagnostics"][0]["schedule"].as_array().unwrap().len());
    assert_eq!(in_order(flow).len(), 4000);
    assert_contains(
        flow["message"]["text"].as_str().unwrap(),
        &format!("without {} steps at its start and 200 waits", steps - 2000),
    );
}

#[test]
fn a_schedule_is_drawn_only_as_svg_and_only_of_what_is_run() {
    let folder = bank().with("bank.lam", crate::BANK);
    for (arguments, code, words) in [
        (&["main.abs", "--format", "dot"][..], 2, "only SVG"),
        (&["main.abs", "-o", "run.gv"], 2, "only SVG"),
        (&["main.abs", "--calls"], 2, "cannot be used with"),
        (&["bank.lam"], 1, "has no schedule"),
    ] {
        let output = folder.lam(&[&["graph", "--schedule"], arguments].concat());
        assert_eq!((output.code, output.stdout.as_str()), (code, ""));
        assert_contains(&output.stderr, words);
    }
}

#[test]
fn the_search_is_timed_apart() {
    let timings = bank().lam(&["check", "--timings"]).stderr;
    let names: Vec<_> = timings.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names, ["parse", "resolve", "analyse", "search", "report", "total"]);
}
