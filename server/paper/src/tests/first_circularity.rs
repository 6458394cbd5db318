//! Without a number of steps, a trace goes on to the first circularity and stays short enough to read.

use expect_test::expect;
use lam_analysis::DEFAULT_BUDGET;
use lam_base::Control;

use super::listing;
use crate::trace::{Trace, TraceOptions, trace};

const FULL: TraceOptions = TraceOptions { steps: None, histories: false, is_brief: false };
const BRIEF: TraceOptions = TraceOptions { is_brief: true, ..FULL };

fn traced(text: &str, options: TraceOptions, budget: u64) -> Trace {
    let listing = listing(text);
    let main = listing.main.unwrap();
    let trace = trace(listing, main, options, budget, &Control::default());
    assert_eq!(trace.stopped, None);
    trace
}

fn marked(trace: &Trace) -> String {
    trace.text.lines().collect::<Vec<_>>()[trace.circularity.clone().unwrap()].join("\n")
}

fn unfoldings(trace: &Trace) -> Vec<usize> {
    let headings = trace.text.lines().filter_map(|line| line.strip_prefix("Unfolding ")?.split_once(':'));
    headings.map(|(number, _)| number.parse().unwrap()).collect()
}

/// Each call chooses one side of a polygon. The order is 1, and it takes `sides` calls to close it.
fn polygon(sides: usize) -> String {
    let names = (0..sides).map(|k| format!("x{k}")).collect::<Vec<_>>().join(", ");
    let pairs: Vec<_> = (0..sides).map(|k| format!("(x{k}, x{})", (k + 1) % sides)).collect();
    format!("f({names}) = ({}) & f({names})\nmain = f({names})", pairs.join(" + "))
}

/// `length` calls in a row, each of which adds a pair, and then `last`.
fn chain(length: usize, last: &str) -> String {
    let calls: String = (0..length).map(|k| format!("f{k}(x, y) = (y, t) & f{}(x, y)\n", k + 1)).collect();
    format!("{calls}f{length}(x, y) = {last}\nmain = (a, b) & f0(a, b)")
}

#[test]
fn a_circularity_after_the_saturated_state_is_reached_and_marked() {
    for options in [FULL, BRIEF] {
        let trace = traced(&polygon(3), options, DEFAULT_BUDGET);
        assert_eq!(
            trace.text,
            traced(&polygon(3), TraceOptions { steps: Some(3), ..FULL }, DEFAULT_BUDGET).text
        );
        assert_eq!(marked(&trace), "  ▸ first circularity: (x0, x1) & (x1, x2) & (x2, x0)");
        assert!(trace.text.ends_with("at unfolding 3, after the saturated state: the paper misses it.\n"));
    }
}

#[test]
fn a_number_of_steps_is_kept_to() {
    let trace = traced(&polygon(3), TraceOptions { steps: Some(2), ..FULL }, DEFAULT_BUDGET);
    assert_eq!((unfoldings(&trace), trace.circularity), (vec![1, 2], None));
}

#[test]
fn a_long_way_past_the_usual_end_is_left_out() {
    // The nonlinear recursion is only entered at the end, so it does not crowd the chain out.
    let trace =
        traced(&(chain(300, "(y, x) & tree(x)") + "\ntree(x) = tree(x) & tree(x)"), FULL, DEFAULT_BUDGET);
    assert_eq!(unfoldings(&trace), [1, 2, 3, 4, 5, 6, 7, 8, 301]);
    assert!(trace.text.contains("\n… 292 states left out;"), "{}", trace.text);
    assert_eq!(marked(&trace), "  ▸ first circularity: (a, b) & (b, a)");
}

#[test]
fn a_circularity_that_is_out_of_reach_is_not_denied() {
    // Each call of `tree` makes two more, and all of them take their turn before the next of the chain.
    let trace = traced(&(chain(60, "(y, x)") + " & tree(a)\ntree(x) = tree(x) & tree(x)"), FULL, 5_000_000);
    assert!(trace.text.contains("There is a circularity, but too many unfoldings away"), "{}", trace.text);
    assert_eq!((unfoldings(&trace).len(), trace.circularity), (8, None));
}

#[test]
fn a_brief_trace_of_a_huge_unfolding_is_the_circular_state_alone() {
    let trace = traced(&chain(5000, "(y, x)"), BRIEF, DEFAULT_BUDGET);
    let lines: Vec<_> = trace.text.lines().collect();
    assert!(lines.len() < 60, "{}", trace.text);
    expect![[r#"
        … 5,001 states left out; `lam unfold --steps 5001` leaves none out …

        Unfolding 5001: f5000(a, b)
          ⟶ ⟨V₅₀₀₀, (a, b) & (b, t) & (b, t1) & (b, t2) & (b, t3) & (b, t4) & (b, t5) & (b, t6) & (b, t7)
                    … and 4,702 more⟩
          ▸ first circularity: (a, b) & (b, a)

        The first circularity appears at unfolding 5001."#]]
    .assert_eq(&[&lines[..4], &lines[lines.len() - 4..]].concat().join("\n"));
    assert_eq!(marked(&trace), "  ▸ first circularity: (a, b) & (b, a)");
}

#[test]
fn the_state_that_is_shown_alone_is_that_of_the_full_trace() {
    for histories in [false, true] {
        let [full, brief] = [FULL, BRIEF].map(|options| {
            traced(
                &chain(if histories { 40 } else { 120 }, "(y, x)"),
                TraceOptions { histories, ..options },
                DEFAULT_BUDGET,
            )
        });
        assert_eq!(unfoldings(&brief), [*unfoldings(&full).last().unwrap()]);
        let state = brief.text.split("\n\n").nth(1).unwrap().split("\n  ▸").next().unwrap();
        assert!(full.text.contains(state), "{state}");
        assert_eq!(marked(&brief), marked(&full));
    }
}

#[test]
fn a_brief_trace_without_a_circularity_is_its_start() {
    let [full, brief] = [FULL, BRIEF].map(|options| traced(&chain(200, "0"), options, DEFAULT_BUDGET));
    let start =
        brief.text.strip_suffix("The rest is too long to show here. `lam unfold` prints it.\n").unwrap();
    assert!(full.text.strip_prefix(start).unwrap().starts_with("Unfolding "));
    assert!(unfoldings(&brief).len() > 20 && brief.text.lines().count() < 600 && brief.circularity.is_none());
}

#[test]
fn a_huge_initial_state_and_its_circularity_are_cut_short() {
    for (end, conclusion) in [(0, "The initial state has a circularity."), (9000, "`lam unfold` prints it.")]
    {
        let pairs: String = (0..8999).map(|k| format!("(x{k}, x{}) & ", k + 1)).collect();
        let text = traced(&format!("main = {pairs}(x8999, x{end})"), BRIEF, DEFAULT_BUDGET).text;
        assert!(text.starts_with("Initial state") && text.trim_end().ends_with(conclusion), "{text}");
        assert!(text.contains("… and 8,700 more⟩") && text.lines().count() < 150, "{text}");
    }
}
