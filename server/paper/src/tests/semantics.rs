use expect_test::expect;
use lam_analysis::DEFAULT_BUDGET;
use lam_base::Control;
use lam_model::NameId;

use super::{FIGURE_1, FLH, listing, metered};
use crate::name_order::NameOrder;
use crate::trace::{TraceOptions, trace};

fn traced(text: &str, steps: Option<usize>, histories: bool) -> String {
    let listing = listing(text);
    let main = listing.main.unwrap();
    let options = TraceOptions { steps, histories, is_brief: false };
    let trace = trace(listing, main, options, DEFAULT_BUDGET, &Control::default());
    assert_eq!(trace.stopped, None);
    trace.text
}

/// The trace without its line breaks, which fall where they may.
fn flowing(text: &str, steps: Option<usize>, histories: bool) -> String {
    traced(text, steps, histories).split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_shows(trace: &str, parts: &[&str]) {
    let mut rest = trace;
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no `{part}` at its place in\n{trace}")).1;
    }
}

/// The strict pairs of the order that arises from `count` names and each `arguments < fresh`.
fn order(count: usize, extensions: &[(&[usize], usize)]) -> Vec<(usize, usize)> {
    let mut order = NameOrder::new(count);
    for &(arguments, fresh) in extensions {
        let arguments: Vec<_> = arguments.iter().copied().map(NameId::new).collect();
        metered(|meter| order.extend(&arguments, fresh, meter)).unwrap();
    }
    let count = count + extensions.iter().map(|extension| extension.1).sum::<usize>();
    let pairs = (0..count).flat_map(|a| (0..count).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| a != b && order.precedes(NameId::new(a), NameId::new(b))).collect()
}

#[test]
fn the_three_extensions_of_a_partial_order() {
    // x < z
    assert_eq!(order(1, &[(&[0], 1)]), [(0, 1)]);
    // x < y and x' < y', and then y < z
    assert_eq!(order(2, &[(&[0], 1), (&[1], 1), (&[2], 1)]), [(0, 2), (0, 4), (1, 3), (2, 4)]);
    // x < y, y', and then x < z
    assert_eq!(order(1, &[(&[0], 2), (&[0], 1)]), [(0, 1), (0, 2), (0, 3), (1, 3), (2, 3)]);
}

#[test]
fn the_flashback_of_the_mutation_with_two_free_sinks() {
    let program = "f(a, b, c, d, e) = f(b, c, y1, a, a)  main = f(x1, x2, x3, x4, x5)";
    assert_shows(
        &flowing(program, Some(4), false),
        &[
            "mutation ⟨2, 3, 6, 1, 1⟩, order 4",
            "⟨V₁, f(x2, x3, y1, x1, x1)⟩ V₁ = V₀ ⊕ x1, x2, x3, x4, x5 < y1",
            "⟨V₂, f(x3, y1, y2, x2, x2)⟩",
            "⟨V₃, f(y1, y2, y3, x3, x3)⟩",
            "flashback from f(y2, y3, y4, y1, y1) to f(x2, x3, y1, x1, x1)",
        ],
    );
}

#[test]
fn the_flashback_of_the_mutation_with_a_cycle_and_both_sinks() {
    let program = "m(a, b, c, d, e, f, g) = m(f, c, a, y1, g, a, y1)  main = m(x1, x2, x3, x4, x5, x6, x7)";
    assert_shows(
        &flowing(program, Some(4), false),
        &[
            "mutation ⟨6, 3, 1, 8, 7, 1, 8⟩, order 4",
            "⟨V₁, m(x6, x3, x1, y1, x7, x1, y1)⟩",
            "⟨V₂, m(x1, x1, x6, y2, y1, x6, y2)⟩",
            "⟨V₃, m(x6, x6, x1, y3, y2, x1, y3)⟩",
            "flashback from m(x1, x1, x6, y4, y3, x6, y4) to m(x1, x1, x6, y2, y1, x6, y2)",
        ],
    );
}

#[test]
fn mutations_are_equal_up_to_the_numbers_of_fresh_names() {
    let mutation = |arguments| {
        let trace = flowing(&format!("f(a, b, c, d, e) = (z, y) & f({arguments})  main = 0"), None, false);
        trace[trace.find('⟨').unwrap()..trace.find('⟩').unwrap()].to_owned()
    };
    assert_eq!(mutation("b, c, y, a, a"), mutation("b, c, z, a, a"));
    assert_eq!(mutation("b, c, y, a, y"), mutation("b, c, z, a, z"));
    assert_ne!(mutation("b, c, y, a, y"), mutation("b, c, y, a, z"));
}

