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
                   ^ expected a header, since only `"Main.main"` goes without [write one as in `'receiver('argument) -> 'result`]
            "": 'a[]() -> 'r { 0 }
            ^^ this entry does not start with its method's name [write that in quotes, as in `"Class.method":`]
            "A.m": a[]() -> 'r { 0 }
                   ^ `a` lacks the `'` that starts every cog and variable [write `'a`]
              Insert `'` → "A.m": 'a[]() -> 'r { 0 }
            "A.m": 'a[] -> 'r { 0 }
                        ^^ expected the arguments before `->` [add them, even an empty `()`]
              Insert `()` → "A.m": 'a[]() -> 'r { 0 }
            "A.m": 'a[]() { 0 }
                          ^ expected `->` and the result after the arguments [add them, as in `-> 'r`]
            "A.m": 'a[f: 'b -> 'c]() -> 'r { 0 }
                            ^^ `->` does not make a future [write `~>`]
              Change `->` to `~>` → "A.m": 'a[f: 'b ~> 'c]() -> 'r { 0 }
            "A.m": 'a[f: 'b;]() -> 'r { 0 }
                           ^ `;` stands only between two fields [remove it]
              Remove `;` → "A.m": 'a[f: 'b]() -> 'r { 0 }
            "A.m": 'a['b]() -> 'r { 0 }
                      ^^ this field has no name [write one before its record, as in `'a[next: 'b]`]
            "A.m": 'a[]('b,) -> 'r { 0 }
                          ^ `,` stands only between two arguments [remove it]
              Remove `,` → "A.m": 'a[]('b) -> 'r { 0 }
            "A.m": 'a[]() -> 'r { }
                                  ^ a body cannot be empty [write `0`]
              Insert `0` → "A.m": 'a[]() -> 'r { 0 }
            "A.m": 'a[]() -> 'r { 0 + 0 }
                                    ^ this union or parallel has no brackets [write it as in `(a + b)` or `(a || b)`]
              Change `0 + 0` to `(0 + 0)` → "A.m": 'a[]() -> 'r { (0 + 0) }
            "A.m": 'a[]() -> 'r { 0 };
                                     ^ the entry has ended before this `;` [remove it]
              Remove `;` → "A.m": 'a[]() -> 'r { 0 }
            "A.m": 'a[]() -> 'r { 0 } A.n:
                                      ^ this entry does not start with its method's name [write that in quotes, as in `"Class.method":`]
            "Main.main": ('a)
                         ^^^^ a wait has two names, as in `('a, 'b)`, but this has 1 [name both the one that waits and the one it waits for]
            "Main.main": ('a,'b,'c)
                         ^^^^^^^^^^ a wait has two names, as in `('a, 'b)`, but this has 3 [write each wait by itself]
            "Main.main": (a, b)
                          ^ `a` lacks the `'` that starts every cog and variable [write `'a`]
              Insert `'` → "Main.main": ('a, b)
            "Main.main": ('a[],'b[])
                            ^ a wait names two cogs, without their records [keep only the name before this]
              Remove `[]` → "Main.main": ('a,'b[])
            "Main.main": { 0 }
                         ^ this main block takes no brackets [write it as in `"Main.main": 0`]
              Change `{ 0 }` to `0` → "Main.main": 0
            "Main.main": 0;
                          ^ `;` stands only between two elements [remove it, or add a call, a wait or `0`]
              Remove `;` → "Main.main": 0
            "Main.main": A.m('a)
                            ^ this is not a whole call [write `Class!method: 'receiver('argument) -> 'result`, with `.` for `!` if it is synchronous]
            "Main.main": A!m 'a[]() -> 'r
                             ^^ this call lacks the `:` after its method [write `Class!method: 'receiver('argument) -> 'result`, with `.` for `!` if it is synchronous]
              Insert `:` → "Main.main": A!m: 'a[]() -> 'r
            "Main.main": A!m: 'a[]() -> 'r.get
                                           ^^^ expected a wait after `.` [write `('a, 'b)` for a get, or `('a, 'b)@` for an await]
            "Main.main": A!m: 'a[]() -> 'r@
                                          ^ only a wait can be an await [write `('a, 'b)@`]
            "Main.main": A!init!: 'a[]() -> 'r
                               ^ this call of a constructor lacks a `!` [write `Class!!init!`]
              Insert `!` → "Main.main": A!!init!: 'a[]() -> 'r
            "MAIN.main": < 0, 0 >
                         ^ this main block lacks a part [write `"MAIN.main": MAIN method < present, future >`]
              Insert `MAIN method` → "MAIN.main": MAIN method < 0, 0 >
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
                          ^^ this is not the arrow before a result [write `->`]
              Change `=>` to `->` → "A.m": 'a[]() -> 'r { 0 }
            "A.m": 'a[]() → 'r { 0 }
                          ^ this is not the arrow before a result [write `->`]
              Change `→` to `->` → "A.m": 'a[]() -> 'r { 0 }
            'A.m': 'a[]() -> 'r { 0 }
                ^ `'` only starts a name, as in `'a` [put a method's name in double quotes]
            f(x) = (x, y)
                 ^ contracts have `:`, not `=` [if this is a lam program, give the file the extension `.lam`]
        "#]],
    );
}

#[test]
fn each_plain_cure_is_a_fix() {
    check(
        &[
            r#""Main.main": (0 & 0)"#,
            r#""Main.main": (0 | 0)"#,
            r#""Main.main": ('a,'b) & 0"#,
            r#""Main.main": ('a,'b) || 0"#,
            "“Main.main”: 0",
            r#""Main.main: 0"#,
            r#""Main.main”: 0"#,
            r#""Main.main": (‘a,‘b)"#,
            r#""Main.main": ('a, b)"#,
            r#""Main.main": 0 # note"#,
            r#""Main.main": (∅ ⊕ 0)"#,
            r#""A.m": 'a[]() -> 'r < 0 >"#,
        ],
        expect![[r#"
            "Main.main": (0 & 0)
                            ^ contracts have no `&` [write `||` for both at once]
              Change `&` to `||` → "Main.main": (0 || 0)
            "Main.main": (0 | 0)
                            ^ one `|` is not an operator [write `||` for both at once, or `+` for one or the other]
              Change `|` to `||` → "Main.main": (0 || 0)
              Change `|` to `+` → "Main.main": (0 + 0)
            "Main.main": ('a,'b) & 0
                                 ^ contracts have no `&` [write `||` for both at once]
              Change `&` to `||` → "Main.main": ('a,'b) || 0
            "Main.main": ('a,'b) || 0
                                 ^^ this union or parallel has no brackets [write it as in `(a + b)` or `(a || b)`]
              Change `('a,'b) || 0` to `(('a,'b) || 0)` → "Main.main": (('a,'b) || 0)
            “Main.main”: 0
            ^^^^^^^^^^^ a curly quote cannot enclose a name [write the straight quote `"`]
              Change `“Main.main”` to `"Main.main"` → "Main.main": 0
            "Main.main: 0
            ^^^^^^^^^^ this name lacks a quote [put it between two, as in `"Class.method"`]
              Change `"Main.main` to `"Main.main"` → "Main.main": 0
            "Main.main”: 0
            ^^^^^^^^^^^ this name lacks a quote [put it between two, as in `"Class.method"`]
              Change `"Main.main”` to `"Main.main"` → "Main.main": 0
            "Main.main": (‘a,‘b)
                          ^ a curly quote or an accent is not a prime [write the straight quote `'`]
              Change `‘` to `'` → "Main.main": ('a,‘b)
                             ^ a curly quote or an accent is not a prime [write the straight quote `'`]
              Change `‘` to `'` → "Main.main": (‘a,'b)
            "Main.main": ('a, b)
                              ^ `b` lacks the `'` that starts every cog and variable [write `'b`]
              Insert `'` → "Main.main": ('a, 'b)
            "Main.main": 0 # note
                           ^^^^^^ `#` does not start a comment [write `//`]
              Change `#` to `//` → "Main.main": 0 // note
            "Main.main": (∅ ⊕ 0)
                          ^ `∅` is not a term [write `0` for no wait at all]
              Change `∅` to `0` → "Main.main": (0 ⊕ 0)
                            ^ this symbol is not an operator [write `+` for one or the other]
              Change `⊕` to `+` → "Main.main": (∅ + 0)
            "A.m": 'a[]() -> 'r < 0 >
                                    ^ `<` and `>` hold two bodies, `< present, future >` [add `, 0` for a future in which nothing happens, or put the one body in `{ }`]
              Insert `, 0` → "A.m": 'a[]() -> 'r < 0, 0 >
        "#]],
    );
}

#[test]
fn every_slip_of_one_character_is_survived() {
    let text = r#""A.m": 'a[f: 'b ~> 'c; g: 'd[]]('e, 'f) -> 'r { (A!!init!: 'a() -> 'x.('a,'b)@ + 0); () }
        "MAIN.main": MAIN method < (A.m: 'a() -> 'y || 0), 0 > "Main.main": ('a,'b)"#;
    assert_survives_every_slip(&SYNTAX, &LAYOUT, text);
}
