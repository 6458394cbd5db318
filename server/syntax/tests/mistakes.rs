//! What a person is told about a slip, or about a definition that is half typed.

use expect_test::{Expect, expect};
use lam_syntax::{Language, SourceFile};

/// Shows each error under the line that it is on.
fn check(language: Language, sources: &[&str], expected: Expect) {
    let mut output = String::new();
    for source in sources {
        output += &format!("{}\n", source.replace('\n', " "));
        for error in SourceFile::parse(source, language).errors() {
            let margin = " ".repeat(source[..error.span.start as usize].chars().count());
            let carets = "^".repeat(source[error.span].chars().count());
            output += &format!("{margin}{carets} {}\n", error.message);
        }
    }
    expected.assert_eq(&output);
}

#[test]
fn mistakes_in_lams() {
    check(
        Language::Lam,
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
        Language::Lam,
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
fn mistakes_in_contracts() {
    check(
        Language::Contracts,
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
        Language::Contracts,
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

/// Whatever is typed, errors lie within the text, and a text without any can be formatted.
#[test]
fn every_slip_of_one_character_is_survived() {
    let lam = "( f(x, y) = (x, y)@ & (g(é) + 0), /* g */ g(x) = f(x, z); 0, f(a, b) )";
    let contracts = r#""A.m": 'a[f: 'b ~> 'c; g: 'd[]]('e, 'f) -> 'r { (A!!init!: 'a() -> 'x.('a,'b)@ + 0); () }
        "MAIN.main": MAIN method < (A.m: 'a() -> 'y || 0), 0 > "Main.main": ('a,'b)"#;
    for (language, text) in [(Language::Lam, lam), (Language::Contracts, contracts)] {
        for (at, old) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + old.len_utf8()..]);
            let slips = "()[]{}<>,;:=&+|@!.'\"/*0x→ \n".chars();
            let edited =
                slips.flat_map(|new| [format!("{before}{new}{after}"), format!("{before}{new}{old}{after}")]);
            for source in edited.chain([before.to_owned(), after.to_owned()]) {
                let file = SourceFile::parse(&source, language);
                assert!(file.errors().all(|error| source.get(error.span.range()).is_some()), "{source}");
                if let Ok(output) = lam_syntax::format(&file) {
                    assert_eq!(
                        lam_syntax::format(&SourceFile::parse(&output, language)),
                        Ok(output),
                        "{source}"
                    );
                }
            }
        }
    }
}
