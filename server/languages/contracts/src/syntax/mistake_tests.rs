//! What a person is told about a slip, or about a definition that is half typed.

use expect_test::{Expect, expect};
use lam_front::testing::{assert_survives_every_slip, errors_under_their_lines};

use super::SYNTAX;
use crate::format::LAYOUT;

fn check(sources: &[&str], expected: Expect) {
    expected.assert_eq(&errors_under_their_lines(&SYNTAX, sources));
}

#[test]
fn mistakes_in_contracts() {
    check(
        &[
            r#""A.m": { 0 }"#,
            r#""": 'a[]() -> 'r { 0 }"#,
            r#""A.m": a[]() -> 'r { 0 }"#,
            r#""A.m": 'a[] -> 'r { 0 }"#,
            r#""A.m": 'a[]() { 0 }"#,
            r#""A.m": 'a[f: 'b -> 'c]() -> 'r { 0 }"#,
            r#""A.m": 'a[f: 'b;]() -> 'r { 0 }"#,
            r#""A.m": 'a['b]() -> 'r { 0 }"#,
            r#""A.m": 'a[]('b,) -> 'r { 0 }"#,
            r#""A.m": 'a[]() -> 'r { }"#,
            r#""A.m": 'a[]() -> 'r { 0 + 0 }"#,
            r#""A.m": 'a[]() -> 'r { 0 };"#,
            r#""A.m": 'a[]() -> 'r { 0 } A.n:"#,
            r#""Main.main": ('a)"#,
            r#""Main.main": ('a,'b,'c)"#,
            r#""Main.main": (a, b)"#,
            r#""Main.main": ('a[],'b[])"#,
            r#""Main.main": { 0 }"#,
            r#""Main.main": 0;"#,
            r#""Main.main": A.m('a)"#,
            r#""Main.main": A!m 'a[]() -> 'r"#,
            r#""Main.main": A!m: 'a[]() -> 'r.get"#,
            r#""Main.main": A!m: 'a[]() -> 'r@"#,
            r#""Main.main": A!init!: 'a[]() -> 'r"#,
            r#""MAIN.main": < 0, 0 >"#,
        ],
        expect![[r#"
            "A.m": { 0 }
                   ^ expected a header, as in `'receiver('argument) -> 'result`: only `"Main.main"` goes without
            "": 'a[]() -> 'r { 0 }
            ^^ an entry starts with its method's name in quotes, as in `"Class.method":`
            "A.m": a[]() -> 'r { 0 }
                   ^ `a` needs a `'` before it, like every cog and variable
            "A.m": 'a[] -> 'r { 0 }
                        ^^ expected the arguments before `->`, even an empty `()`
            "A.m": 'a[]() { 0 }
                          ^ expected `->` and the result after the arguments, as in `-> 'r`
            "A.m": 'a[f: 'b -> 'c]() -> 'r { 0 }
                            ^^ a future is written with `~>`, not `->`
            "A.m": 'a[f: 'b;]() -> 'r { 0 }
                           ^ `;` stands only between two fields: remove it
            "A.m": 'a['b]() -> 'r { 0 }
                      ^^ a field has a name before its record, as in `'a[next: 'b]`
            "A.m": 'a[]('b,) -> 'r { 0 }
                          ^ `,` stands only between two arguments: remove it
            "A.m": 'a[]() -> 'r { }
                                  ^ a body cannot be empty: write `0`
            "A.m": 'a[]() -> 'r { 0 + 0 }
                                    ^ a union or a parallel stands in brackets, as in `(a + b)` and `(a || b)`
            "A.m": 'a[]() -> 'r { 0 };
                                     ^ the entry has ended before this `;`
            "A.m": 'a[]() -> 'r { 0 } A.n:
                                      ^ an entry starts with its method's name in quotes, as in `"Class.method":`
            "Main.main": ('a)
                         ^^^^ a wait has two names, as in `('a, 'b)`, but this has 1
            "Main.main": ('a,'b,'c)
                         ^^^^^^^^^^ a wait has two names, as in `('a, 'b)`, but this has 3
            "Main.main": (a, b)
                          ^ `a` needs a `'` before it, like every cog and variable
            "Main.main": ('a[],'b[])
                            ^ a wait names two cogs, without their records
            "Main.main": { 0 }
                         ^ the main block is written without brackets, as in `"Main.main": 0`
            "Main.main": 0;
                          ^ `;` stands only between two elements: remove it, or add a call, a wait or `0`
            "Main.main": A.m('a)
                            ^ a call reads `Class!method: 'receiver('argument) -> 'result`, with `.` for `!` if it is synchronous
            "Main.main": A!m 'a[]() -> 'r
                             ^^ a call reads `Class!method: 'receiver('argument) -> 'result`, with `.` for `!` if it is synchronous
            "Main.main": A!m: 'a[]() -> 'r.get
                                           ^^^ expected a wait after `.`: `('a, 'b)` for a get, or `('a, 'b)@` for an await
            "Main.main": A!m: 'a[]() -> 'r@
                                          ^ only a wait can be an await: write `('a, 'b)@`
            "Main.main": A!init!: 'a[]() -> 'r
                               ^ a constructor is called as `Class!!init!`
            "MAIN.main": < 0, 0 >
                         ^ this main block reads `"MAIN.main": MAIN method < present, future >`
        "#]],
    );
}

#[test]
fn foreign_symbols_in_contracts() {
    check(
        &[
            r#""A.m": 'a[]() => 'r { 0 }"#,
            r#""A.m": 'a[]() → 'r { 0 }"#,
            "'A.m': 'a[]() -> 'r { 0 }",
            "f(x) = (x, y)",
        ],
        expect![[r#"
            "A.m": 'a[]() => 'r { 0 }
                          ^^ the arrow before a result is written `->`
            "A.m": 'a[]() → 'r { 0 }
                          ^ the arrow before a result is written `->`
            'A.m': 'a[]() -> 'r { 0 }
                ^ `'` only starts a name, as in `'a`: a method's name stands in double quotes
            f(x) = (x, y)
                 ^ contracts have `:`, not `=`: if this is a lam program, give the file the extension `.lam`
        "#]],
    );
}

#[test]
fn each_plain_cure_is_a_fix() {
    check(
        &[
            r#""Main.main": (0 & 0)"#,
            r#""Main.main": (0 | 0)"#,
            "“Main.main”: 0",
            r#""Main.main: 0"#,
            r#""Main.main”: 0"#,
            r#""Main.main": (‘a,‘b)"#,
            r#""Main.main": ('a, b)"#,
            r#""Main.main": 0 # note"#,
            r#""Main.main": (∅ ⊕ 0)"#,
            r#""A.m": 'a[]() -> 'r < 0 >"#,
        ],
        expect![[""]],
    );
}

#[test]
fn every_slip_of_one_character_is_survived() {
    let text = r#""A.m": 'a[f: 'b ~> 'c; g: 'd[]]('e, 'f) -> 'r { (A!!init!: 'a() -> 'x.('a,'b)@ + 0); () }
        "MAIN.main": MAIN method < (A.m: 'a() -> 'y || 0), 0 > "Main.main": ('a,'b)"#;
    assert_survives_every_slip(&SYNTAX, &LAYOUT, text);
}
