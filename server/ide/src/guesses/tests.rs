use crate::fixture::Fixture;
use crate::{early_report, report};

/// The source after the fix of each warning.
fn fixed(source: &str) -> Vec<String> {
    let fixture = Fixture::new(source);
    let report = report(&fixture.snapshot, &fixture.analysis);
    assert_eq!(report.verdict.as_str(), "deadlock-free", "{source}");
    report.diagnostics.into_iter().map(|warning| fixture.edited(&warning.fixes[0].edits)).collect()
}

#[track_caller]
fn check_word(source: &str, typed: &str, meant: &str) {
    assert_eq!(fixed(&source.replace('?', typed)), [source.replace('?', meant)], "{typed}");
}

#[track_caller]
fn check_quiet(source: &str) {
    assert_eq!(fixed(source), [""; 0], "in {source}");
}

const BOTH_WAYS: &str = "\nmain = f(a, b) & f(b, a)";

#[test]
fn a_misspelt_parameter_is_caught_even_without_a_deadlock() {
    for slip in ["rihgt", "rigt", "righht", "rigjt", "Right", "ight", "irght"] {
        check_word("take(left, right) = (left, ?)", slip, "right");
    }
    check_word("f(src, dst) = (?, t) & (dst, src)", "scr", "src");
    assert_eq!(fixed("f(left, right) = (left, rihgt) & (rihgt, t)").len(), 2);
}

#[test]
fn ordinary_modelling_is_left_alone() {
    for (parameter, fresh) in [
        ("x", "x'"),
        ("x0", "x7"),
        ("a", "b"),
        ("fork", "fork'"),
        ("fork1", "fork2"),
        ("fork", "fork₂"),
        ("lockA", "lockB"),
        ("lock", "lockB"),
        ("fork_l", "fork_r"),
        ("lfork", "rfork"),
        ("lhs", "rhs"),
        ("top", "tmp"),
        ("node", "next"),
    ] {
        check_quiet(&format!("f({parameter}) = (t, {fresh})"));
    }
    check_quiet("f(list) = (list, last) & f(last)");
    check_quiet("main = (list, last) & (fork1, fork2) & (fork3, fork1)");
}

#[test]
fn names_that_look_alike_are_caught() {
    for (typed, meant) in [
        ("µ", "μ"),
        ("аb", "ab"),
        ("ab", "аb"),
        ("ﬁle", "file"),
        ("x₁", "x1"),
        ("b′", "b'"),
        ("a\u{fe0f}", "a"),
    ] {
        check_word(&format!("main = ({meant}, z) & (z, ?)"), typed, meant);
        check_word(&format!("f({meant}, z) = (z, ?)"), typed, meant);
    }
    check_word("\"Main.main\": (('a,'z) || ('z,?))", "'а", "'a");
    check_quiet("f(b', b′) = (b′, c′) & (c′, d')");
    check_quiet("main = (l, I) & (é, e) & (x1, xl) & (x₁', x₂)");
}

#[test]
fn so_are_functions() {
    let fixture = Fixture::new("take(x) = (x, x)\ntаke(x) = 0\nmain = tаke(a)");
    let messages: Vec<_> =
        early_report(&fixture.snapshot).diagnostics.into_iter().map(|warning| warning.message).collect();
    assert_eq!(
        messages,
        ["`tаke` looks like `take`, but is another function: it has `а` (U+0430) for `a` (U+0061)"]
    );
}

#[test]
fn a_slip_that_hides_a_deadlock_is_caught() {
    for slip in ["alcie", "Alice", "alic", "allice"] {
        check_word("f(x, y) = (x, y)\nmain = f(alice, bob) & f(bob, ?)", slip, "alice");
    }
    check_word("main = (?, ann) & (ann, bob) & (bob, eve)", "bop", "bob");
    check_word("f(x) = (x, inner) & (?, x)", "iner", "inner");
    for slip in ["too", "ot", "t", "dest"] {
        check_word(&format!("f(from, to) = (from, ?){BOTH_WAYS}"), slip, "to");
    }
    check_word(&format!("f(from, to) = (from, ?) & (to, log){BOTH_WAYS}"), "too", "to");
    check_word(&format!("f(x1, x2) = (x1, ?){BOTH_WAYS}"), "x3", "x2");
    check_word(&format!("g(x, y) = (x, y)\nf(from, to) = g(from, ?){BOTH_WAYS}"), "dest", "to");
}

