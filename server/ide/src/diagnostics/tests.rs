use expect_test::{Expect, expect};

use crate::fixture::Fixture;
use crate::report_for_editor;

fn check(source: &str, expected: Expect) {
    let fixture = Fixture::new(source);
    let report = report_for_editor(&fixture.snapshot, &fixture.analysis);
    let mut picture = format!("{}\n", report.verdict.as_str());
    for diagnostic in report.diagnostics {
        let headline =
            format!("{}[{}]: {}", diagnostic.severity.as_str(), diagnostic.code.as_str(), diagnostic.message);
        let related = diagnostic.related.into_iter().map(|related| (related.place, related.message));
        picture += &format!("\n{}", fixture.draw([(diagnostic.place, headline)].into_iter().chain(related)));
        picture.extend(diagnostic.notes.iter().map(|note| format!("note: {note}\n")));
        picture.extend(diagnostic.fixes.iter().map(|fix| format!("fix: {}\n", fix.edits[0].text)));
    }
    expected.assert_eq(&picture);
}

#[test]
fn a_circularity_has_its_calls_and_pairs_in_order() {
    check(
        "transfer(x, y) = (x, y)\nmain = transfer(a, b) & transfer(b, a)",
        expect![[r#"
        circular

        main = transfer(a, b) & transfer(b, a)
               ^^^^^^^^^^^^^^ error[circularity]: possible deadlock: a → b → a
               ^^^^^^^^^^^^^^ main calls transfer(a, b)
        transfer(x, y) = (x, y)
                         ^^^^^^ 1. a waits for b, by (x, y) in transfer
        main = transfer(a, b) & transfer(b, a)
                                ^^^^^^^^^^^^^^ main calls transfer(b, a)
        transfer(x, y) = (x, y)
                         ^^^^^^ 2. b waits for a, by (x, y) in transfer
    "#]],
    );
}

#[test]
fn fresh_names_of_different_calls_read_differently() {
    check(
        "relay(x, y) = (x, t)@ & (t, y)
         ring(x, t) = relay(x, t) & relay(t, x)
         start() = ring(a, b)
         main = start()",
        expect![[r#"
            circular

            ring(x, t) = relay(x, t) & relay(t, x)
                         ^^^^^^^^^^^ error[circularity]: possible deadlock: x → t#1 → t → t#2 → x
                         ^^^^^^^^^^^ ring calls relay(x, t)
            relay(x, y) = (x, t)@ & (t, y)
                          ^^^^^^^ 1. x awaits t#1, by (x, t)@ in relay
                                    ^^^^^^ 2. t#1 waits for t, by (t, y) in relay
            ring(x, t) = relay(x, t) & relay(t, x)
                                       ^^^^^^^^^^^ ring calls relay(t, x)
            relay(x, y) = (x, t)@ & (t, y)
                          ^^^^^^^ 3. t awaits t#2, by (x, t)@ in relay
                                    ^^^^^^ 4. t#2 waits for x, by (t, y) in relay
            main = start()
                   ^^^^^^^ on the way to ring: main calls start
            start() = ring(a, b)
                      ^^^^^^^^^^ on the way to ring: start calls ring
        "#]],
    );
}

#[test]
fn a_cycle_past_the_papers_bound_says_so() {
    check(
        "f(x, y, z) = ((x, y) + (y, z) + (z, x)) & f(x, y, z)\nmain = f(a, b, c)",
        expect![[r#"
        circular

        f(x, y, z) = ((x, y) + (y, z) + (z, x)) & f(x, y, z)
                      ^^^^^^ error[circularity]: possible deadlock: x → y → z → x
                      ^^^^^^ 1. x waits for y
                                                  ^^^^^^^^^^ f calls f(x, y, z)
                               ^^^^^^ 2. y waits for z, by (y, z) in f
                                                  ^^^^^^^^^^ f calls f(x, y, z)
                                        ^^^^^^ 3. z waits for x, by (z, x) in f
        main = f(a, b, c)
               ^^^^^^^^^^ on the way to f: main calls f
        note: this takes 3 unfoldings of `f`, past the paper's bound of twice its order (1)
    "#]],
    );
}

#[test]
fn what_main_never_reaches_is_only_a_warning() {
    check(
        "stuck(x) = (x, x)\nmain = (a, b)@ & (b, a)@",
        expect![[r#"
        deadlock-free

        stuck(x) = (x, x)
        ^^^^^ hint[unused-function]: `main` never reaches `stuck`

        stuck(x) = (x, x)
                   ^^^^^^ warning[circularity]: possible deadlock: x → x
                   ^^^^^^ 1. x waits for x
        note: `main` never reaches `stuck`

        main = (a, b)@ & (b, a)@
               ^^^^^^^ warning[await-cycle]: cycle of awaits, which holds no lock: a → b → a
               ^^^^^^^ 1. a awaits b
                         ^^^^^^^ 2. b awaits a
    "#]],
    );
}

#[test]
fn errors_of_resolution() {
    check(
        "transfer(x, x) = 0\nf() = transfre(a, b) & transfer(a)\nf() = 0",
        expect![[r#"
        invalid

        transfer(x, x) = 0
                    ^ error[duplicate-parameter]: `transfer` has more than one parameter called `x`
                 ^ the first is here

        f() = transfre(a, b) & transfer(a)
              ^^^^^^^^ error[undefined-function]: there is no function called `transfre`: did you mean `transfer`?
        transfer(x, x) = 0
        ^^^^^^^^ `transfer` is defined here
        fix: transfer

        f() = transfre(a, b) & transfer(a)
                               ^^^^^^^^^^^ error[arity-mismatch]: `transfer` takes 2 arguments, but this call gives 1
        transfer(x, x) = 0
        ^^^^^^^^ `transfer` is defined here, with 2 parameters

        f() = 0
        ^ error[duplicate-function]: `f` is defined more than once
        f() = transfre(a, b) & transfer(a)
        ^ the first definition is here
    "#]],
    );
}

#[test]
fn contracts_are_told_in_their_own_terms() {
    check(
        r#""Fork.grab": 'f[]( 'g[] ) -> 'u { Fork!free: 'g[]() -> 'v.('f,'g) }
           "Fork.free": 'f[]() -> 'u { 0 }
           "Guest.eat": 'p[ left: 'l[]; right: 'r[] ]() -> 'u { Fork!grab: 'l[]( 'r[] ) -> 'v }
           "Main.main": Guest.eat: 'p[ left: 'a[]; right: 'b[] ]() -> 'x;
           Fork.grab: 'b[]( 'a[] ) -> 'y"#,
        expect![[r#"
            circular

            "Main.main": Guest.eat: 'p[ left: 'a[]; right: 'b[] ]() -> 'x;
                         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error[circularity]: possible deadlock: Fork 'a → Fork 'b → Fork 'a
                         ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ Main.main calls Guest.eat with 'a as the receiver's field `left`, 'b as the receiver's field `right`; it returns, and leaves work running
            "Guest.eat": 'p[ left: 'l[]; right: 'r[] ]() -> 'u { Fork!grab: 'l[]( 'r[] ) -> 'v }
                                                                 ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ Guest.eat calls Fork.grab with 'a as the receiver, 'b as the argument
            "Fork.grab": 'f[]( 'g[] ) -> 'u { Fork!free: 'g[]() -> 'v.('f,'g) }
                                                                      ^^^^^^^ 1. 'a waits for 'b: in Fork.grab, the receiver blocks until it gets the result of Fork.free from the argument
            Fork.grab: 'b[]( 'a[] ) -> 'y
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ Main.main calls Fork.grab with 'b as the receiver, 'a as the argument
            "Fork.grab": 'f[]( 'g[] ) -> 'u { Fork!free: 'g[]() -> 'v.('f,'g) }
                                                                      ^^^^^^^ 2. 'b waits for 'a: in Fork.grab, the receiver blocks until it gets the result of Fork.free from the argument
        "#]],
    );
}

#[test]
fn a_cycle_in_both_halves_of_a_method_is_reported_once() {
    check(
        r#""C.wait": 'a[ next: 'b[] ]() -> 'u { ('a,'b) }
           "C.m": 'a[]() -> 'u { C!wait: 'a[ next: 'a[] ]() -> 'v; ('a,'c) }"#,
        expect![[r#"
            circular

            "C.m": 'a[]() -> 'u { C!wait: 'a[ next: 'a[] ]() -> 'v; ('a,'c) }
                                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error[circularity]: possible deadlock: C 'a → C 'a
                                  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ C.m calls C.wait with 'a as the receiver, 'a as the receiver's field `next`
            "C.wait": 'a[ next: 'b[] ]() -> 'u { ('a,'b) }
                                                 ^^^^^^^ 1. 'a waits for 'a: in C.wait, the receiver blocks until it gets a future from the receiver's field `next`
        "#]],
    );
}

#[test]
fn calls_that_do_not_fit_a_method() {
    check(
        r#""C.move": 'a[ f: 'b ]( 'a[] ) -> 'r { 0 }
           "Main.main": C!mvoe: 'x() -> 'v;
           C!move: 'x[]( 'x ) -> 'v;
           C!move: 'x( 'z ) -> 'v"#,
        expect![[r#"
            invalid

            "Main.main": C!mvoe: 'x() -> 'v;
                         ^^^^^^ error[undefined-function]: there is no method called `C.mvoe`: did you mean `C.move`?
            "C.move": 'a[ f: 'b ]( 'a[] ) -> 'r { 0 }
             ^^^^^^ `C.move` is defined here
            fix: C!move

            C!move: 'x[]( 'x ) -> 'v;
                    ^^^^ error[record-mismatch]: `C.move` expects the field `f` here, but this record lacks it
            "C.move": 'a[ f: 'b ]( 'a[] ) -> 'r { 0 }
                      ^^^^^^^^^^^ the header of `C.move` has this

            C!move: 'x( 'z ) -> 'v
                        ^^ error[record-mismatch]: this call gives two cogs, 'x and 'z, for the one cog 'a of `C.move`
            "C.move": 'a[ f: 'b ]( 'a[] ) -> 'r { 0 }
                                   ^^ the header of `C.move` has this
            C!move: 'x( 'z ) -> 'v
                    ^^ the other cog is here
        "#]],
    );
}

fn notes(source: &str) -> Vec<String> {
    Fixture::new(source).diagnostics().into_iter().flat_map(|found| found.notes).collect()
}

#[test]
fn a_circularity_that_shares_a_name_is_mentioned() {
    assert_eq!(
        notes("t(x, y) = (x, y)\nmain = t(a, b) & t(b, a) & t(a, c) & t(c, a)"),
        ["another circularity shares a name with this one: a → c → a"]
    );
    assert_eq!(
        notes("main = (a, b) & (b, a) & (a, b)"),
        ["another circularity has the same names, through other waits or calls"]
    );
    assert_eq!(notes("main = (a, b) & (b, a) & (c, d) & (d, c) & (a, c)"), [""; 0]);
    assert_eq!(notes("main = (a, b) & (b, a) & ((a, c) + (c, a))"), [""; 0]);
}

#[test]
fn a_method_that_main_never_reaches_is_faded_once_and_whole() {
    check(
        r#""A.used": 'x[]() -> 'u { 0 }
        "A.idle": 'x[]() -> 'u { ('x,'x) }
        "Main.main": A.used: 'a[]() -> 'r"#,
        expect![[r#"
            deadlock-free

            "A.idle": 'x[]() -> 'u { ('x,'x) }
            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ hint[unused-function]: `Main.main` never reaches `A.idle`
        "#]],
    );
}
