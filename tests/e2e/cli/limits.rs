//! Inputs at and past each limit. On Linux they run under a cap on memory.

use std::process::Command;

use super::message_of;
use crate::assert_contains;
use crate::command::{FileReport, Folder, Output, check, check_all, run};
use crate::support::LAM;
use crate::support::formula::Formula;
use crate::support::tangles::polygon;
use crate::support::workloads::{self, Family, numbered};

const MAX_FILE_BYTES: usize = 64 << 20;
const MAX_NESTING: usize = 500;
const MAX_PARAMETERS: usize = 4096;
const MAX_DIAGNOSTICS: usize = 1000;
const MAX_CYCLE_STEPS: usize = 500;
const MANY: usize = 100_000;

const TANGLE: &str = "((t0,t1)@+(e,t3)@) & ((t0,t1)@+(t4,t5)@+(t0,t2)@)
    & ((e,t0)@+(t3,t4)@) & ((t1,t2)@+(t1,t2)@+(t0,t3)@+(t0,t1)@)
    & ((t3,b)@+(t4,t6)@+(t2,t4)@+(t4,t6)@) & ((t1,t2)@+(t4,b)@+(e,t2)@+(t2,t5)@)
    & ((t2,t6)@+(t3,t6)@+(t6,b)@) & ((t1,t4)@+(t5,t6)@+(t3,t6)@)
    & ((t5,d)@+(t2,t4)@+(t3,t5)@+(t4,d)@) & ((t2,t5)@+(a,t1)@)
    & ((t0,t2)@+(e,t0)@+(t1,t2)+(t6,g)@) & ((t6,d)@+(t1,t3)@+(e,t1)@)
    & ((t2,t3)@+(c,t1)@+(t0,t4)@+(c,t0)@) & ((t3,t4)@+(e,t2)@)
    & ((t4,b)@+(t2,t3)@+(t3,t4)@+(t5,b)@) & ((t4,t6)@+(t5,d)@)
    & ((e,t1)@+(t3,t5)@) & 0";

