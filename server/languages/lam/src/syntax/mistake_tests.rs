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
                   ^^^ a pair has two names, as in `(x, y)`, but this has 1 [name both the one that waits and the one it waits for]
            f(x) = (x, y, z)@
                   ^^^^^^^^^ a pair has two names, as in `(x, y)`, but this has 3 [write each wait by itself]
            f(x) = (, y)
                   ^^^^^ a pair has two names, as in `(x, y)`, but this has 1 [name both the one that waits and the one it waits for]
            f(x) = ()
                   ^^ these brackets are empty [write a pair, `(x, y)`, or `0` for no wait at all]
              Change `()` to `0` → f(x) = 0
            f(x) = (x y)
                      ^ nothing parts this name from the one before [write `,` between them]
              Insert `,` → f(x) = (x, y)
            f(x) = (x, 
                   ^^ this pair is unfinished [give it two names, as in `(x, y)`]
            f(x) = (x, g(y))
                        ^ a pair holds two names, not calls, pairs or `0` [write a name here, and join terms with `&` or `+`]
            f(x) = g(h(x))
                      ^ parameters and arguments are names, not calls, pairs or `0` [write a name here, and join terms with `&` or `+`]
            f(x) = ((x, y), z)
                          ^ `,` stands only between names [join terms with `&` for both, or `+` for either]
            f(x) = g
                   ^ `g` alone is no term [give a call its brackets, as in `f(x)` or `f()`]
              Insert `()` → f(x) = g()
            f(x) = (g & h)
                    ^ `g` alone is no term [give a call its brackets, as in `f(x)` or `f()`]
              Insert `()` → f(x) = (g() & h)
            f(x) = g(x)@
                       ^ only a pair can be an await, with one `@` after its `)` [write `(x, y)@`]
            f(x) = (x, y@)
                        ^ only a pair can be an await, with one `@` after its `)` [write `(x, y)@`]
              Change `@)` to `)@` → f(x) = (x, y)@
            f(x) = (x, y) and 0
                          ^^^ `and` is not an operator [write `&`]
              Change `and` to `&` → f(x) = (x, y) & 0
            f(x) = (x, y) or 0
                          ^^ `or` is not an operator [write `+`]
              Change `or` to `+` → f(x) = (x, y) + 0
            f(x) = new y (x, y)
                   ^^^ fresh names are not declared [leave this out, since every name that is not a parameter is fresh]
              Remove `new y` → f(x) = (x, y)
            f(x) = (νy)(x, y)
                    ^^ fresh names are not declared [leave this out, since every name that is not a parameter is fresh]
              Remove `(νy)` → f(x) = (x, y)
            f(x) == 0
                  ^ this is one `=` too many [remove it]
              Remove `=` → f(x) = 0
            def f(x) = 0
            ^^^ a definition starts with its own name [remove `def`]
              Remove `def` → f(x) = 0
            f x y = 0
              ^ these parameters have no brackets [write them as in `f(x, y) =`]
              Change `x y` to `(x, y)` → f(x, y) = 0
            (x) = 0
            ^ this definition has no name [start it with one, as in `f(x, y) =`]
            = 0
            ^ this definition has no name [start it with one, as in `f(x, y) =`]
            f
            ^ `f` needs parameters and a body [write them as in `f(x, y) = (x, y)`]
            main f(a)
            ^^^^ expected `=` after `main` [add it]
              Insert `=` → main = f(a)
            f() = 0 ; main (a, b)
                      ^^^^ expected `=` after `main` [add it]
              Insert `=` → f() = 0 ; main = (a, b)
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
                 ^^ lams have no `:=` [write `=`]
              Change `:=` to `=` → f(x) = 0
            f(x): 0
                ^ lams have no `:` [leave types out, and write `=` before a body]
            main = [a, b]
                   ^ lams have only round brackets [write `(`]
              Change `[` to `(` → main = (a, b]
                        ^ lams have only round brackets [write `)`]
              Change `]` to `)` → main = [a, b)
            main = 0 / note
                     ^^^^^^ one `/` does not start a comment [write `//`]
              Change `/` to `//` → main = 0 // note
            /* /* */ */ main = 0
                     ^^ this `*/` closes no comment [comments do not nest, so keep only the `*/` where the comment should end]
            main = ∅ ∨ 0
                   ^ `∅` is not a term [write `0` for no wait at all]
              Change `∅` to `0` → main = 0 ∨ 0
                     ^ this symbol is not an operator [write `+` for one or the other]
              Change `∨` to `+` → main = ∅ + 0
            main = ('a, b)
                    ^ a name may end with `'`, but starts with it only in `.contracts` files [remove it]
              Remove `'` → main = (a, b)
            my-f() = 0
              ^ a name cannot hold `-` [write `_`]
              Change `-` to `_` → my_f() = 0
            main = (a，b)
                     ^ `，` is a full-width character [write `,`]
              Change `，` to `,` → main = (a,b)
        "#]],
    );
}

