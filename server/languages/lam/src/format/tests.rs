use expect_test::{Expect, expect};
use lam_front::layout::lay_out;
use lam_front::parsing::{MAX_NESTING, SourceFile};

use super::LAYOUT;
use super::properties::FORMATTER;
use crate::syntax::SYNTAX;

/// Shows what becomes of each source, with a rule between two.
fn check(sources: &[&str], expected: Expect) {
    let outputs: Vec<_> = sources.iter().map(|source| FORMATTER.assert_sound(source)).collect();
    expected.assert_eq(&outputs.join("----\n"));
}

fn numbered(pattern: &str, count: usize, separator: &str) -> String {
    (0..count).map(|number| pattern.replace('#', &number.to_string())).collect::<Vec<_>>().join(separator)
}

#[test]
fn spaces_and_blank_lines_are_normalised() {
    check(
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
        FORMATTER.assert_sound(&source).lines().count()
    };
    assert_eq!((lines(100), lines(101)), (1, 2));
}

#[test]
fn comments_stay_where_they_were() {
    check(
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
fn a_file_with_errors_gives_the_first() {
    let error = lay_out(&SourceFile::parse("( f() = 0,\ng() = &", &SYNTAX), &LAYOUT).unwrap_err();
    assert_eq!((error.span.range(), &*error.message), (0..1, "this `(` is never closed"));
}

/// Runs on the stack of a test thread, which is a quarter of the main thread's.
#[test]
fn large_programs_give_output_of_their_own_size() {
    for source in [
        format!("main = {}", numbered("(a, b#) /**/ & 0", 50_000, " + ")),
        numbered("f#(x) = 0", 100_000, "\n"),
        format!("main = f({})", numbered("x#", 100_000, ",")),
        "// note\n".repeat(100_000) + "main = 0",
        format!("main = {}0{}", "((a, b) + (b, c) & ".repeat(MAX_NESTING - 2), ")".repeat(MAX_NESTING - 2)),
    ] {
        FORMATTER.assert_output_is_of_its_size(&source);
    }
}
