use expect_test::{Expect, expect};

use super::format;
use super::properties::assert_sound;
use crate::{Language, MAX_NESTING, SourceFile};

/// Shows what becomes of each source, with a rule between two.
fn check(language: Language, sources: &[&str], expected: Expect) {
    let outputs: Vec<_> = sources.iter().map(|source| assert_sound(source, language)).collect();
    expected.assert_eq(&outputs.join("----\n"));
}

fn numbered(pattern: &str, count: usize, separator: &str) -> String {
    (0..count).map(|number| pattern.replace('#', &number.to_string())).collect::<Vec<_>>().join(separator)
}

#[test]
fn spaces_and_blank_lines_are_normalised() {
    check(
        Language::Lam,
        &[
            "\n\n  f ( x,y, )=(x ,y) @&g( y )   g(y)=0+( 0 )\r\n\r\n\r\n\r\nmain\n=\n\tf(a,\n b)\n\n",
            "main = (a, b)\n\n\n& (b, c) &\n\n(c, d)",
            " \n",
        ],
        expect![[r#"
            f(x, y) = (x, y)@ & g(y)
            g(y) = 0 + (0)

            main = f(a, b)
            ----
            main =
                (a, b)

                & (b, c)

                & (c, d)
            ----
        "#]],
    );
}

#[test]
fn other_spellings_are_rewritten() {
    check(
        Language::Lam,
        &[
            "( f(x) = (x, y), g(x) = f(x), g(a) & (a, b) )",
            "(\n  f(x) = (x, y)\n  ,\n  f(a),\n)",
            "(a, b) & (b, a)",
            "f(x) = g(x); g(x) & (x, y); (0; 0);\ng(x) = 0;",
        ],
        expect![[r#"
            f(x) = (x, y)
            g(x) = f(x)
            main = g(a) & (a, b)
            ----
            f(x) = (x, y)
            main = f(a)
            ----
            main = (a, b) & (b, a)
            ----
            f(x) = g(x) + g(x) & (x, y) + (0 + 0)
            g(x) = 0
        "#]],
    );
}

#[test]
fn long_bodies_break_at_their_operators() {
    let (pairs, calls) =
        (numbered("(left#, right#)", 3, " & "), numbered("philosopher#(left, right)", 4, " & "));
    check(
        Language::Lam,
        &[
            &format!("main = {pairs} & ({pairs} + 0) & (0 + {calls}) & 0"),
            &format!("f({0}) = (x0, x1) & f({0}) g({0}) = 0", numbered("x#", 30, ",")),
        ],
        expect![[r#"
            main =
                (left0, right0)
                & (left1, right1)
                & (left2, right2)
                & ((left0, right0) & (left1, right1) & (left2, right2) + 0)
                & (
                    0
                    + philosopher0(left, right)
                        & philosopher1(left, right)
                        & philosopher2(left, right)
                        & philosopher3(left, right)
                )
                & 0
            ----
            f(
                x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15, x16, x17, x18, x19, x20,
                x21, x22, x23, x24, x25, x26, x27, x28, x29
            ) =
                (x0, x1)
                & f(
                    x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15, x16, x17, x18, x19,
                    x20, x21, x22, x23, x24, x25, x26, x27, x28, x29
                )
            g(
                x0, x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15, x16, x17, x18, x19, x20,
                x21, x22, x23, x24, x25, x26, x27, x28, x29
            ) = 0
        "#]],
    );
}

#[test]
fn a_line_holds_a_hundred_characters() {
    let lines = |width: usize| {
        let source = format!("main = ({}, b)", "é".repeat(width - "main = (, b)".len()));
        assert_sound(&source, Language::Lam).lines().count()
    };
    assert_eq!((lines(100), lines(101)), (1, 2));
}

#[test]
fn comments_stay_where_they_were() {
    check(
        Language::Lam,
        &[
            "// only\n\n\n/* comments */  ",
            "f(x /* held */, /* wanted */ y) = g(/* none */) /* a */ & 0 // end  \n\n// last",
            "f(x, // held\n y // wanted\n) = // body\n (x, y) & // why\n // above\n g(y) & (0\n// inside\n)",
            "f // odd\n (x) /* place */ = (x, y) // for\n @ & g( // one\n)",
            "/* two\r\n * lines */\r\nmain = 0 & /* two\r\n  more */ 0",
            &format!("main = (a, b) & (b, a) // {}", "long ".repeat(18)),
        ],
        expect![[r#"
            // only

            /* comments */
            ----
            f(x /* held */, /* wanted */ y) = g(/* none */) /* a */ & 0 // end

            // last
            ----
            f(
                x, // held
                y // wanted
            ) = // body
                (x, y) // why
                // above
                & g(y)
                & (
                    0
                    // inside
                )
            ----
            f // odd
                (x) /* place */ =
                (x, y) // for
                    @
                & g( // one
                )
            ----
            /* two
             * lines */
            main =
                0
                & /* two
              more */ 0
            ----
            main = (a, b) & (b, a) // long long long long long long long long long long long long long long long long long long
        "#]],
    );
}

#[test]
fn documentation_stays_attached_or_detached() {
    check(
        Language::Lam,
        &[
            "// File.\n\n\n// Of f.\nf() = 0 /* After f. */ g() = 0\n/* Of h. */ h() = 0",
            "// File.\n( f() = 0, // After f.\n  // Of main.\n  f() )",
            "f() = 0\n// Of nothing.\n;\ng() = 0, /* Of main. */ g()",
        ],
        expect![[r#"
            // File.

            // Of f.
            f() = 0 /* After f. */
            g() = 0
            /* Of h. */ h() = 0
            ----
            // File.

            f() = 0 // After f.
            // Of main.
            main = f()
            ----
            f() = 0
            // Of nothing.

            g() = 0
            /* Of main. */ main = g()
        "#]],
    );
}

#[test]
fn contracts_get_a_line_for_each_element() {
    check(
        Language::Contracts,
        &[
            r#" "A.m" : 'a[ f: 'b[]; g: 'c~>'d ]( 'e,'f[] )->'r { (('a,'c)@ + 0; A . n : 'a[]() -> 'x); 0 }
                "A.n": 'a[]() -> 'r { 0 } // after
                "A.o": 'a[]() -> 'r { ('a,'b) }
                // Of main.
                "Main.main": A!!init!: 'a[]() -> 'x.('a,'b); ('a,'b)"#,
            r#""A.!init!": 'a[]() -> 'r < 0 , (0 + ()) >
               "MAIN.main": MAIN method < ( M.A!n: 'a[]() -> 'x ) , (0; 0 || ( 0 || 0 )) >"#,
        ],
        expect![[r#"
            "A.m": 'a[f: 'b[]; g: 'c ~> 'd]('e, 'f[]) -> 'r {
                (
                    ('a, 'c)@
                  + 0;
                    A.n: 'a[]() -> 'x
                );
                0
            }

            "A.n": 'a[]() -> 'r { 0 } // after
            "A.o": 'a[]() -> 'r { ('a, 'b) }

            // Of main.
            "Main.main":
                A!!init!: 'a[]() -> 'x.('a, 'b);
                ('a, 'b)
            ----
            "A.!init!": 'a[]() -> 'r < 0, (0 + ()) >

            "MAIN.main": MAIN method <
                (M.A!n: 'a[]() -> 'x)
              , (
                    0;
                    0
                 || (0 || 0)
                )
            >
        "#]],
    );
}

#[test]
fn the_comments_that_open_a_file_stay_together() {
    let source = "// One.\n// Two.\n\n\"Main.main\":\n    0;\n    0\n";
    assert_eq!(assert_sound(source, Language::Contracts), source);
}

#[test]
fn long_records_break_at_their_fields() {
    let (few, many) = (numbered("field#: 'v#", 4, "; "), numbered("field#: 'v#", 9, "; "));
    check(
        Language::Contracts,
        &[&format!(
            "\"Shop.sell\": 'a[ {many}; till: 'b[ {few} ]; last: 'z ]() -> 'r \
             {{ Till!open: 'b[ {few} ]( 'c[ {few} ], 'd ) -> 'e.('a,'b)@ }}"
        )],
        expect![[r#"
            "Shop.sell":
                'a[
                    field0: 'v0; field1: 'v1; field2: 'v2; field3: 'v3; field4: 'v4; field5: 'v5; field6: 'v6;
                    field7: 'v7; field8: 'v8;
                    till: 'b[field0: 'v0; field1: 'v1; field2: 'v2; field3: 'v3];
                    last: 'z
                ]()
                -> 'r
            {
                Till!open:
                    'b[field0: 'v0; field1: 'v1; field2: 'v2; field3: 'v3]
                    ('c[field0: 'v0; field1: 'v1; field2: 'v2; field3: 'v3], 'd)
                    -> 'e
                    .('a, 'b)@
            }
        "#]],
    );
}

#[test]
fn a_file_with_errors_gives_the_first() {
    let source = "( f() = 0,\ng() = &";
    let error = format(&SourceFile::parse(source, Language::Lam)).unwrap_err();
    assert_eq!((error.span.range(), &*error.message), (0..1, "this `(` is never closed"));
}

/// Runs on the stack of a test thread, which is a quarter of the main thread's.
#[test]
fn large_programs_give_output_of_their_own_size() {
    let nested =
        |open: &str, close: &str| open.repeat(MAX_NESTING - 2) + "#" + &close.repeat(MAX_NESTING - 2);
    for (language, source) in [
        (Language::Lam, format!("main = {}", numbered("(a, b#) /**/ & 0", 50_000, " + "))),
        (Language::Lam, numbered("f#(x) = 0", 100_000, "\n")),
        (Language::Lam, format!("main = f({})", numbered("x#", 100_000, ","))),
        (Language::Lam, "// note\n".repeat(100_000) + "main = 0"),
        (Language::Lam, format!("main = {}", nested("((a, b) + (b, c) & ", ")").replace('#', "0"))),
        (Language::Contracts, format!("\"Main.main\": {}", numbered("('a,'b#)", 100_000, "; "))),
        (
            Language::Contracts,
            format!("\"Main.main\": {}", nested("(('a,'b) + ('b,'c); ", ")").replace('#', "0")),
        ),
        (
            Language::Contracts,
            format!("\"A.m\": {}() -> 'r {{ 0 }}", nested("'a[ field: 'b; next: ", "]").replace('#', "'z")),
        ),
    ] {
        let output = format(&SourceFile::parse(&source, language)).unwrap();
        assert!(output.len() < 12 * source.len(), "{} bytes from {}", output.len(), &source[..40]);
        assert!(output.lines().all(|line| line.len() <= 100), "a long line from {}", &source[..40]);
        assert!(format(&SourceFile::parse(&output, language)).unwrap() == output);
    }
}
