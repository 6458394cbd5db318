use expect_test::{Expect, expect};
use lam_front::parsing::MAX_NESTING;

use super::properties::FORMATTER;

/// Shows what becomes of each source, with a rule between two.
fn check(sources: &[&str], expected: Expect) {
    let outputs: Vec<_> = sources.iter().map(|source| FORMATTER.assert_sound(source)).collect();
    expected.assert_eq(&outputs.join("----\n"));
}

fn numbered(pattern: &str, count: usize, separator: &str) -> String {
    (0..count).map(|number| pattern.replace('#', &number.to_string())).collect::<Vec<_>>().join(separator)
}

#[test]
fn contracts_get_a_line_for_each_element() {
    check(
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
    assert_eq!(FORMATTER.assert_sound(source), source);
}

#[test]
fn long_records_break_at_their_fields() {
    let (few, many) = (numbered("field#: 'v#", 4, "; "), numbered("field#: 'v#", 9, "; "));
    check(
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

/// Runs on the stack of a test thread, which is a quarter of the main thread's.
#[test]
fn large_programs_give_output_of_their_own_size() {
    let nested = |open: &str, inner, close: &str| {
        open.repeat(MAX_NESTING - 2) + inner + &close.repeat(MAX_NESTING - 2)
    };
    for source in [
        format!("\"Main.main\": {}", numbered("('a,'b#)", 100_000, "; ")),
        format!("\"Main.main\": {}", nested("(('a,'b) + ('b,'c); ", "0", ")")),
        format!("\"A.m\": {}() -> 'r {{ 0 }}", nested("'a[ field: 'b; next: ", "'z", "]")),
    ] {
        FORMATTER.assert_output_is_of_its_size(&source);
    }
}
