use expect_test::expect;
use lam_front::parsing::MAX_NESTING;
use lam_front::testing::opened;
use lam_front::{Printable, whole_listing};
use lam_model::{Listing, NameId, Pair, Rewriter};

use crate::LANGUAGE;

fn listing(text: &str) -> Listing {
    whole_listing(&*opened(&LANGUAGE, text)).unwrap()
}

fn print(listing: Listing, heading: &str) -> String {
    super::print(&Printable { listing, heading: heading.to_owned() }).unwrap()
}

#[test]
fn brackets_stay_only_where_they_matter() {
    let text = "// Waits.\nf(x) = (((x, y)@ + 0) & (f(y) & (y, x))) + (g() + f(x))\ng() = 0\nmain = f(a)";
    expect![[r#"
            // A heading.

            // Waits.
            f(x) = ((x, y)@ + 0) & f(y) & (y, x) + g() + f(x)
            g() = 0
            main = f(a)
        "#]]
    .assert_eq(&print(listing(text), "A heading."));
}

#[test]
fn names_become_valid_and_distinct() {
    let mut listing = listing("f(a, b, c, d, e, f, g) = g()\ng() = h()\nh() = 0");
    listing.definitions[0].names = ["x", "x'", "x", "x", "1", "a b!", ""].map(Into::into).to_vec();
    for (definition, name) in listing.definitions.iter_mut().zip(["main", "C.!init!", "C.init"]) {
        definition.name = name.into();
    }
    expect![[r#"
            main'(x, x', x'', x_3, _1, ab, _) = C.init()
            C.init() = C.init'()
            C.init'() = 0
        "#]]
    .assert_eq(&print(listing, ""));
}

/// `(n0, n1) & ((n1, n2) & (… + (n1, n0)) + (n0, n0))`, with brackets `depth` deep.
fn nested(depth: usize) -> Listing {
    let pair = |from, to| Pair { from: NameId::new(from), to: NameId::new(to), awaits: false };
    let mut body = Rewriter::default();
    (0..=depth).for_each(|level| body.pair(pair(level, level + 1)));
    for level in (0..depth).rev() {
        body.pair(pair(level, 0));
        body.any(2);
        body.all(2);
    }
    let mut listing = listing("main = 0");
    listing.definitions[0].function = body.finish(0, depth + 2);
    listing.definitions[0].names = (0..depth + 2).map(|name| format!("n{name}").into()).collect();
    listing
}

#[test]
fn a_body_is_cut_into_helpers_only_when_it_must_be() {
    assert_eq!(listing(&print(nested(MAX_NESTING - 1), "")).definitions.len(), 1);
    let text = print(nested(MAX_NESTING), "");
    assert_eq!(listing(&text).definitions.len(), 2);
    assert!(text.contains("\nmain.part1(n0, n499, n500) ="), "{text}");
    assert_eq!(listing(&print(nested(20_000), "")).definitions.len(), 41);
}
