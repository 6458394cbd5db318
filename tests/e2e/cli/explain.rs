//! `lam explain`.

use crate::command::Folder;
use crate::{BANK, BANK_CONTRACTS, FACTORIAL, assert_contains};

fn explain(text: &str, function: &[&str]) -> String {
    let output = Folder::new().with("a.lam", text).lam(&[&["explain", "a.lam"], function].concat());
    assert_eq!(output.stderr, "");
    output.stdout.to_lowercase()
}

#[test]
fn a_linear_function_has_a_mutation_and_an_order() {
    let text = explain(FACTORIAL, &["factorial"]);
    for part in [
        "factorial(r, s)",
        "each call waits on a channel",
        "deadlock-free",
        "mutation ⟨3, 2⟩",
        "order 1",
        "(r, s) ↦ (new t, s)",
        "no new wait appears after 1 unfolding",
    ] {
        assert_contains(&text, part);
    }
}

#[test]
fn cycles_and_sinks_are_written_as_in_the_paper() {
    let text = explain("f(a, b, c, d, e, g, h) = f(g, c, a, t, h, a, t)", &["f"]);
    for part in ["mutation ⟨6, 3, 1, 8, 7, 1, 8⟩", "order 4", "(1 6)", "[2 3]₁", "[4]", "[5 7]"] {
        assert_contains(&text, part);
    }
}

#[test]
fn only_a_recursive_function_says_why_it_has_no_mutation() {
    assert_contains(&explain("f(x) = f(x) & f(y)", &["f"]), "nonlinear, so it has no mutation");
    let text = explain("f(x) = (x, y)", &["f"]);
    assert!(text.contains("deadlock-free") && !text.contains("mutation"), "{text}");
}

#[test]
fn without_a_name_every_function_is_explained() {
    let text = explain(&format!("{BANK}swap(p, q) = swap(q, p)"), &[]);
    assert_contains(&text, "transfer(x, y)");
    assert_contains(&text, "swap(p, q)");
}

#[test]
fn a_huge_file_is_explained_only_in_part() {
    let text: String = (0..1001).map(|k| format!("f{k}() = 0\n")).collect();
    let output = Folder::new().with("a.lam", text).lam(&["explain", "a.lam"]);
    assert!(output.stdout.contains("f999()") && !output.stdout.contains("f1000()"));
    assert_contains(&output.stderr, "first 1000 definitions");
}

#[test]
fn a_method_is_explained_in_the_terms_of_its_file() {
    let output = Folder::new().with("a.contracts", BANK_CONTRACTS).lam(&[
        "explain",
        "a.contracts",
        "Account.transfer",
    ]);
    assert_contains(&output.stdout, "Account.transfer");
    assert!(!output.stdout.contains(".now") && !output.stdout.contains(".later"), "{}", output.stdout);
}

#[test]
fn what_is_missing_is_named() {
    let folder = Folder::new().with("a.lam", BANK);
    for (arguments, missing) in
        [(["explain", "a.lam", "deposit"], "deposit"), (["explain", "b.lam", "f"], "b.lam")]
    {
        let output = folder.lam(&arguments);
        assert_eq!(output.code, 2);
        assert_contains(&output.stderr, missing);
    }
}