#[test]
fn so_is_one_in_contracts() {
    let main = "\n\"Main.main\": A!m: 'alice[]('bob[]) -> 'p; A!m: 'bob[]('alice[]) -> 'q";
    let method = "\"A.m\": 'from[]('to[]) -> 'u { ('from,?) }";
    for slip in ["'too", "'dest"] {
        check_word(&format!("{method}{main}"), slip, "'to");
    }
    check_word(&(method.replace('?', "'to") + &main.replace("('alice", "(?")), "'alcie", "'alice");
}

#[test]
fn the_same_slips_are_harmless_without_a_deadlock() {
    check_quiet("f(x, y) = (x, y)\nmain = f(alice, bob) + f(bob, alcie)");
    check_quiet("f(from, to) = (from, dest)\nmain = f(a, b) & f(b, c)");
    check_quiet("worker(job) = (job, db)\nbackup(job) = (job, db)\nmain = worker(j) & backup(j)");
    check_quiet("f(x, y) = (x, y), f(a, b)");
    check_quiet("last(w0, w1) = (w1, z)\nmain = (a, b) & last(a, b)");
}

#[test]
fn a_shared_name_is_passed_down_from_main() {
    assert_eq!(
        fixed("w(j) = (j, db)\nb(j) = (db, j) & b(j)\nboth() = w(j) & b(j,)\nspare() = w(k)\nmain = both()"),
        ["w(j, db) = (j, db)\nb(j, db) = (db, j) & b(j, db)\nboth(db) = w(j, db) & b(j, db,)\n\
          spare(db) = w(k, db)\nmain = both(db)"]
    );
    assert_eq!(
        fixed("w(j) = (j, db)\nmain = w(j) & (db, j)"),
        ["w(j, db) = (j, db)\nmain = w(j, db) & (db, j)"]
    );
    assert_eq!(
        fixed("w(j) = (j, db)\nrun(db) = w(j) & (db, j)\nmain = run(d)"),
        ["w(j, db) = (j, db)\nrun(db) = w(j, db) & (db, j)\nmain = run(d)"]
    );
    assert_eq!(fixed("w(j) = (j, db) & (db, log)\nb(j) = (db, j)\nmain = w(j) & b(j)").len(), 1);
    let contracts = "\"A.m\": 'j[](?) -> 'u { ('j,'db) }\n\"A.n\": 'j[](?) -> 'u { ('db,'j) }\n\
                     \"Main.main\": A!m: 'j[](?) -> 'p; A!n: 'j[](?) -> 'q";
    assert_eq!(fixed(&contracts.replace('?', "")), [contracts.replace('?', "'db")]);
}

#[test]
fn a_name_that_must_be_fresh_is_not_taken_as_shared() {
    check_quiet("grow(x) = (x, next) & grow(next)\nleaf(x) = (x, next)\nmain = grow(a) & leaf(a)");
    check_quiet("f(x) = (x, t)\ng(x) = (t, x)\nmain = f(a) & g(a)");
}

#[test]
fn a_comma_for_the_last_operator_is_caught() {
    assert_eq!(fixed("f(x, y) = (x, y), (y, x)"), ["f(x, y) = (x, y) & (y, x)"]);
    assert_eq!(fixed("g(x, y) = (x, y)\nf(x, y) = g(x, y)\n, g(y, x)").len(), 1);
    check_quiet("( f(x, y) = (x, y), f(y, x) )");
}

#[test]
fn a_comment_left_open_is_caught() {
    assert_eq!(
        fixed("main = (a, b) /* one\n& (b, a) /* two */"),
        ["main = (a, b) /* one */\n& (b, a) /* two */"]
    );
    assert_eq!(fixed("\"Main.main\": 0 /* one\n; ('a,'a) /* two */").len(), 1);
    assert_eq!(fixed("main = 0 /* one\nf(x) = 0\n/* two */").len(), 1);
    check_quiet("main = 0 /* one */ /** two **/ // three /* four");
}