#[test]
fn a_flashback_is_marked_where_it_is_and_not_where_the_paper_expects_it() {
    let trace = flowing("f(a, b, c, d) = (a, c) & f(c, d, y, y)  main = f(p, q, r, s)", None, false);
    assert_shows(&trace, &["Unfolding 2", "order of f reached", "Unfolding 3", "flashback", "Unfolding 4"]);
    assert_eq!(trace.matches("flashback").count(), 1);
}

#[test]
fn factorial() {
    let program = "factorial(r, s) = (r, s) & (r, t) & factorial(t, s)  main = factorial(r, s)";
    expect![[r#"
        factorial: recursive history factorial, mutation ⟨3, 2⟩, order 1

        Initial state
            ⟨V₀, factorial(r, s)⟩
          V₀ = the identity on r, s

        Unfolding 1: factorial(r, s)
          ⟶ ⟨V₁, (r, s) & (r, t) & factorial(t, s)⟩
          V₁ = V₀ ⊕ r, s < t
          ▸ order of factorial reached: the history factorial is complete
          ▸ flashback from factorial(t, s) to factorial(r, s) of unfolding 1, by t ↦ r

        Unfolding 2: factorial(t, s)
          ⟶ ⟨V₂, (r, s) & (r, t) & (t, s) & (t, t1) & factorial(t1, s)⟩
          V₂ = V₁ ⊕ t, s < t1
          ▸ twice the order of factorial reached: the history factorial² is saturating
          ▸ saturated state: the paper's algorithm stops here

        No circularity so far. One can appear after the saturated state: `lam check` decides.
    "#]]
    .assert_eq(&traced(program, None, false));
}

#[test]
fn a_permutation_returns_to_its_first_invocation() {
    assert_shows(
        &flowing("f(x, y, z) = (x, y) & f(y, z, x)  main = f(u, v, w)", None, false),
        &[
            "Unfolding 3: f(w, u, v) ⟶ ⟨V₀, (u, v) & (v, w) & (w, u) & f(u, v, w)⟩ ▸ order of f reached",
            "by the identity ▸ first circularity: (u, v) & (v, w) & (w, u) Unfolding 4",
        ],
    );
}

#[test]
fn figure_1_is_circular_at_the_fifth_unfolding() {
    assert_shows(
        &flowing(FIGURE_1, None, false),
        &[
            "order 3",
            "⟨V₃, (x3, x1) & (x0, x8) & (x8, x7) & (x5, x0) & (x2, x10) & (x10, x9) & (x7, x2) & (x1, x12) \
         & (x12, x11) & g(x0, x1, x2, x9, x10, x11, x12)⟩",
            "flashback from g(x0, x1, x2, x9, x10, x11, x12) to g(x0, x1, x2, x3, x4, x5, x6)",
            "Unfolding 5",
            "first circularity: (x0, x8) & (x8, x7) & (x7, x2) & (x2, x10) & (x10, x9) & (x9, x1) & (x1, x12) \
         & (x12, x11) & (x11, x0) Unfolding 6",
            "saturated state",
        ],
    );
}

#[test]
fn the_first_evaluation_ends() {
    let program = "f(x, y, z) = (x, y) & g(y, z) + (y, z)  g(u, v) = (u, v) + (v, u)  main = f(x, y, z)";
    expect![[r#"
        Initial state
            ⟨V₀, f(x, y, z)⟩
          V₀ = the identity on x, y, z

        Unfolding 1: f(x, y, z)
          ⟶ ⟨V₀, (x, y) & g(y, z) + (y, z)⟩

        Unfolding 2: g(y, z)
          ⟶ ⟨V₀, (x, y) & ((y, z) + (z, y)) + (y, z)⟩
          ▸ final state: no invocation is left

        Flattening of the last state
          ♭ = (x, y) & (y, z)
            + (x, y) & (z, y)
            + (y, z)

        No state has a circularity.
    "#]]
    .assert_eq(&traced(program, None, false));
}

#[test]
fn the_second_evaluation_grows_in_pairs() {
    assert_shows(
        &flowing("f'(x) = (x, x1) & f'(x1)  main = f'(x0)", Some(3), false),
        &[
            "⟨V₁, (x0, x1) & f'(x1)⟩ V₁ = V₀ ⊕ x0 < x1",
            "⟨V₂, (x0, x1) & (x1, x2) & f'(x2)⟩ V₂ = V₁ ⊕ x1 < x2",
            "⟨V₃, (x0, x1) & (x1, x2) & (x2, x3) & f'(x3)⟩",
            "No circularity",
        ],
    );
}

#[test]
fn the_third_evaluation_grows_in_relations() {
    assert_shows(
        &flowing("f''(x) = (x, x1) + (x, x1) & f''(x1)  main = f''(x0)", Some(3), false),
        &[
            "⟨V₁, (x0, x1) + (x0, x1) & f''(x1)⟩",
            "⟨V₂, (x0, x1) + (x0, x1) & ((x1, x2) + (x1, x2) & f''(x2))⟩",
            "♭ = (x0, x1) + (x0, x1) & (x1, x2) + (x0, x1) & (x1, x2) & (x2, x3) No circularity",
        ],
    );
}

#[test]
fn flattening_erases_invocations() {
    let program = "f(x, y, z) = 0  g(x, y) = 0
        main = f(x, y, z) + (x, y) & g(y, z) & f(u, y, z) + g(u, v) & (u, v) + (v, u)";
    assert_shows(&flowing(program, Some(0), false), &["♭ = (x, y) + (u, v) + (v, u) No circularity"]);
}

#[test]
fn the_flh_program_with_its_histories() {
    expect![[r#"
        f: recursive history f l, mutation ⟨2, 3, 4, 5⟩, order 4
        l: recursive history l f, mutation ⟨4, 3, 1⟩, order 3
        h: recursive history h, mutation ⟨1, 2, 3, 4⟩, order 1

        Initial state
            ⟨V₀, F₀, [ε]h(x1, x2, x3, x4)⟩
          V₀ = the identity on x1, x2, x3, x4
          F₀ = ∅

        Unfolding 1: [ε]h(x1, x2, x3, x4)
          ⟶ ⟨V₀, F₁, [h](x3, x1) & [h]h(x1, x2, x3, x4) & [h]f(x1, x2, x3, x4)⟩
          F₁ = F₀ ∪ {[ε]h(x1, x2, x3, x4)}
          ▸ order of h reached: the history h is complete
          ▸ flashback from [h]h(x1, x2, x3, x4) to [ε]h(x1, x2, x3, x4) of unfolding 1, by the identity

        Unfolding 2: [h]h(x1, x2, x3, x4)
          ⟶ ⟨V₀, F₂, [h](x3, x1) & [h²](x3, x1) & [h²]h(x1, x2, x3, x4) & [h²]f(x1, x2, x3, x4)
                     & [h]f(x1, x2, x3, x4)⟩
          F₂ = F₁ ∪ {[h]h(x1, x2, x3, x4)}
          ▸ twice the order of h reached: the history h² is saturating

        Unfolding 3: [h]f(x1, x2, x3, x4)
          ⟶ ⟨V₀, F₃, [h](x3, x1) & [h²](x3, x1) & [h²]h(x1, x2, x3, x4) & [h²]f(x1, x2, x3, x4)
                     & [h f](x1, x3) & [h f]l(x4, x2, x3)⟩
          F₃ = F₂ ∪ {[h]f(x1, x2, x3, x4)}
          ▸ first circularity: [h f](x1, x3) & [h](x3, x1)

        The first circularity appears at unfolding 3.
    "#]]
    .assert_eq(&traced(FLH, Some(3), true));
}

#[test]
fn the_saturated_state_of_the_flh_program() {
    let trace = flowing(FLH, None, true);
    assert_shows(
        &trace,
        &["[h f]l(x4, x2, x3)", "V₀ ⊕ x4, x2, x3 < x5", "[h f l](x4, x2) & [h f l]f(x2, x3, x4, x5)"],
    );
    assert_shows(
        &trace,
        &[
            "h² is saturating",
            "history (f l)⁴ is complete",
            "h (f l)⁸ is saturating",
            "h² (f l)⁸ is saturating",
        ],
    );
    // h twice, and eight rounds of f and l below each.
    let (_, last) = trace.split_once("Unfolding 34:").unwrap();
    assert_shows(last, &["[h²]h(x1, x2, x3, x4)", "[h² (f l)⁸]f(", "[h (f l)⁸]f(", "saturated state"]);
    assert!(!last.contains("Unfolding"));
}

#[test]
fn steps_go_on_past_the_saturated_state() {
    let program = "f(x, y, z) = ((x, y) + (y, z) + (z, x)) & f(x, y, z)  main = f(a, b, c)";
    assert_shows(
        &flowing(program, Some(3), false),
        &["saturated state", "Unfolding 3", "first circularity", "the paper misses it"],
    );
}

#[test]
fn the_tree_creates_names_in_each_branch() {
    assert_shows(
        &flowing("h(t) = (t, v) & (t, w) & h(v) & h(w)  main = h(u)", Some(3), false),
        &[
            "(u, v) & (u, w) & (v, v1) & (v, w1) & h(v1) & h(w1) & (w, v2) & (w, w2) & h(v2) & h(w2)⟩",
            "no saturated state",
        ],
    );
}

#[test]
fn a_long_history_leaves_room_for_the_states() {
    let ring: String = (0..5000).map(|k| format!("f{k}(x) = f{}(x)\n", (k + 1) % 5000)).collect();
    let trace = flowing(&(ring + "main = f0(a)"), Some(1), false);
    assert_shows(&trace, &["f18 f19 …, mutation", "… and 4980 more", "Unfolding 1: f0(a)"]);
}
