//! Deep and long input. Tests run on stacks of 2 MB.

use lam_front::parsing::ErrorKind;

use super::samples::{first_class, statements};
use crate::syntax::tree::MAX_DEPTH;
use crate::syntax::{AbsSource, SYNTAX};

/// What stands before a nest, on the way in, at its centre, on the way out, and after it.
const NESTS: [[&str; 5]; 17] = [
    ["{ x = ", "(", "1", ")", "; }"],
    ["{ x = ", "f(", "1", ")", "; }"],
    ["{ x = ", "-", "1", "", "; }"],
    ["{ x = ", "f((Int y) => ", "1", ")(z)", "; }"],
    ["{ x = ", "when a then b else when ", "c", " then d else e", "; }"],
    ["{ x = ", "let Int y = 1 in let Int z = ", "1", " in z", "; }"],
    ["{ x = ", "case y { _ => ", "1", " }", "; }"],
    ["{ x = ", "(", "1", " as I * 2 + 3 < 4 == a && b || c)", "; }"],
    ["{ x = ", "`a$", "1", "$b`", "; }"],
    ["{ ", "{ ", "skip;", " }", " }"],
    ["{ ", "if (a) ", "skip;", "", " }"],
    ["{ ", "try ", "skip;", " catch _ => skip;", " }"],
    ["{ ", "List<", "Int", ">", " x; }"],
    ["{ switch (x) { ", "Just(", "_", ")", " => skip; } }"],
    ["product P = ", "(", "Q", ")", ";"],
    ["root ", "F { group oneof { ", "G", " } }", ""],
    ["productline L; delta D when ", "!(", "F", ")", ";"],
];

fn kinds_of_errors([before, inward, centre, outward, after]: [&str; 5], depth: usize) -> Vec<ErrorKind> {
    let text = format!("{before}{}{centre}{}{after}", inward.repeat(depth), outward.repeat(depth));
    let file = AbsSource::parse(&text, &SYNTAX);
    // Cloning and comparing walk the whole tree.
    assert!(file.ids().all(|id| file[id].tree.clone() == file[id].tree));
    file.errors().map(|error| error.kind).collect()
}

#[test]
fn deep_nesting_is_a_limit() {
    for nest in NESTS {
        assert_eq!(kinds_of_errors(nest, MAX_DEPTH / 10), [], "{nest:?}");
        for depth in [MAX_DEPTH + 1, 5_000] {
            assert!(kinds_of_errors(nest, depth).contains(&ErrorKind::Limit), "{nest:?}");
        }
    }
    assert_eq!(kinds_of_errors(NESTS[1], MAX_DEPTH - 2), []);
    assert_eq!(kinds_of_errors(NESTS[1], MAX_DEPTH - 1), [ErrorKind::Limit]);
    assert_eq!(kinds_of_errors(NESTS[10], MAX_DEPTH - 2), []);
}

/// It would not end if a failure were tried twice at each level.
#[test]
fn an_error_at_the_centre_of_a_nest_is_found() {
    for [before, inward, _, outward, after] in NESTS {
        assert!(!kinds_of_errors([before, inward, "=", outward, after], 60).is_empty(), "{inward}");
    }
}

#[test]
fn long_chains_are_flat() {
    let chains = [
        ("x = ", "1 + 2 * 3 - ", "4;"),
        ("x = ", "when a then 1 else ", "2;"),
        ("x = ", "let Int y = 1 in ", "y;"),
        ("await ", "f? & ", "g?;"),
        ("", "if (a) skip; else ", "skip;"),
    ];
    for (start, link, end) in chains {
        assert_eq!(statements(&format!("{start}{}{end}", link.repeat(10_000))).len(), 1);
    }
}

#[test]
fn a_limit_leaves_the_other_methods() {
    let class =
        first_class(&format!("class C {{ Unit a() {{ x = {}1; }} Unit b() {{ skip; }} }}", "-".repeat(999)));
    assert_eq!(class.methods.iter().map(|method| method.body.has_error).collect::<Vec<_>>(), [true, false]);
}
