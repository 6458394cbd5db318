//! The search claims only what it ran.

use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Cancelled, Control};
use lam_front::testing::opened;

use super::harness::{always, answer, deadlocking_if, explored_within, sometimes};

const THING: &str = "interface Thing { Unit spin(); Unit dive(); }
    class Thing implements Thing { Unit spin() { while (True) skip; } Unit dive() { this.dive(); } }
    [Foreign] class Native { } class Waiting { { suspend; } } class Failing { Rat r = 1 / 0; }
    def Int secret() = builtin; def Int down(Int n) = 1 + down(n + 1);";

#[track_caller]
fn is_not_proved(statements: &str, cause: &str) {
    let answer = answer(&deadlocking_if(THING, statements, "False"));
    assert!(answer.contains(cause), "{statements}: {answer}");
}

#[test]
fn what_is_left_out_rules_out_a_proof_but_not_a_deadlock() {
    for (statements, cause) in [
        ("random(1000);", "some values"),
        ("readln();", "lines of input"),
        ("[HTTPName: \"a\"] Thing a = new Thing();", "requests"),
        ("Thing a = new Thing(); Thing b = new Thing(); take(set[a, b]);", "one order"),
        ("Thing a = new Thing(); Thing b = new Thing(); Just(a) < Just(b);", "one order"),
        (
            "Thing a = new Thing(); Thing b = new Thing(); keys(map[Pair(a, 1), Pair(b, 1)]) < set[a];",
            "one order",
        ),
        ("Bool either = True || 1 / 0 == 1;", "right side"),
        ("try new Failing(); catch _ => skip;", "exception of an init block"),
    ] {
        is_not_proved(statements, cause);
        sometimes(THING, statements, "True");
    }
    let statements = "Thing a = new Thing(); Thing b = new Thing(); println(`$a$`);";
    always(THING, statements, "contains(remove(set[a, b], a), b) && take(set[a]) == a");
}

#[test]
fn what_is_only_guessed_rules_out_both() {
    for (statements, cause) in [
        ("new Native();", "foreign"),
        ("try await 1 / 0 > 0; catch _ => skip;", "exception of a guard"),
        ("Thing a = new Thing(); String name = toString(a);", "what text"),
        ("String name = toString(10000000.0);", "what text"),
        (r#"String name = toString(Just("\\"));"#, "what text"),
        ("rat(0.1);", "what fraction"),
        ("new Waiting();", "init block"),
        ("ms_since_model_start();", "estimates"),
        ("Int half = 1 / 2;", "rounded"),
        ("await True & duration(1);", "duration"),
    ] {
        is_not_proved(statements, cause);
        let answer = answer(&deadlocking_if(THING, statements, "True"));
        assert!(
            answer.contains("a run came to a deadlock") && answer.contains(cause),
            "{statements}: {answer}"
        );
    }
}

#[test]
fn a_task_that_cannot_go_on_proves_nothing() {
    for (statements, cause) in [
        ("secret();", "builtin"),
        ("unknown(1);", "has no value"),
        ("if (1) skip;", "wrong type"),
        ("1.0 / 0.0;", "infinite"),
        ("await random(2) == 0;", "guard that makes a choice"),
        ("down(0);", "nest too deeply"),
        ("Thing a = new Thing(); a!dive();", "nest too deeply"),
    ] {
        is_not_proved(statements, cause);
    }
}

#[test]
fn a_task_that_never_ends_holds_up_no_other() {
    always(THING, "Thing a = new Thing(); a!spin();", "True");
    sometimes(THING, "Thing a = new Thing(); a!dive();", "True");
}

#[test]
fn whatever_grows_for_ever_runs_out_of_budget() {
    for statements in [
        "Int n = 0; while (True) n = n + 1;",
        "Rat n = 2; while (True) n = n * n + 1 / 3;",
        "String s = \"a\"; while (True) s = s + s;",
        "List<Thing> all = Nil; while (True) { Thing a = new Thing(); all = Cons(a, all); }",
        "Thing a = new Thing(); while (True) a!spin();",
        "Int n = 0; Maybe<Int> p = Nothing; while (n < 99) { p = Pair(p, p); n = n + 1; } toString(p);",
    ] {
        is_not_proved(statements, "ran out of budget");
    }
    assert!(!explored_within(&deadlocking_if("", "", "False"), 1).is_exhaustive);
}

#[test]
fn it_can_be_cancelled() {
    let (front, control) =
        (opened(&crate::LANGUAGE, "module A; { Int n = 0; while (True) n = n + 1; }"), Control::default());
    control.cancel();
    assert_eq!(front.explore(&[], DEFAULT_BUDGET, &control), Err(Cancelled));
}
