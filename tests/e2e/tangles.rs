//! Programs whose choices have too many combinations to list. They need a search for one cycle.

use crate::command::{FileReport, check, check_all};
use crate::oracle::{Program, replay};
use crate::support::tangles::{TANGLES, circularities, grid, polygon, wait};
use crate::support::workloads::{either_way, numbered};

const TENTH_OF_THE_BUDGET: [&str; 2] = ["--budget", "20000000"];

#[track_caller]
fn assert_decided(name: &str, text: &str, circular: bool) {
    let [report]: [FileReport; 1] =
        check_all(&[text.to_owned()], "lam", &TENTH_OF_THE_BUDGET).try_into().unwrap();
    assert_eq!(report.verdict, if circular { "circular" } else { "deadlock-free" }, "{name}");
    assert!(report.with_code("undecided").is_empty(), "a part of {name} is undecided");
    let program = Program::parse(text);
    for found in report.with_code("circularity").into_iter().chain(report.with_code("await-cycle")) {
        assert_eq!(replay(&program, found).err(), None, "{name}");
    }
}

#[test]
fn every_family_is_decided_with_a_proof() {
    for (name, family, size) in TANGLES {
        for circular in [false, true] {
            // The cycle of a thousand wrappers is too deep to be given in full.
            assert_decided(name, &family(size.min(400), circular), circular);
        }
    }
}

/// Here the bound of a callee has a path that no choice gives, so bounds alone settle nothing.
#[test]
fn variations_with_a_false_wait_inside_the_callee() {
    let names = numbered("a", 40);
    let (all, reversed) = (names.join(", "), names.iter().rev().cloned().collect::<Vec<_>>().join(", "));
    let (left, right) = (either_way(&names[..20]), either_way(&names[20..]));
    for circular in [false, true] {
        let middle = wait("a19", "a20", circular);
        let sides = polygon(&names).join(" + ").replace("(a19, a20)", &middle);
        let row = format!("{left} & {middle} & {right}");
        let wrappers: String =
            (0..50).map(|k| format!("g{}(ALL) = g{k}(ALL) + g{k}(ALL)\n", k + 1)).collect();
        let from =
            |i: usize| (i + 1..40).filter(move |j| i / 20 == j / 20).map(move |j| format!("(a{i}, a{j})"));
        let transfers = (0..40).flat_map(from).collect::<Vec<_>>().join(" + ");
        for (name, text) in [
            ("one side a call", format!("f(ALL) = ({sides}) & f(ALL)\nmain = f(ALL)")),
            ("two calls", format!("f(ALL) = ({sides}) & f(ALL) & f(ALL)\nmain = f(ALL)")),
            (
                "mutual",
                format!(
                    "side(ALL) = {sides}\nf(ALL) = side(ALL) & g(ALL)\ng(ALL) = 0 + f(ALL)\nmain = f(ALL)"
                ),
            ),
            ("a loop", format!("f(ALL) = {row} + f(ALL)\nmain = f(ALL) & (a39, a0)")),
            ("a loop that turns", format!("f(ALL) = {row} + f({reversed})\nmain = f(ALL) & (a39, a0)")),
            ("wrappers", format!("g0(ALL) = {row} + (a0, a1)\n{wrappers}main = g50(ALL) & (a39, a0)")),
            ("two banks", format!("f(ALL) = ({transfers} + {middle}) & f(ALL)\nmain = f(ALL) & (a39, a0)")),
        ] {
            assert_decided(name, &text.replace("ALL", &all), circular);
        }
    }
}

#[test]
fn variations_with_awaits_and_sums() {
    let names = numbered("a", 40);
    let all = names.join(", ");
    for (circular, mark) in [(false, "@"), (true, "")] {
        let sides = polygon(&names).join("@ + ") + mark;
        assert_decided("sides", &format!("f({all}) = ({sides}) & f({all})\nmain = f({all})"), circular);
        assert_decided("grid", &grid(30, circular).replacen("\nmain", " + (x0, y0)\nmain", 1), circular);
    }
}

#[test]
fn variations_in_which_each_call_gives_one_wait() {
    let names = numbered("a", 40);
    let (all, sides) = (names.join(", "), polygon(&names));
    let times = |count, term: &str| vec![term; count].join(" & ");
    let teller = format!("teller(ALL) = {}\n", sides.join(" + "));
    let twos: Vec<_> = (0..40).map(|k| format!("{} & {}", sides[k], sides[(k + 1) % 40])).collect();
    for circular in [false, true] {
        let lack = usize::from(!circular);
        let stairs: Vec<_> =
            (1 + lack..=40).rev().map(|count| format!("({})", sides[..count].join(" + "))).collect();
        let branch = format!("{teller}branch(ALL) = {}\n", times(10, "teller(ALL)"));
        for (name, text) in [
            ("branches", format!("{branch}main = {}", times(4 - lack, "branch(ALL)"))),
            (
                "two sides each",
                format!("two(ALL) = {}\nmain = {}", twos.join(" + "), times(20 - lack, "two(ALL)")),
            ),
            ("fewer and fewer sides", format!("main = {}", stairs.join(" & "))),
        ] {
            assert_decided(name, &text.replace("ALL", &all), circular);
        }
    }
}

#[test]
fn hundreds_of_circularities_among_names_that_all_reach_each_other() {
    let text = circularities(900);
    assert_eq!(check_all(&[text], "lam", &TENTH_OF_THE_BUDGET)[0].codes(), ["circularity"; 900]);
    let calls = format!("link(x, y) = (x, y)\n{}", circularities(900).replace('(', "link("));
    assert_eq!(check(calls).codes(), ["circularity"; 900]);
}
