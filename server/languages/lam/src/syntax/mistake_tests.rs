//! What a person is told about a slip, or about a definition that is half typed.

use expect_test::{Expect, expect};
use lam_front::testing::{assert_survives_every_slip, errors_under_their_lines};

use super::SYNTAX;
use crate::format::LAYOUT;

fn check(sources: &[&str], expected: Expect) {
    expected.assert_eq(&errors_under_their_lines(&SYNTAX, sources));
}

#[test]
fn mistakes_in_lams() {
    check(
        &[
            "f(x) = (x)",
            "f(x) = (x, y, z)@",
            "f(x) = (, y)",
            "f(x) = ()",
            "f(x) = (x y)",
            "f(x) = (x, ",
            "f(x) = (x, g(y))",
            "f(x) = g(h(x))",
            "f(x) = ((x, y), z)",
            "f(x) = g",
            "f(x) = (g & h)",
            "f(x) = g(x)@",
            "f(x) = (x, y@)",
            "f(x) = (x, y) and 0",
            "f(x) = (x, y) or 0",
            "f(x) = new y (x, y)",
            "f(x) = (νy)(x, y)",
            "f(x) == 0",
            "def f(x) = 0",
            "f x y = 0",
            "(x) = 0",
            "= 0",
            "f",
            "main f(a)",
            "f() = 0 ;\nmain (a, b)",
        ],
        expect![[r#"
            f(x) = (x)
                   ^^^ a pair has two names, as in `(x, y)`, but this has 1
            f(x) = (x, y, z)@
                   ^^^^^^^^^ a pair has two names, as in `(x, y)`, but this has 3
            f(x) = (, y)
                   ^^^^^ a pair has two names, as in `(x, y)`, but this has 1
            f(x) = ()
                   ^^ these brackets are empty: write a pair, `(x, y)`, or `0` for no wait at all
            f(x) = (x y)
                      ^ a `,` stands between the two names of a pair
            f(x) = (x, 
                   ^^ this pair is unfinished: it needs two names, as in `(x, y)`
            f(x) = (x, g(y))
                        ^ a pair holds two names, not calls, pairs or `0`
            f(x) = g(h(x))
                      ^ parameters and arguments are names, not calls, pairs or `0`
            f(x) = ((x, y), z)
                          ^ `,` stands only between names: join terms with `&` for both, or `+` for either
            f(x) = g
                   ^ `g` alone is no term: a call has brackets, as in `f(x)` or `f()`
            f(x) = (g & h)
                    ^ `g` alone is no term: a call has brackets, as in `f(x)` or `f()`
            f(x) = g(x)@
                       ^ only a pair can be an await, with one `@` after its `)`: write `(x, y)@`
            f(x) = (x, y@)
                        ^ only a pair can be an await, with one `@` after its `)`: write `(x, y)@`
            f(x) = (x, y) and 0
                          ^^^ `and` is not an operator: write `&`
            f(x) = (x, y) or 0
                          ^^ `or` is not an operator: write `+`
            f(x) = new y (x, y)
                   ^^^ fresh names are not declared: every name that is not a parameter is fresh
            f(x) = (νy)(x, y)
                    ^^ fresh names are not declared: every name that is not a parameter is fresh
            f(x) == 0
                  ^ a definition is written with one `=`
            def f(x) = 0
            ^^^ a definition starts with its own name: remove `def`
            f x y = 0
              ^ parameters stand in brackets, as in `f(x, y) =`
            (x) = 0
            ^ a definition starts with its name, as in `f(x, y) =`
            = 0
            ^ a definition starts with its name, as in `f(x, y) =`
            f
            ^ `f` needs parameters and a body, as in `f(x, y) = (x, y)`
            main f(a)
            ^^^^ expected `=` after `main`
            f() = 0 ; main (a, b)
                      ^^^^ expected `=` after `main`
        "#]],
    );
}

#[test]
fn foreign_symbols_in_lams() {
    check(
        &[
            "f(x) := 0",
            "f(x): 0",
            "main = [a, b]",
            "main = 0 / note",
            "/* /* */ */ main = 0",
            "main = ∅ ∨ 0",
            "main = ('a, b)",
            "my-f() = 0",
            "main = (a，b)",
        ],
        expect![[r#"
            f(x) := 0
                 ^^ a definition is written with `=` alone
            f(x): 0
                ^ lams have no `:`: names have no types, and a body follows `=`
            main = [a, b]
                   ^ lams have only round brackets: write `(`
                        ^ lams have only round brackets: write `)`
            main = 0 / note
                     ^^^^^^ one `/` does not start a comment: write `//`
            /* /* */ */ main = 0
                     ^^ this `*/` closes no comment: comments do not nest
            main = ∅ ∨ 0
                   ^ no wait at all is written `0`
                     ^ one or the other is written `+`
            main = ('a, b)
                    ^ a name may end with `'`, but starts with it only in `.contracts` files
            my-f() = 0
              ^ a name cannot hold `-`: write `_`
            main = (a，b)
                     ^ `，` is a full-width character: write `,`
        "#]],
    );
}

#[test]
fn each_plain_cure_is_a_fix() {
    check(
        &[
            "main = 0 && 0",
            "main = 0 || 0",
            "main = 0 ∧ 0",
            "## note\nmain = 0",
            "main = 0 % note",
            "main = 0 -- note",
            "main = 0 /* note\nf() = 0",
            "main = (a’, b)",
            r#"main = $(a, b) \sparop \pinull$"#,
            r#"main = \frac{a}{b}"#,
            "Main = 0",
            "f = 0",
            "f() = 0\nfn g(x) = 0",
            "f x, y = 0",
            "main = (a; b)",
            "main = f(a b)",
            "main = (a, b)@@",
            "f() = (new y) (x, y)",
            "main = 0) & 0",
            "main = 0)",
            "f() = 0;\n(a, b)",
            "f() = 0\ng(x)",
            "( f() = 0, (a, b), g() = 0 )",
            "main = ((a, b), (b, a))",
        ],
        expect![[""]],
    );
}

#[test]
fn every_slip_of_one_character_is_survived() {
    let text = "( f(x, y) = (x, y)@ & (g(é) + 0), /* g */ g(x) = f(x, z); 0, f(a, b) )";
    assert_survives_every_slip(&SYNTAX, &LAYOUT, text);
}
