//! `--engine paper`, `lam unfold`, `lam linearize` and `lam lower`.

use serde_json::{Value, json};

use crate::cases::{Case, cases, own_cases, own_lams};
use crate::command::{FileReport, Folder, Output, check, check_all, check_file, run};
use crate::generators::plain::{Recursion, Shape};
use crate::generators::{aimed, contracts, rounds};
use crate::oracle::{Program, replay};
use crate::properties::{assert_common, batch};
use crate::support::client::{Client, at};
use crate::support::outside_cases;
use crate::support::workloads;
use crate::{BANK_CONTRACTS, FACTORIAL, assert_contains};

const PAPER: [&str; 2] = ["--engine", "paper"];

/// Runs a subcommand on standard input.
fn lam(command: &str, input: &str, options: &[&str]) -> Output {
    run(&mut Folder::new().command(&[&[command, "-"], options].concat()), input.as_bytes())
}

#[track_caller]
fn printed(command: &str, input: &str, options: &[&str]) -> String {
    let output = lam(command, input, options);
    assert_eq!((output.code, &*output.stderr), (0, ""), "{input}");
    output.stdout
}

fn own_case(name: &str) -> String {
    std::fs::read_to_string(own_cases().join(name)).unwrap()
}

fn is_linear(report: &FileReport) -> bool {
    report.functions.iter().all(|function| function["recursion"] != "nonlinear")
}

/// Holds the paper's answer against the exact one. Only a circularity that may be an artefact can be wrong.
#[track_caller]
fn assert_sound(text: &str, paper: &FileReport, exact_verdict: &str) {
    let found = paper.with_code("circularity");
    assert_eq!(paper.verdict == "circular", !found.is_empty(), "{text}");
    assert_eq!(paper.verdict == "undecided", paper.codes().contains(&"undecided"), "{text}");
    for diagnostic in found {
        if diagnostic["cycle"].is_null() {
            assert!(!is_linear(paper), "{text}");
            return assert_contains(diagnostic["message"].as_str().unwrap(), "may be an artefact");
        }
        replay(&Program::parse(text), diagnostic).unwrap_or_else(|fault| panic!("{fault}\n{text}"));
    }
    assert!(paper.verdict == "undecided" || paper.verdict == exact_verdict, "{text}");
    if paper.functions.iter().all(|function| function["recursion"] == "none") {
        assert_eq!(paper.verdict, exact_verdict, "{text}");
    }
}

#[test]
fn the_engine_finds_what_the_paper_is_known_to_find() {
    let cases = own_lams();
    let texts: Vec<_> = cases.iter().map(|case| case.text.clone()).collect();
    let mut answers = Vec::new();
    for (Case { path, text, expected }, report) in cases.iter().zip(check_all(&texts, "lam", &PAPER)) {
        assert_sound(text, &report, expected["verdict"].as_str().unwrap());
        if let Some(finds_it) = expected["paperFindsIt"].as_bool() {
            assert_eq!(report.verdict, if finds_it { "circular" } else { "undecided" }, "{path:?}");
            answers.push(finds_it);
        }
        for diagnostic in report.with_code("undecided") {
            assert_contains(diagnostic["message"].as_str().unwrap(), "within the paper's bound");
        }
    }
    assert!(answers.contains(&true) && answers.contains(&false));
}

#[test]
fn what_the_engine_finds_the_exact_one_finds_too() {
    for mut rng in rounds() {
        for recursion in [Recursion::None, Recursion::Linear, Recursion::Nonlinear] {
            let programs = batch(&mut rng, |rng| match rng.u8(..8) {
                0 => aimed::deep(rng),
                _ => Shape { recursion, ..Shape::any(rng) }.program(rng),
            });
            let reports = check_all(&programs, "lam", &[&PAPER[..], &["--budget", "3000000"]].concat());
            for ((text, paper), exact) in programs.iter().zip(&reports).zip(check_all(&programs, "lam", &[]))
            {
                assert_sound(text, paper, &exact.verdict);
            }
            assert_common("circular", &reports, |report| report.verdict == "circular");
            assert_common("not circular", &reports, |report| report.verdict != "circular");
        }
    }
}

#[test]
fn the_engine_reads_contracts_and_reports_errors() {
    let report = |text| lam("check", text, &[&PAPER[..], &["--format", "json"]].concat()).file();
    assert_eq!(report(BANK_CONTRACTS).diagnostics, check_file("a.contracts", BANK_CONTRACTS).diagnostics);
    assert_eq!(report("main = f(a)").codes(), ["undefined-function"]);
    assert_eq!(report("f(x) = (\nmain = (a, b)").verdict, "invalid");
    assert_eq!(report("").verdict, "deadlock-free");
}

#[test]
fn the_engine_finishes_the_benchmarks_input_within_the_default_budget() {
    let output = lam("check", &workloads::nested(11, false), &PAPER);
    assert_eq!(output.code, 3);
    assert_contains(&output.stdout, "within the paper's bound");
}

