//! `lam graph --calls`.

use super::graph::drawn;
use crate::picture::Picture;
use crate::support::workloads::{chain, choices, landau, services};
use crate::{BANK_CONTRACTS, assert_contains};

fn calls(text: &str) -> String {
    drawn(text, &["--calls"])
}

/// Each as `caller callee`, with a `*` if it is recursive.
fn edges(text: &str) -> Vec<String> {
    let dot = drawn(text, &["--calls", "--format", "dot"]);
    let name = |id: &str| dot.split(&format!("  {id} [label=\"")).nth(1).unwrap().split('\\').next().unwrap();
    let edge = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [from, "->", to, ..] => {
            Some(format!("{} {}{}", name(from), name(to), if line.contains("bold") { "*" } else { "" }))
        }
        _ => None,
    };
    dot.lines().filter_map(edge).collect()
}

#[test]
fn each_function_has_its_verdict_and_its_recursion() {
    let text = "swap(x, y) = (x, y) & swap(y, x)
        even(x) = odd(x)
        odd(x) = even(x) & even(x)
        spare(x) = even(x)
        main = swap(a, b) & even(a) & even(b)";
    let svg = calls(text);
    let picture = Picture::new(&svg);
    assert_eq!(
        picture.nodes(),
        [
            "main / circular",
            "swap / circular / linear, order 2",
            "even / deadlock-free / nonlinear",
            "odd / deadlock-free / nonlinear",
            "spare / deadlock-free",
        ]
    );
    assert_eq!((picture.count("circular"), picture.count("unreached")), (2 + 1, 1 + 1));
    assert_eq!(edges(text), ["main swap", "main even", "swap swap*", "even odd*", "odd even*", "spare even"]);
}

#[test]
fn what_is_not_proved_is_not_called_deadlock_free() {
    let svg = drawn(&choices(30, false), &["--calls", "--budget", "1"]);
    assert_eq!(Picture::new(&svg).nodes(), ["main / undecided"]);
}

#[test]
fn an_order_can_pass_64_bits() {
    assert_contains(&calls(&landau(16, false)), "linear, order 32589158477190044730");
}

#[test]
fn a_method_is_one_node() {
    assert_eq!(
        Picture::new(&calls(BANK_CONTRACTS)).nodes(),
        ["Main.main / circular", "Account.transfer / deadlock-free", "Account.deposit / deadlock-free"]
    );
    assert_eq!(edges(BANK_CONTRACTS), ["Main.main Account.transfer", "Account.transfer Account.deposit"]);
}

#[test]
fn a_large_program_shows_the_part_nearest_to_main() {
    for (text, all) in [(chain(5000, false), "5,002"), (services(1000, false), "1,001")] {
        let svg = calls(&text);
        let picture = Picture::new(&svg);
        assert_eq!(
            picture.texts("heading").join(" "),
            format!("call graph: the 40 of {all} functions nearest to main")
        );
        assert_eq!(picture.count("name"), 40);
        assert_contains(&picture.nodes().join("\n"), "not shown");
        picture.assert_nodes_are_apart_and_on_the_page();
    }
}

#[test]
fn a_library_that_main_never_reaches_is_left_out() {
    let library: String = (0..20).map(|k| format!("f{k}() = 0\n")).collect();
    let svg = calls(&format!("{library}main = f7()"));
    let picture = Picture::new(&svg);
    assert_eq!(picture.texts("heading").join(" "), "call graph: the 2 of 21 functions that main reaches");
    assert_eq!(picture.texts("name"), ["main", "f7"]);
    assert_eq!(Picture::new(&calls(&library)).count("name"), 20);
}

#[test]
fn any_tangle_of_calls_is_laid_out() {
    let mut rng = fastrand::Rng::with_seed(5);
    for round in 0..40 {
        let (count, most) = (rng.usize(1..60), [2, 4, 40][round % 3]);
        let mut definition = |k| {
            let body: String =
                (0..rng.usize(..most)).map(|_| format!(" & f{}()", rng.usize(..count))).collect();
            format!("f{k}() = 0{body}\n")
        };
        let text: String = (0..count).map(&mut definition).collect();
        let svg = calls(&text);
        let picture = Picture::new(&svg);
        picture.assert_nodes_are_apart_and_on_the_page();
        assert!(picture.count("call") + picture.count("recursive") <= 80 + 2, "{text}");
    }
}