fn capped(folder: &Folder, arguments: &[&str], input: &[u8]) -> Output {
    if !cfg!(target_os = "linux") {
        return run(&mut folder.command(arguments), input);
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -v 1048576 && exec "$@""#, "sh", LAM]).args(arguments);
    run(shell.current_dir(folder.path()), input)
}

fn check_capped(name: &str, text: &str) -> FileReport {
    capped(&Folder::new().with(name, text), &["check", "--format", "json", name], b"").file()
}

fn verdict(text: &str) -> String {
    check_capped("a.lam", text).verdict
}

#[track_caller]
fn assert_past_limit(report: &FileReport, limit: &str) {
    assert_eq!((report.verdict.as_str(), report.codes()), ("invalid", vec!["limit"]));
    assert_contains(&message_of(&report.diagnostics[0]).replace(',', ""), limit);
}

#[test]
fn file_size() {
    let mut text = "main = (a, a) //".to_owned();
    text += &" ".repeat(MAX_FILE_BYTES - text.len());
    assert_eq!(verdict(&text), "circular");
    text.push(' ');
    assert_past_limit(&check_capped("a.lam", &text), "64 MiB");
    assert_past_limit(
        &capped(&Folder::new(), &["check", "--format", "json", "-"], text.as_bytes()).file(),
        "64 MiB",
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_larger_than_the_memory_is_not_read() {
    let folder = Folder::new();
    // The file is sparse, so it takes no room.
    std::fs::File::create(folder.path().join("a.lam")).unwrap().set_len(2 << 30).unwrap();
    assert_past_limit(&capped(&folder, &["check", "--format", "json"], b"").file(), "64 MiB");
}

#[test]
fn bracket_nesting() {
    // The brackets of the innermost pair count too.
    let nested = |depth: usize| {
        format!("main = {}(b, a){}", "(a, b) & (0 + ".repeat(depth - 1), ")".repeat(depth - 1))
    };
    assert_eq!(verdict(&nested(MAX_NESTING)), "circular");
    assert_past_limit(&check_capped("a.lam", &nested(MAX_NESTING + 2)), "500");

    let nested = |depth: usize| {
        format!("\"Main.main\": {}('a,'a){}", "(0; 0 + ".repeat(depth - 1), ")".repeat(depth - 1))
    };
    assert_eq!(check_capped("a.contracts", &nested(MAX_NESTING)).verdict, "circular");
    assert_past_limit(&check_capped("a.contracts", &nested(MAX_NESTING + 2)), "500");
}

#[test]
fn a_million_brackets() {
    let (open, close) = ("(".repeat(1_000_000), ")".repeat(1_000_000));
    for (name, start) in [("a.lam", "main = "), ("a.contracts", "\"Main.main\": ")] {
        assert_past_limit(&check_capped(name, &format!("{start}{open}0{close}")), "500");
        assert_past_limit(&check_capped(name, &format!("{start}{open}")), "500");
        assert_eq!(check_capped(name, &format!("{start}0{close}")).verdict, "invalid");
    }
    let human = capped(&Folder::new().with("a.lam", format!("main = {open}")), &["check"], b"");
    assert_contains(&human.stdout, "limit");
}

#[test]
fn deep_records_and_calls_inside_calls() {
    let method = |record: String| check_capped("a.contracts", &format!("\"C.m\": {record}() -> 'r {{ 0 }}"));
    assert_past_limit(&method(format!("{}'a{}", "'a[ f: ".repeat(MANY), "]".repeat(MANY))), "500");
    let futures = method(format!("{}'a", "'a ~> ".repeat(MANY)));
    assert!(futures.verdict == "deadlock-free" || futures.codes() == ["limit"], "{futures:?}");
    assert_eq!(verdict(&format!("f(x) = 0\nmain = {}a{}", "f(".repeat(MANY), ")".repeat(MANY))), "invalid");
}

#[test]
fn parameters() {
    let program = |count: usize| {
        let names = numbered("x", count).join(", ");
        format!("f({names}) = (x0, x{0})\nmain = f({names}) & (x{0}, x0)", count - 1)
    };
    assert_eq!(verdict(&program(MAX_PARAMETERS)), "circular");
    let report = check_capped("a.lam", &program(MAX_PARAMETERS + 1));
    assert_eq!((report.verdict.as_str(), report.codes()[0]), ("invalid", "limit"));
    assert_contains(&message_of(&report.diagnostics[0]).replace(',', ""), "4096");
}

#[test]
fn diagnostics_shown() {
    let program =
        |count, body: &str| -> String { (0..count).map(|k| format!("f{k}(x) = {body}\n")).collect() };
    assert_eq!(check(program(MAX_DIAGNOSTICS, "g(x)")).codes(), ["undefined-function"; MAX_DIAGNOSTICS]);
    for (body, code, verdict) in [
        ("g(x)", "undefined-function", "invalid"),
        ("(x,", "syntax", "invalid"),
        ("(x, x)", "circularity", "circular"),
    ] {
        let report = check(program(MAX_DIAGNOSTICS + 1, body));
        assert_eq!(report.codes(), [vec![code; MAX_DIAGNOSTICS], vec!["limit"]].concat());
        assert_eq!(report.verdict, verdict);
    }
}

#[test]
fn many_warnings_do_not_hide_a_deadlock() {
    let warnings: String = (0..2 * MAX_DIAGNOSTICS).map(|k| format!("f{k}(x) = (x, x)@\n")).collect();
    let report = check(warnings + "main = (a, a)");
    assert_eq!(report.verdict, "circular");
    assert_eq!(report.with_code("circularity").len(), 1);
}

#[track_caller]
fn assert_truncated(report: &FileReport) {
    assert_eq!(report.codes(), ["circularity"]);
    let cycle = &report.diagnostics[0]["cycle"];
    assert_eq!(cycle["truncated"], true);
    let steps = cycle["steps"].as_array().unwrap();
    assert!((1..=MAX_CYCLE_STEPS).contains(&steps.len()), "{} steps", steps.len());
    assert!(steps.iter().all(|step| step["via"].as_array().unwrap().len() <= MAX_CYCLE_STEPS));
}

#[test]
fn a_long_cycle_is_truncated() {
    let whole = workloads::ring(MAX_CYCLE_STEPS, true);
    crate::oracle::assert_right(&whole, &check(&whole));
    assert_truncated(&check(workloads::ring(MAX_CYCLE_STEPS + 1, true)));
    // This cycle has 2^99 pairs.
    assert_truncated(&check_capped("a.lam", &workloads::nested(100, true)));
}

#[test]
fn a_hundred_thousand_operators() {
    assert_truncated(&check_capped("a.lam", &workloads::ring(MANY, true)));
}

#[test]
fn a_hundred_thousand_nested_calls() {
    assert_truncated(&check_capped("a.lam", &workloads::chain(MANY, true)));
}

#[test]
fn a_sequence_of_a_hundred_thousand_calls() {
    let calls = "C!m: 'a() -> 'v; ".repeat(MANY);
    let text = format!("\"C.m\": 'a() -> 'r {{ ('a,'b) }}\n\"Main.main\": {calls}('a,'a)");
    assert_eq!(check_capped("a.contracts", &text).verdict, "circular");
}

#[test]
fn a_sum_of_a_hundred_thousand_alternatives() {
    // Together the alternatives form a ring, so taking them all at once proves nothing.
    let sum = workloads::ring(MANY, true).replace('&', "+");
    assert_eq!(verdict(&sum), "deadlock-free");
    assert_eq!(verdict(&format!("{sum} & (f0, f{})", MANY - 1)), "circular");
    let links: String = (0..MANY).step_by(2).map(|k| format!(" & (f{k}, f{})", k + 1)).collect();
    assert_eq!(verdict(&format!("{}){links}", sum.replacen('=', "= (", 1))), "deadlock-free");
}

#[test]
fn every_workload_is_decided_with_a_proof() {
    let families: [(Family, usize); 8] = [
        (workloads::services, 60),
        (workloads::nested, 6),
        (workloads::ring, 100),
        (workloads::chain, 100),
        (workloads::choices, 100),
        (workloads::wide, 100),
        (workloads::landau, 16),
        (workloads::lanes, 40),
    ];
    for (circular, verdict) in [(false, "deadlock-free"), (true, "circular")] {
        let programs = families.map(|(family, size)| family(size, circular));
        for (text, report) in programs.iter().zip(check_all(&programs, "lam", &[])) {
            assert_eq!(report.verdict, verdict, "{text}");
            crate::oracle::assert_right(text, &report);
        }
        assert_eq!(check_capped("a.contracts", &workloads::contracts(149, circular)).verdict, verdict);
    }
}

#[test]
fn a_large_formula_ends_undecided_and_spares_the_rest() {
    let text = format!("hard() = {}\neasy(x) = (x, y)\nmain = hard() & easy(a)", Formula::too_hard().term());
    let report = check_capped("a.lam", &text);
    assert_eq!((report.verdict.as_str(), report.codes()), ("undecided", vec!["undecided"]));
    assert_contains(message_of(&report.diagnostics[0]), "hard");
    assert_eq!(report.diagnostics[0]["severity"], "warning");
    assert!(report.function("hard")["circular"].is_null());
    assert_eq!(report.function("easy")["circular"], false);
}

/// The summary of `f` is huge, and `main` needs next to none of it.
#[test]
fn a_costly_summary_is_not_needed() {
    let program = |main: &str| format!("f(a, c, e, b, d, g) = {TANGLE}\nmain = {main}");
    assert_eq!(verdict(&program("f(a, c, e, b, d, g) & (g, a)@")), "deadlock-free");
    let circular = program("f(a, c, e, b, d, g) & (g, a)");
    crate::oracle::replay(
        &crate::oracle::Program::parse(&circular),
        check(&circular).with_code("circularity")[0],
    )
    .unwrap();
}

#[test]
fn many_long_and_deep_cycles_fit_in_memory() {
    let path: Vec<_> = (0..490).map(|k| format!("(n{k}, n{})", k + 1)).collect();
    let program = |depth: usize| {
        let calls: String = (0..depth).map(|k| format!("f{}(x, y) = f{k}(x, y)\n", k + 1)).collect();
        let callers: String = (0..1000).map(|k| format!("c{k}() = f{depth}(a, a)\n")).collect();
        format!("f0(n0, n490) = {}\n{calls}{callers}", path.join(" & "))
    };
    for depth in [490, 5000] {
        let output =
            capped(&Folder::new().with("a.lam", program(depth)), &["check", "--format", "short"], b"");
        assert_eq!((output.code, output.stdout.lines().count()), (1, 1000));
    }
}

#[test]
fn many_callers_that_each_close_a_long_cycle_fit_in_memory() {
    let path: Vec<_> = (0..490).map(|k| format!("(n{k}, n{})", k + 1)).collect();
    let callers: String = (0..MANY).map(|k| format!("c{k}() = f(a, a)\n")).collect();
    let folder = Folder::new().with("a.lam", format!("f(n0, n490) = {}\n{callers}", path.join(" & ")));
    let output = capped(&folder, &["check", "--format", "short"], b"");
    assert_eq!((output.code, output.stdout.lines().count()), (1, MAX_DIAGNOSTICS + 1));
}

#[test]
fn contracts_that_lower_to_too_much() {
    let (open, close) = ("(".repeat(490), "; 0)".repeat(490));
    let calls = "C.m: 'a[]() -> 'r; ".repeat(30_000);
    let text = format!("\"C.m\": 'a[]() -> 'r {{ ('a,'b) }}\n\"Main.main\": {open}{calls}0{close}");
    assert_past_limit(&check_capped("a.contracts", &text), "10000000");
}

#[test]
fn a_deadlock_beside_an_undecided_definition_is_still_found() {
    let text =
        format!("hard() = {}\nstuck(x) = (x, x)\nmain = hard() & stuck(a)", Formula::too_hard().term());
    assert_eq!(check_all(&[text], "lam", &["--budget", "100000"])[0].verdict, "circular");
}

#[test]
fn hard_definitions_share_the_budget_and_leave_some_for_others() {
    let formula = Formula::random(&mut fastrand::Rng::with_seed(1), 130, 650).term();
    // This takes about three times its own steps.
    let easy = vec![format!("({})", polygon(&numbered("a", 5)).join(" + ")); 4].join(" & ");
    let run = |text: String| check_all(&[text], "lam", &["--budget", "20000000"]).remove(0);
    let last = format!("last() = {formula}\neasy() = {easy}\n");
    assert_eq!(run(last.clone()).verdict, "deadlock-free");

    let hard: String = (0..16).map(|k| format!("hard{k}() = {}\n", Formula::too_hard().term())).collect();
    let report = run(hard + &last);
    assert!(report.function("last")["circular"].is_null());
    assert_eq!(report.function("easy")["circular"], false);
}

#[test]
fn running_out_on_cycles_of_awaits_is_reported_and_spares_the_verdict() {
    let pairs =
        Formula::too_hard().term().replace(") & (", ")@ & (").replace(") + ", ")@ + ").replace("))", ")@)");
    let report = check_all(&[format!("main = {pairs}")], "lam", &["--budget", "1000000"]).remove(0);
    assert_eq!((report.verdict.as_str(), report.codes()), ("deadlock-free", vec!["undecided"]));
    assert_contains(message_of(&report.diagnostics[0]), "`main` is not proved free of cycles of awaits");
}

#[test]
fn a_cycle_of_own_pairs_is_found_beside_a_callee_without_a_bound() {
    let all = numbered("x", 1000).join(", ");
    let callee = format!("f({all}) = (x0, x1) & f({}, x0)\n", &all["x0, ".len()..]);
    for (own, verdict) in [("0", "undecided"), ("(a, b) & (b, a)", "circular")] {
        let report = check_all(&[format!("{callee}main = f({all}) & {own}")], "lam", &["--budget", "100000"])
            .remove(0);
        assert_eq!((report.verdict.as_str(), report.with_code("undecided").len()), (verdict, 1));
    }
}