#[test]
fn figure_1_shows_its_nine_pairs_at_the_fifth_unfolding() {
    let trace = printed("unfold", &own_case("paper/figure-1.lam"), &[]);
    let flowing = trace.split_whitespace().collect::<Vec<_>>().join(" ");
    let unfoldings: Vec<_> = flowing.split("Unfolding ").collect();
    assert_eq!(unfoldings.len(), 7);
    assert_contains(unfoldings[3], "order of g reached");
    assert_contains(unfoldings[3], "flashback from g(x0, x1, x2, x9, x10, x11, x12)");
    assert!(!unfoldings[..5].concat().contains("circularity"));
    assert_contains(
        unfoldings[5],
        "first circularity: (x0, x8) & (x8, x7) & (x7, x2) & (x2, x10) & (x10, x9) & (x9, x1) & (x1, x12) \
         & (x12, x11) & (x11, x0)",
    );
    assert_contains(unfoldings[6], "saturated state");
}

#[test]
fn unfolding_starts_where_it_is_asked_to() {
    let trace = printed("unfold", &own_case("paper/flh.lam"), &["l", "--steps", "1", "--histories"]);
    assert_contains(&trace, "[l](x, y) & [l]f(y, z, x, u)⟩");
    assert!(!trace.contains("Unfolding 2"));
    assert_contains(&printed("unfold", "f(x) = (x, y) & f(y)", &[]), "Unfolding 2: f(y)");
    assert_contains(&printed("unfold", "main(x) = (x, y) & main(y)", &[]), "Unfolding 2: main(y)");
    let trace = printed("unfold", BANK_CONTRACTS, &["Account.transfer"]);
    assert_contains(&trace, "Unfolding 1: Account.transfer.now(this, arg1)");
}

#[test]
fn a_refusal_names_its_cause() {
    for (command, input, options, cause) in [
        ("unfold", FACTORIAL, &["factorail"][..], "did you mean `factorial`?"),
        ("unfold", "f() = 0\ng() = 0", &[], "choose the function to unfold: `f`, `g`"),
        ("unfold", "", &[], "no definition"),
        ("unfold", "main = f(a)", &[], "1:8: error[undefined-function]"),
        ("linearize", "main = (a, b", &[], "error[syntax]"),
        ("lower", FACTORIAL, &[], "a lam program already"),
        ("lower", "\"Main.main\": A!m: 'a[]() -> 'r", &[], "error[undefined-function]"),
    ] {
        let output = lam(command, input, options);
        assert_eq!((output.code, &*output.stdout), (2, ""), "{input}");
        assert_contains(&output.stderr, cause);
    }
}

#[test]
fn exploding_inputs_stop_with_a_message() {
    let doubling: String = (0..60).map(|k| format!("f{k}(x) = f{0}(x) & f{0}(y)\n", (k + 1) % 60)).collect();
    let mut runs = vec![("linearize", doubling.clone()), ("check", doubling)];
    for input in [workloads::landau(16, false), workloads::nested(1000, false), workloads::wide(500, false)] {
        runs.extend([("unfold", input.clone()), ("check", input)]);
    }
    for (command, input) in runs {
        let engine = if command == "check" { &PAPER[..] } else { &[] };
        let output = lam(command, &input, &[engine, &["--budget", "5000000"]].concat());
        assert_eq!(output.code, 3, "{command} {}", &input[..20]);
        assert_contains(&output.both_streams(), "the budget of 5,000,000 steps ran out");
    }
}

#[test]
fn the_linear_version_is_valid_linear_and_what_the_engine_checks() {
    let texts: Vec<_> = own_lams().into_iter().map(|case| case.text).collect();
    let linear: Vec<_> = texts.iter().map(|text| printed("linearize", text, &[])).collect();
    let reports = check_all(&linear, "lam", &PAPER);
    for ((text, before), after) in texts.iter().zip(check_all(&texts, "lam", &PAPER)).zip(reports) {
        assert!(is_linear(&after), "{text}");
        assert_eq!(before.verdict, after.verdict, "{text}");
    }
}

