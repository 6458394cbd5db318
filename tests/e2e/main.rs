//! Tests of the `lam` binary from outside. They share no code with it.
//!
//! For a long run of the property tests, `LAM_TEST_SCALE=100` multiplies the number of programs
//! and `LAM_TEST_SEED=7` picks other ones.
#![allow(clippy::unwrap_used, reason = "clippy does not count the helpers of tests as tests")]

mod abs_cases;
mod abs_project;
mod abs_search;
mod cases;
mod cli;
mod command;
mod contracts;
mod docs;
mod generators;
mod oracle;
mod paper;
mod picture;
mod properties;
mod protocol;
#[path = "../support/mod.rs"]
mod support;
mod tangles;

/// The program of the manual's examples.
const BANK: &str = "transfer(x, y) = (x, y)\nmain = transfer(a, b) & transfer(b, a)\n";

const BANK_CONTRACTS: &str = r#""Account.transfer": 'from[]( 'to[] ) -> 'u { Account!deposit: 'to[]() -> 'v.('from,'to) }
"Account.deposit": 'this[]() -> 'u { 0 }
"Main.main": Account!transfer: 'a[]( 'b[] ) -> 'x; Account!transfer: 'b[]( 'a[] ) -> 'y
"#;

const FACTORIAL: &str = "// Each call waits on a channel that it has just created.
factorial(r, s) = (r, s) & (r, t) & factorial(t, s)
main = factorial(r, s)
";

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "expected {part:?} in:\n{text}");
}

/// The code of each diagnostic, from the JSON report or from the protocol.
fn codes(diagnostics: &[serde_json::Value]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}
