use expect_test::{Expect, expect};
use lam_analysis::DEFAULT_BUDGET;

use crate::fixture::Fixture;

/// Draws each caption under the place that it links to.
fn check(source: &str, expect: Expect) {
    let fixture = Fixture::new(source);
    let report = fixture.document.report(&fixture.analysis);
    let graph = fixture.document.cycle_graph(&report, Some(fixture.cursor)).unwrap();
    let captions = graph.arrows.into_iter().flat_map(|arrow| arrow.captions);
    expect.assert_eq(&fixture.draw(captions.filter_map(|caption| Some((caption.link?, caption.text)))));
}

#[test]
fn a_cycle_in_the_cursors_definition_beats_a_nearer_one_outside() {
    check(
        "
        f(x) = (x, x)@
        & g(x) & g(x) & g(x) & g(x)$0
        main = (a, a)
        g(x) = 0
        ",
        expect![[r#"
            f(x) = (x, x)@
                   ^^^^^^^ line 1: (x, x)@
        "#]],
    );
}

#[test]
fn a_caption_names_the_innermost_call() {
    check(
        "
        inner(x, y) = (x, y)
        outer(p, q) = inner(p, q)
        main = outer(a, a)
        ",
        expect![[r#"
            inner(x, y) = (x, y)
                          ^^^^^^ line 1: (x, y)
            outer(p, q) = inner(p, q)
                          ^^^^^^^^^^^ via inner(p, q), line 2
        "#]],
    );
}

#[test]
fn while_the_analysis_runs_there_are_orders_but_no_verdicts() {
    let Fixture { document, .. } = Fixture::new("f(x, y) = (x, y) & f(y, x)");
    let outline = document.outline(DEFAULT_BUDGET);
    assert_eq!(
        document.call_graph(&outline).unwrap().nodes[0].details,
        ["no verdict yet", "linear, order 2"]
    );
    assert!(document.cycle_graph(&document.report(&outline), None).is_none());
}