#[test]
fn lowering_names_cogs_by_their_places_and_says_what_it_drops() {
    let contracts = r#"
        "Bell.ring": 'a[]( 'b[ rope: 'c[] ] ) -> 'r { ('a,'c)@ }
        "Fork.!init!": 'a[]() -> 'r { 0 }
        // Takes both forks.
        "Sage.eat": 'a[ left: 'b[]; right: 'c[] ]() -> 'r { ('a,'b); ('a,'c); ('a,'ab) }
        "Main.main": Fork!!init!: 'f[]() -> 'u; Sage!eat: 's[ left: 'f[]; right: 'g[] ]() -> 'v"#;
    expect_test::expect![[r#"
        // `m.now` is the states while the method m runs, and `m.later` what it leaves running.
        // Dropped, with every call of them, 4 functions that can reach no pair:
        //   Bell.ring.later
        //   Fork.init.now
        //   Fork.init.later
        //   Sage.eat.later

        // Takes both forks.
        Sage.eat.now(this, left, right) = (this, left) + (this, right) + (this, ab)
        main = Sage.eat.now(s, newFork, g)

        // `main` reaches nothing from here on.
        Bell.ring.now(this, arg1.rope) = (this, arg1.rope)@
    "#]]
    .assert_eq(&printed("lower", contracts, &[]));
}

#[test]
fn lowering_keeps_the_verdict_of_generated_contracts() {
    for mut rng in rounds() {
        let files = batch(&mut rng, |rng| contracts::with_translation(rng).0);
        let lowered: Vec<_> = files.iter().map(|file| printed("lower", file, &[])).collect();
        let reports = check_all(&lowered, "lam", &[]);
        for ((file, before), after) in files.iter().zip(check_all(&files, "contracts", &[])).zip(&reports) {
            assert_eq!(before.verdict, after.verdict, "{file}");
        }
        assert_common("circular", &reports, |report| report.verdict == "circular");
        assert_common("free", &reports, |report| report.verdict == "deadlock-free");
    }
}

#[test]
fn lowering_keeps_the_verdict() {
    assert_lowering_keeps_the_verdict(&own_cases());
}

#[test]
#[ignore = "needs the outside cases"]
fn lowering_keeps_the_verdict_of_the_analysers_contracts() {
    assert_lowering_keeps_the_verdict(&outside_cases());
}

fn assert_lowering_keeps_the_verdict(root: &std::path::Path) {
    for Case { path, text, expected } in cases(root, "contracts") {
        let report = check(printed("lower", &text, &[]));
        assert_eq!(report.verdict, expected["verdict"], "{path:?}");
        assert!(expected["awaitCycle"] != true || report.codes().contains(&"await-cycle"), "{path:?}");
    }
}

#[test]
fn a_long_sequence_is_lowered_into_helpers_with_the_same_verdict() {
    for (last, verdict) in [("('c0,'c700)", "deadlock-free"), ("('c700,'c0)", "circular")] {
        let calls: String =
            (0..700).map(|k| format!("A!m: 'c{k}[]( 'c{}[] ) -> 'r; ('c{k},'z); ", k + 1)).collect();
        let file = format!("\"A.m\": 'x[]( 'y[] ) -> 'r {{ ('x,'y) }}\n\"Main.main\": {calls}{last}");
        let lowered = printed("lower", &file, &[]);
        assert_contains(&lowered, "\nmain.part1(");
        assert_eq!(check(lowered).verdict, verdict);
    }
}

#[test]
fn an_editor_gets_the_same_unfolding() {
    const URI: &str = "file:///unfold.lam";
    let text = format!("{FACTORIAL}other(x) = (x, y) & other(y)\nbroken(x) = missing(x)\n");
    let mut client = Client::start();
    client.open(URI, &text);
    client.outcome(URI);
    let mut unfold = |params: Value| client.try_request("lam/unfold", params);

    let of_main = unfold(json!({ "textDocument": { "uri": URI }, "histories": true })).unwrap();
    assert_eq!(of_main["text"], printed("unfold", FACTORIAL, &["--histories"]));
    assert_contains(unfold(at(URI, (3, 12))).unwrap()["text"].as_str().unwrap(), "Unfolding 1: other(x)");
    assert_contains(unfold(at(URI, (4, 0))).unwrap_err()["message"].as_str().unwrap(), "has an error");
    assert_contains(
        unfold(at("file:///closed.lam", (0, 0))).unwrap_err()["message"].as_str().unwrap(),
        "not open",
    );
}

#[test]
fn an_editor_is_told_where_the_first_circularity_is() {
    const URI: &str = "file:///late.lam";
    let text = include_str!("../../examples/late.lam");
    let mut client = Client::start();
    client.open(URI, text);
    client.outcome(URI);
    let answer = client.request("lam/unfold", json!({ "textDocument": { "uri": URI } }));
    assert_eq!(answer["text"], printed("unfold", text, &[]));
    let line = |end: &str| answer["circularity"][end]["line"].as_u64().unwrap() as usize;
    let lines: Vec<_> = answer["text"].as_str().unwrap().lines().collect();
    assert_eq!(lines[line("start")..line("end")], ["  ▸ first circularity: (a, b) & (b, c) & (c, a)"]);
}

/// The exact analysis and the unfolding must agree on whether there is a circularity.
#[test]
fn the_unfolding_of_a_circular_program_never_ends_without_saying_so() {
    for Case { path, text, expected } in own_lams() {
        let output = lam("unfold", &text, &["main"]);
        if output.code == 0 {
            let says_so =
                ["▸ first circularity", "There is a circularity"].map(|it| output.stdout.contains(it));
            assert_eq!(says_so.contains(&true), expected["verdict"] == "circular", "{path:?}");
        }
    }
}
