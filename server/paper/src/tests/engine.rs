use lam_analysis::{MAX_CYCLE_LENGTH, Verdict};
use lam_base::{Control, Interrupt, Meter};

use super::{FIGURE_1, FLH, exact_verdict, listing, metered};
use crate::engine::{Finding, Unfinished, check};

fn checked(text: &str) -> Finding {
    metered(|meter| check(listing(text), meter)).unwrap()
}

/// The function in which the cycle closes, and its length.
#[track_caller]
fn cycle(text: &str) -> (String, usize) {
    let Finding::Circularity(cycle) = checked(text) else { panic!("no circularity") };
    let closing = listing(text).definitions.into_iter().find(|it| it.source == cycle.function());
    (closing.unwrap().name.to_string(), cycle.steps.len())
}

#[test]
fn the_papers_circular_programs() {
    assert_eq!(cycle(FIGURE_1), ("g".to_owned(), 9));
    assert_eq!(cycle(FLH), ("h".to_owned(), 2));
    assert_eq!(cycle("f(x, y, z) = (x, y) & f(y, z, x)  main = f(u, v, w)"), ("f".to_owned(), 3));
}

#[test]
fn the_papers_free_programs_are_not_proved() {
    for (text, is_linearized) in [
        ("factorial(r, s) = (r, s) & (r, t) & factorial(t, s)", false),
        ("m(x, y) = (y, x) & m(z, x)", false),
        ("h(t) = (t, x) & (t, y) & h(x) & h(y)", true),
        ("fibonacci(r, s) = (r, s) & (t, s) & fibonacci(r, t) & fibonacci(t, s)", true),
    ] {
        assert_eq!(checked(text), Finding::NoneWithinBound { is_linearized });
    }
}

#[test]
fn without_recursion_the_answer_is_a_proof() {
    assert_eq!(checked("f(x, y) = (x, y) + (y, x)  main = f(a, b)"), Finding::DeadlockFree);
    assert_eq!(checked("main = (a, b)@ & (b, a)@"), Finding::DeadlockFree);
    assert_eq!(cycle("f(x, y) = (x, y) + (y, x)  main = f(a, b) & f(a, b)"), ("main".to_owned(), 2));
    assert_eq!(cycle("f(x, y) = (x, y)  g(x) = f(x, x)  h() = g(a)"), ("g".to_owned(), 1));
}

#[test]
fn what_the_paper_misses_is_missed() {
    for (text, is_linearized) in [
        ("f(x, y, z) = ((x, y) + (y, z) + (z, x)) & f(x, y, z)", false),
        ("f(x, y, z) = (x, y) & f(x, y, x) & f(x, z, y)", true),
    ] {
        assert_eq!(exact_verdict(&listing(text)), Verdict::Circular);
        assert_eq!(checked(text), Finding::NoneWithinBound { is_linearized });
    }
}

#[test]
fn linearising_can_invent_a_circularity() {
    let text = "f(x, y) = (x, y) + (y, x) + f(x, y) + f(x, y)";
    assert_eq!(exact_verdict(&listing(text)), Verdict::DeadlockFree);
    let Finding::Linearized { names, .. } = checked(text) else { panic!("no artefact") };
    assert_eq!(names, ["x", "y"]);
}

#[test]
fn a_cycle_that_avoids_the_rewritten_functions_is_real() {
    assert_eq!(cycle("f(x) = f(y) & f(z)  main = f(a) & (a, b) & (b, a)"), ("main".to_owned(), 2));
}

#[test]
fn a_deep_and_long_cycle_is_truncated() {
    let mut text: String = (0..20_000).map(|k| format!("c{k}(x, y) = (x, t) & c{}(t, y)\n", k + 1)).collect();
    text += "c20000(x, y) = (x, y)  main = c0(a, b) & (b, a)";
    let Finding::Circularity(cycle) = checked(&text) else { panic!("no circularity") };
    assert_eq!((cycle.truncated, cycle.steps.len()), (true, MAX_CYCLE_LENGTH));
}

#[test]
fn the_work_can_be_cancelled_and_obeys_the_budget() {
    let mut doubling: String = (0..40).map(|k| format!("d{k}(x) = d{0}(x) & d{0}(y)\n", k + 1)).collect();
    doubling += "d40(x) = (x, y)";
    let choices: Vec<_> = (0..40).map(|k| format!("((x{k}, x{0}) + (x{0}, x{k}))", k + 1)).collect();
    let control = Control::default();
    let run = |text: &str, budget| check(listing(text), &mut Meter::new(budget, &control));
    assert_eq!(run(&doubling, 100_000), Err(Unfinished::Unfolding(Interrupt::OutOfBudget)));
    assert_eq!(
        run(&format!("main = {}", choices.join(" & ")), 100_000),
        Err(Unfinished::Searching(Interrupt::OutOfBudget))
    );
    control.cancel();
    assert_eq!(run(&doubling, u64::MAX), Err(Unfinished::Unfolding(Interrupt::Cancelled)));
}
