use expect_test::{Expect, expect};

use super::remedies;
use crate::fixture::Fixture;
use crate::{ProgramVerdict, report};

/// Shows each fix with the lines that it changes, and checks that its title tells the truth.
fn check(source: &str, expected: Expect) {
    let fixture = Fixture::new(source);
    let (before, mut shown) = (fixture.edited(&[]), String::new());
    let within = fixture.cursor.empty_place();
    for fix in remedies(&fixture.snapshot, &fixture.analysis, &fixture.diagnostics(), within) {
        let text = fixture.edited(&fix.edits);
        let after = Fixture::new(&text);
        let remains = fix.title.ends_with("remains)");
        let verdict = if remains { ProgramVerdict::Circular } else { ProgramVerdict::DeadlockFree };
        assert_eq!(report(&after.snapshot, &after.analysis).verdict, verdict, "{text}");
        let changed = text.lines().filter(|line| !before.lines().any(|old| old == *line));
        shown += &changed.fold(fix.title + "\n", |all, line| all + "    " + line + "\n");
    }
    expected.assert_eq(&shown);
}

#[test]
fn one_philosopher_becomes_left_handed() {
    check(
        "philosopher(left, right) = (left, right)
         table(first, fork) = philosopher(fork, first) + philosopher(fork, next) & table(first, next)
         main = $0philosopher(a, b) & table(a, b)",
        expect![[r#"
            Make `b` wait for `a` instead: swap them in `philosopher(a, b)`
                main = philosopher(b, a) & table(a, b)
            Make `a` wait for `b` instead: swap them in `table(a, b)`
                main = philosopher(a, b) & table(b, a)
            Make `first` wait for `fork` instead: swap them in `philosopher(fork, first)` at line 2
                table(first, fork) = philosopher(first, fork) + philosopher(fork, next) & table(first, next)
            Let only one of `philosopher(a, b)` and `table(a, b)` run: join them with `+`
                main = philosopher(a, b) + table(a, b)
        "#]],
    );
}

#[test]
fn they_are_offered_at_every_wait_of_the_cycle_and_nowhere_else() {
    check(
        "t(x, y) = (x, $0y)\nmain = t(a, b) & (b, a)@ & (c, d)",
        expect![[r#"
        Make `y` wait for `x` instead: swap them in `(x, y)`
            t(x, y) = (y, x)
        Make `b` wait for `a` instead: swap them in `t(a, b)` at line 2
            main = t(b, a) & (b, a)@ & (c, d)
        Make `a` wait for `b` instead: swap them in `(b, a)@` at line 2
            main = t(a, b) & (a, b)@ & (c, d)
        Let only one of `t(a, b)` and `(b, a)@` run: join them with `+` at line 2
            main = (t(a, b) + (b, a)@) & (c, d)
    "#]],
    );
    check("t(x, y) = (x, y)\nmain = t(a, b) & (b, a)@ & (c, $0d)", expect![]);
}

#[test]
fn a_swap_that_would_close_another_cycle_is_not_offered() {
    // After a swap of `(a, b)`, `b` would wait for `a`, which waits for `b` through `c`.
    check(
        "main = $0(a, b) & ((b, a) + (a, c) & (c, b))",
        expect![[r#"
        Make `a` wait for `b` instead: swap them in `(b, a)`
            main = (a, b) & ((a, b) + (a, c) & (c, b))
        Let only one of `(a, b)` and `((b, a) + (a, c) & (c, b))` run: join them with `+`
            main = (a, b) + ((b, a) + (a, c) & (c, b))
    "#]],
    );
    // The same with a cycle of awaits, and with one in another caller.
    check(
        "main = $0(a, b)@ & ((b, a) + (a, c)@ & (c, b)@)",
        expect![[r#"
        Make `a` wait for `b` instead: swap them in `(b, a)`
            main = (a, b)@ & ((a, b) + (a, c)@ & (c, b)@)
        Let only one of `(a, b)@` and `((b, a) + (a, c)@ & (c, b)@)` run: join them with `+`
            main = (a, b)@ + ((b, a) + (a, c)@ & (c, b)@)
    "#]],
    );
    check(
        "f(x, y) = $0(x, y)\ng(x, y) = f(x, y) & (x, y)\nmain = f(a, b) & (b, a) & g(c, d)",
        expect![[r#"
        Make `b` wait for `a` instead: swap them in `f(a, b)` at line 3
            main = f(b, a) & (b, a) & g(c, d)
        Make `a` wait for `b` instead: swap them in `(b, a)` at line 3
            main = f(a, b) & (a, b) & g(c, d)
        Let only one of `f(a, b)` and `(b, a)` run: join them with `+` at line 3
            main = (f(a, b) + (b, a)) & g(c, d)
    "#]],
    );
}

#[test]
fn a_title_says_when_another_circularity_remains() {
    check(
        "main = (a, b) & (b, a) & $0(c, d) & (d, c)",
        expect![[r#"
        Make `d` wait for `c` instead: swap them in `(c, d)` (another circularity remains)
            main = (a, b) & (b, a) & (d, c) & (d, c)
        Make `c` wait for `d` instead: swap them in `(d, c)` (another circularity remains)
            main = (a, b) & (b, a) & (c, d) & (c, d)
        Let only one of `(c, d)` and `(d, c)` run: join them with `+` (another circularity remains)
            main = (a, b) & (b, a) & ((c, d) + (d, c))
    "#]],
    );
}

#[test]
fn a_term_that_moves_leaves_its_comment_behind() {
    check(
        "main = $0(a, b) // one\n& (c, d) // two\n& (b, a) // three",
        expect![[r#"
        Make `b` wait for `a` instead: swap them in `(a, b)`
            main = (b, a) // one
        Make `a` wait for `b` instead: swap them in `(b, a)` at line 3
            & (a, b) // three
        Let only one of `(a, b)` and `(b, a)` run: join them with `+`
            main = ((a, b) + (b, a)) // one
              // three
    "#]],
    );
    check(
        "main = $0(a, b) & (c, d) & ((b, a) + 0) & (e, f)",
        expect![[r#"
        Make `b` wait for `a` instead: swap them in `(a, b)`
            main = (b, a) & (c, d) & ((b, a) + 0) & (e, f)
        Make `a` wait for `b` instead: swap them in `(b, a)`
            main = (a, b) & (c, d) & ((a, b) + 0) & (e, f)
        Let only one of `(a, b)` and `((b, a) + 0)` run: join them with `+`
            main = ((a, b) + ((b, a) + 0)) & (c, d) & (e, f)
    "#]],
    );
}

#[test]
fn a_wait_for_itself_has_none() {
    check("main = $0(a, a) & (b, c)", expect![]);
}

const ACCOUNT: &str = r#""A.pay": 'x[]( 'y[] ) -> 'u { A!take: 'y[]() -> 'v.('x,'y) }
    "A.take": 'x[]() -> 'u { 0 }
    "Main.main": "#;

#[test]
fn contracts_swap_whole_records_and_get_a_choice() {
    check(
        &format!("{ACCOUNT}$0A!pay: 'a[]( 'b[] ) -> 'r; A!pay: 'b[]( 'a[] ) -> 's"),
        expect![[r#"
        Make `'b` wait for `'a` instead: swap them in `A!pay: 'a[]( 'b[] ) -> 'r`
            "Main.main": A!pay: 'b[]( 'a[] ) -> 'r; A!pay: 'b[]( 'a[] ) -> 's
        Make `'a` wait for `'b` instead: swap them in `A!pay: 'b[]( 'a[] ) -> 's`
            "Main.main": A!pay: 'a[]( 'b[] ) -> 'r; A!pay: 'a[]( 'b[] ) -> 's
        Let only one of `A!pay: 'a[]( 'b[] ) -> 'r` and `A!pay: 'b[]( 'a[] ) -> 's` run: join them with `+`
            "Main.main": (A!pay: 'a[]( 'b[] ) -> 'r + A!pay: 'b[]( 'a[] ) -> 's)
    "#]],
    );
    check(
        &format!("{ACCOUNT}($0A!pay: 'a[]( 'b[] ) -> 'r || 0 || ('b,'a))"),
        expect![[r#"
        Make `'b` wait for `'a` instead: swap them in `A!pay: 'a[]( 'b[] ) -> 'r`
            "Main.main": (A!pay: 'b[]( 'a[] ) -> 'r || 0 || ('b,'a))
        Make `'a` wait for `'b` instead: swap them in `('b,'a)`
            "Main.main": (A!pay: 'a[]( 'b[] ) -> 'r || 0 || ('a,'b))
        Let only one of `A!pay: 'a[]( 'b[] ) -> 'r` and `('b,'a)` run: join them with `+`
            "Main.main": ((A!pay: 'a[]( 'b[] ) -> 'r + ('b,'a)) || 0)
    "#]],
    );
}

#[test]
fn a_long_call_is_named_without_its_records() {
    let [there, back] =
        [("a", "b"), ("b", "a")].map(|(x, y)| format!("A!pay: '{x}[]( '{y}[] ) -> 'the_result_of_{x}"));
    check(
        &format!("{ACCOUNT}($0{there} || {back})"),
        expect![[r#"
        Make `'b` wait for `'a` instead: swap them in `A!pay`
            "Main.main": (A!pay: 'b[]( 'a[] ) -> 'the_result_of_a || A!pay: 'b[]( 'a[] ) -> 'the_result_of_b)
        Make `'a` wait for `'b` instead: swap them in `A!pay`
            "Main.main": (A!pay: 'a[]( 'b[] ) -> 'the_result_of_a || A!pay: 'a[]( 'b[] ) -> 'the_result_of_b)
        Let only one of `A!pay` and `A!pay` run: join them with `+`
            "Main.main": (A!pay: 'a[]( 'b[] ) -> 'the_result_of_a + A!pay: 'b[]( 'a[] ) -> 'the_result_of_b)
    "#]],
    );
}

#[test]
fn a_place_that_a_recursion_passes_again_is_tried_once() {
    check(
        "ring(a, b, c) = $0(a, b) & ring(b, c, a)",
        expect![[r#"
        Make `a` wait for `b` instead: swap them in `ring(b, c, a)`
            ring(a, b, c) = (a, b) & ring(a, c, b)
        Make `c` wait for `b` instead: swap them in `ring(b, c, a)`
            ring(a, b, c) = (a, b) & ring(c, b, a)
        Let only one of `(a, b)` and `ring(b, c, a)` run: join them with `+`
            ring(a, b, c) = (a, b) + ring(b, c, a)
    "#]],
    );
}
