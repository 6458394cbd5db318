//! What a file of contracts means does not depend on how it is written.

use crate::assert_contains;
use crate::command::{Folder, check_all, check_file};
use crate::generators::respelt::{Contracts, Style};
use crate::generators::rounds;
use crate::properties::{assert_common, batch};

fn assert_keeps_the_verdict(style: Style) {
    for mut rng in rounds() {
        let programs = batch(&mut rng, Contracts::random);
        let [plain, varied] = [Style::default(), style]
            .map(|style| programs.iter().map(|program| program.written(style, &mut rng)).collect::<Vec<_>>());
        let [expected, found] = [&plain, &varied].map(|files| check_all(files, "contracts", &[]));
        for k in 0..programs.len() {
            assert_eq!(found[k].verdict, expected[k].verdict, "\n{}\n{}", plain[k], varied[k]);
        }
        for verdict in ["circular", "deadlock-free"] {
            assert_common(verdict, &expected, |report| report.verdict == verdict);
        }
        assert!(expected.iter().all(|report| ["circular", "deadlock-free"].contains(&&*report.verdict)));
    }
}

#[test]
fn brackets_keep_the_verdict() {
    assert_keeps_the_verdict(Style { brackets: true, ..Style::default() });
}

#[test]
fn a_trailing_zero_keeps_the_verdict() {
    assert_keeps_the_verdict(Style { zeros: true, ..Style::default() });
}

#[test]
fn the_order_of_fields_keeps_the_verdict() {
    assert_keeps_the_verdict(Style { field_order: true, ..Style::default() });
}

#[test]
fn a_wrapper_method_keeps_the_verdict() {
    assert_keeps_the_verdict(Style { wrappers: true, ..Style::default() });
}

#[test]
fn a_variable_has_the_verdict_of_its_record() {
    assert_keeps_the_verdict(Style { variables: true, ..Style::default() });
}

#[test]
fn so_do_all_of_them_together() {
    assert_keeps_the_verdict(Style {
        brackets: true,
        zeros: true,
        field_order: true,
        wrappers: true,
        variables: true,
    });
}

const WALK: &str = "\"N.walk\": 'a[next: 'b]() -> 'r { (0 + N!walk: 'b() -> 'v.('a,'b)) }\n\"Main.main\": ";

/// A list of cogs that ends in a variable.
fn list(length: usize, end: &str) -> String {
    (0..length).map(|k| format!("'c{k}[next: ")).collect::<String>() + end + &"]".repeat(length)
}

#[test]
fn a_walk_down_a_list_is_exact_as_far_as_it_is_followed() {
    let verdict = |length, end| {
        check_file("a.contracts", format!("{WALK}N!walk: {}() -> 'v", list(length, end))).verdict
    };
    for length in [0, 1, 2, 12] {
        assert_eq!(verdict(length, "'end"), "deadlock-free", "a list of {length}");
    }
    for length in [1, 2, 12] {
        assert_eq!(verdict(length, "'c0"), "circular", "a ring of {length}");
    }
    assert_eq!(verdict(40, "'c0"), "undecided");
}

#[test]
fn what_cannot_be_followed_is_undecided_in_every_command() {
    let needs_f = "\"C.m\": 't[f: 'f[]]('a[]) -> 'r { ('f,'a) }\n\"C.k\": 't() -> 'r { 0 }\n";
    for (text, reason) in [
        (format!("{WALK}N!walk: 'x() -> 'v; N!walk: 'x() -> 'w"), "ever deeper fields of 'b"),
        (
            format!(
                "{needs_f}\"Main.main\": C!k: 'x[f: 'p]() -> 'u; C!k: 'x[f: 'q]() -> 'v; C!m: 'x('y) -> 'w"
            ),
            "in two ways",
        ),
        (
            "\"C.m\": 't[f: 'f]('f) -> 'r { ('t,'f) }\n\"C.n\": 't[f: 'f]() -> 'r { ('t,'f) }\n\
             \"Main.main\": C!m: 'x('y) -> 'u; C!n: 'x() -> 'v"
                .to_owned(),
            "in two ways",
        ),
    ] {
        let folder = Folder::new().with("a.contracts", &text);
        for command in [&["check"][..], &["check", "--engine", "paper"], &["lower"]] {
            let output = folder.lam(&[command, &["a.contracts"]].concat());
            assert_eq!(output.code, 3, "{command:?} on {text}");
            assert_contains(&output.both_streams(), reason);
        }
    }
}
