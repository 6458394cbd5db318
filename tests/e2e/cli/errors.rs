//! What a faulty program is told, and the spellings that are not faults.

use super::{message_of, start_of};
use crate::command::{check, check_file};
use crate::{BANK, assert_contains};

fn with_help(diagnostic: &serde_json::Value) -> String {
    format!("{}: {}", message_of(diagnostic), diagnostic["help"].as_str().unwrap())
}

#[test]
fn each_error_has_its_code_and_place() {
    for (text, code, place, word) in [
        ("main = (a, b) & & (b, c)", "syntax", (1, 17), "&"),
        ("transfer(x) = 0\nmain = transfre(a)", "undefined-function", (2, 8), "transfre"),
        ("twice(x) = 0\ntwice(y) = 0", "duplicate-function", (2, 1), "twice"),
        ("f(lock, y, lock) = 0", "duplicate-parameter", (1, 12), "lock"),
        ("f(x, y) = 0\nmain = f(a)", "arity-mismatch", (2, 8), "2"),
        ("f(x) = (x, y);\nf(a)", "syntax", (2, 1), "main ="),
    ] {
        let report = check(text);
        assert_eq!((report.verdict.as_str(), report.codes()), ("invalid", vec![code]), "{text}");
        assert_eq!(report.diagnostics[0]["severity"], "error");
        assert_eq!(start_of(&report.diagnostics[0]), place, "{text}");
        assert_contains(&with_help(&report.diagnostics[0]), word);
    }
}

#[test]
fn an_undefined_function_gets_a_suggestion() {
    assert_contains(&check("transfer(x) = 0\nmain = transfre(a)").diagnostics[0].to_string(), "transfer");
}

#[test]
fn a_call_of_a_method_must_fit_its_header() {
    let header = "\"C.m\": 'a[ left: 'b[] ]( 'a[] ) -> 'r { 0 }\n\"Main.main\": ";
    for (call, code) in [
        ("C!other: 'x[]() -> 'v", "undefined-function"),
        ("C!m: 'x[ left: 'y[] ]() -> 'v", "record-mismatch"),
        ("C!m: 'x[ left: 'y[]; right: 'z[] ]( 'x[] ) -> 'v", "record-mismatch"),
        ("C!m: 'x[ left: 'y[] ]( 'z[] ) -> 'v", "record-mismatch"),
    ] {
        let report = check_file("a.contracts", format!("{header}{call}"));
        assert_eq!((report.verdict.as_str(), report.codes()), ("invalid", vec![code]), "{call}");
        assert_eq!(start_of(&report.diagnostics[0]).0, 2);
    }
}

#[test]
fn a_broken_definition_leaves_the_others_analysed_and_its_callers_unknown() {
    let report = check(format!("broken(x) = (x, & (\ncaller(x) = broken(x)\n{BANK}"));
    assert_eq!(report.verdict, "invalid");
    assert_eq!(report.codes(), ["syntax", "circularity"]);
    assert_eq!(report.function("transfer")["circular"], false);
    assert!(report.function("caller")["circular"].is_null());
}

#[test]
fn a_mistyped_parameter_is_suspicious() {
    let report = check("transfer(source, target) = (source, traget)\nmain = transfer(a, b) & transfer(b, a)");
    assert_eq!((report.verdict.as_str(), report.codes()), ("deadlock-free", vec!["suspicious-name"]));
    assert_eq!(start_of(&report.diagnostics[0]), (1, 37));
}

#[test]
fn near_misses_are_told_their_cause() {
    for (text, place, cause) in [
        ("# Two locks\nmain = (a, b)", (1, 1), "//"),
        ("main = (a, b) # two locks", (1, 15), "//"),
        ("main = (a, b) && (b, a)", (1, 15), "`&`"),
        ("main = (a, b) | (b, a)", (1, 15), "`+`"),
        ("main = (a, b) || (b, a)", (1, 15), "`+`"),
        ("main = (a, b’)", (1, 13), "'"),
        ("main = (a, b) \\& (b, a)", (1, 15), "LaTeX"),
        ("main = (a, b) \\sparop (b, a)", (1, 15), "LaTeX"),
        ("${\\tt f}(x) = (x, y)$", (1, 1), "LaTeX"),
        ("main = \x1b[1;32m(a, b)\x1b[0m", (1, 8), "colour code"),
        ("Main = (a, b) & (b, a)", (1, 1), "`main`"),
    ] {
        let report = check(text);
        assert_eq!(report.verdict, "invalid", "{text}");
        assert_eq!(start_of(&report.diagnostics[0]), place, "{text}");
        assert_contains(&with_help(&report.diagnostics[0]), cause);
    }
}

#[test]
fn other_spellings_mean_the_same() {
    for (text, verdict) in [
        ("( f(x, y) = (x, y), g(x, y) = f(y, x), f(a, b) & g(a, b) )", "circular"),
        ("f(x, y) = (x, y), f(a, b) & f(b, a)", "circular"),
        ("( stuck(x) = (x, x), (a, b) )", "deadlock-free"),
        ("main = (a, b); (b, a)", "deadlock-free"),
        ("main = (a, b); (b, c) & (c, b);", "circular"),
        ("stuck(x) = (x, x)\nmain(a, b,) = (a, b)", "deadlock-free"),
        ("main = (α₁, lock.b′) & /* ) */ (lock.b′, α₁)", "circular"),
        ("f(f) = (f, F)\nmain = f(f) & (F, f)", "deadlock-free"),
    ] {
        assert_eq!(check(text).verdict, verdict, "{text}");
    }
}