#[test]
fn each_plain_cure_is_a_fix() {
    check(
        &[
            "main = 0 &",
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
        expect![[r#"
            main = 0 &
                     ^ expected a pair, a call or `0` after `&` [add one, or remove the `&`]
              Remove `&` → main = 0 
            main = 0 && 0
                     ^^ `&&` is not an operator [write one `&`]
              Change `&&` to `&` → main = 0 & 0
            main = 0 || 0
                     ^^ `|` is not an operator [write `+` for one or the other, or `&` for both at once]
              Change `||` to `+` → main = 0 + 0
              Change `||` to `&` → main = 0 & 0
            main = 0 ∧ 0
                     ^ this symbol is not an operator [write `&` for both at once]
              Change `∧` to `&` → main = 0 & 0
            ## note main = 0
            ^^^^^^^ `#` does not start a comment [write `//`]
              Change `##` to `//` → // note main = 0
            main = 0 % note
                     ^^^^^^ `%` starts a comment only in LaTeX [write `//`]
              Change `%` to `//` → main = 0 // note
            main = 0 -- note
                     ^^^^^^^ `--` does not start a comment [write `//`]
              Change `--` to `//` → main = 0 // note
            main = 0 /* note f() = 0
                     ^^ this comment is never closed [add `*/`]
              Insert `*/` → main = 0 /* note */ f() = 0
            main = (a’, b)
                     ^ a curly quote or an accent is not a prime [write the straight quote `'`]
              Change `’` to `'` → main = (a', b)
            main = $(a, b) \sparop \pinull$
                   ^^^^^^^^^^^^^^^^^^^^^^^^ this looks like LaTeX [write plain text, with `&` for `\sparop`, `+` for `\seq` and `0` for `\pinull`]
              Change `$(a, b) \sparop \pinull$` to `(a, b) & 0` → main = (a, b) & 0
            main = \frac{a}{b}
                   ^^^^^^^^^^^ this looks like LaTeX [write plain text, with `&` for `\sparop`, `+` for `\seq` and `0` for `\pinull`]
            Main = 0
            ^^^^ `Main` is not the main lam, whose name is in lower case [write `main`]
              Change `Main` to `main` → main = 0
            f = 0
            ^ `f` needs a list of parameters, since only `main` goes without [add one, even an empty `()`]
              Insert `()` → f() = 0
            f() = 0 fn g(x) = 0
                    ^^ a definition starts with its own name [remove `fn`]
              Remove `fn` → f() = 0 g(x) = 0
            f x, y = 0
              ^ these parameters have no brackets [write them as in `f(x, y) =`]
              Change `x, y` to `(x, y)` → f(x, y) = 0
            main = (a; b)
                     ^ `;` does not part the names of a pair [write `,`]
              Change `;` to `,` → main = (a, b)
            main = f(a b)
                       ^ nothing parts this name from the one before [write `,` between them]
              Insert `,` → main = f(a, b)
            main = (a, b)@@
                          ^ only a pair can be an await, with one `@` after its `)` [remove it]
              Remove `@` → main = (a, b)@
            f() = (new y) (x, y)
                   ^^^ fresh names are not declared [leave this out, since every name that is not a parameter is fresh]
              Remove `(new y)` → f() = (x, y)
            main = 0) & 0
                    ^ this `)` closes nothing [remove it, or add the `(` that it is meant to close]
              Remove `)` → main = 0 & 0
            main = 0)
                    ^ this `)` closes nothing [remove it, or add the `(` that it is meant to close]
              Remove `)` → main = 0
            f() = 0; (a, b)
                     ^^^^^^ this term belongs to no definition [write `main =` before it]
              Insert `main =` → f() = 0; main = (a, b)
            f() = 0 g(x)
                    ^^^^ this term belongs to no definition [write `=` and a body after it to define `g`, or `main =` before it]
              Insert `= 0` → f() = 0 g(x) = 0
              Insert `main =` → f() = 0 main = g(x)
            ( f() = 0, (a, b), g() = 0 )
                       ^^^^^^ only the last item of a tuple goes without a name [write `main =` before it]
              Insert `main =` → ( f() = 0, main = (a, b), g() = 0 )
            main = ((a, b), (b, a))
                          ^ `,` stands only between names [join terms with `&` for both, or `+` for either]
              Change `,` to `&` → main = ((a, b) & (b, a))
              Change `,` to `+` → main = ((a, b) + (b, a))
        "#]],
    );
}

#[test]
fn every_slip_of_one_character_is_survived() {
    let text = "( f(x, y) = (x, y)@ & (g(é) + 0), /* g */ g(x) = f(x, z); 0, f(a, b) )";
    assert_survives_every_slip(&SYNTAX, &LAYOUT, text);
}
