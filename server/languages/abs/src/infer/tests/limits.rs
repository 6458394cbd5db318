//! Programs that are broken, or too large for some part of the inference.

use lam_analysis::Verdict;

use super::harness::{program, solved, twins, verdict};

#[test]
fn a_broken_method_is_never_proved_and_hides_no_cycle_elsewhere() {
    let broken = "class Broken { Unit oops() { Int = ; } }";
    for (main, expected) in [("a!lean(b);", Verdict::Invalid), ("a!lean(b); b!lean(a);", Verdict::Circular)] {
        let (front, analysis) = solved(&program(broken, main));
        assert_eq!(analysis.verdict_of_program(front.program()), expected);
    }
}

#[test]
fn too_many_open_futures_lose_their_order_and_no_cycle() {
    let calls: String = (0..400).map(|index| format!("Fut<Unit> f{index} = a!lean(c);")).collect();
    let waits: String = (0..400).map(|index| format!("await f{index}?;")).collect();
    twins("", &format!("Node c = new Node(); {calls} c!lean(b); b!lean($); {waits}"), "a", "null");
}

#[test]
fn a_long_method_gives_a_lam_in_proportion() {
    let rounds = "await a!lean(b); if (random(2) == 0) { await b!lean(a); }".repeat(500);
    let (front, analysis) = solved(&program("", &rounds));
    assert_eq!(analysis.verdict_of_program(front.program()), Verdict::DeadlockFree);
    let size: usize = front.program().ids().map(|id| front.program()[id].nodes().len()).sum();
    assert!(size < 20 * 500, "{size}");
}

/// Each of `count` classes makes one of each, and shows itself to it.
fn everybody_meets(count: usize, main: &str) -> String {
    let makes: String =
        (0..count).map(|index| format!("Peer p{index} = new Peer{index}(); p{index}!meet(other);")).collect();
    let class = |index| {
        format!(
            "class Peer{index} implements Peer {{ Unit meet(Peer other) {{ {makes} other!meet(this); }} }}\n"
        )
    };
    let classes: String = (0..count).map(class).collect();
    program(
        &format!("interface Peer {{ Unit meet(Peer other); }} {classes}"),
        &format!("Peer p = new Peer0(); p!meet(p); {main}"),
    )
}

#[test]
fn with_too_many_objects_fewer_are_told_apart() {
    assert_eq!(verdict(&everybody_meets(8, "a!lean(b);")), Verdict::DeadlockFree);
    assert_eq!(verdict(&everybody_meets(8, "a!lean(b); b!lean(a);")), Verdict::Circular);
}

#[test]
fn past_the_limit_on_steps_the_program_is_undecided() {
    // Each `finally` is followed twice, once for an exception and once without.
    let nested = (0..40).fold("a!touch();".to_owned(), |inner, _| {
        format!("try {{ assert False; }} catch {{ Oops => skip; }} finally {{ {inner} }}")
    });
    let (front, analysis) = solved(&program("", &nested));
    assert_eq!(analysis.verdict_of_program(front.program()), Verdict::Undecided);
    assert_eq!(
        front.doubt(front.program().main().unwrap()).unwrap().message,
        "the program is not proved: following its references takes more than the limit of 20,000,000 steps"
    );
}
