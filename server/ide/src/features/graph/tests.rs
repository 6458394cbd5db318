use expect_test::{Expect, expect};
use lam_analysis::DEFAULT_BUDGET;

use super::{call_graph, cycle_graph};
use crate::fixture::Fixture;
use crate::report;

/// Draws each caption under the place that it links to.
fn check(source: &str, expect: Expect) {
    let fixture = Fixture::new(source);
    let report = report(&fixture.snapshot, &fixture.analysis);
    let graph = cycle_graph(&fixture.snapshot, &report, Some(fixture.cursor)).unwrap();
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
    let Fixture { snapshot, .. } = Fixture::new("f(x, y) = (x, y) & f(y, x)");
    let outline = snapshot.outline(DEFAULT_BUDGET);
    assert_eq!(
        call_graph(&snapshot, &outline).unwrap().nodes[0].details,
        ["no verdict yet", "linear, order 2"]
    );
    assert!(cycle_graph(&snapshot, &report(&snapshot, &outline), None).is_none());
}
