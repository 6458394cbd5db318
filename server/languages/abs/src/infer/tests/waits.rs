//! Each way in which a task can wait, hold its cog or end.

use lam_analysis::Verdict;

use super::harness::{program, twins, verdict};

const JOB: &str = "interface Job { Unit go(Node a, Node b); Unit other(); }";

/// Main waits for `Job.go`, and then leans the other way.
const AFTER_JOB: &str = "Job job = new Job(); job!other(); Fut<Unit> j = job!go(a, b); await j?; b!lean(a);";

#[test]
fn a_wait_orders_only_its_own_future() {
    let main = "Fut<Unit> f = a!lean(b); Fut<Unit> g = a!touch(); $ b!lean(a);";
    twins("", main, "await g?;", "await f?;");
    twins("", main, "suspend;", "await g? & f?;");
    twins("", main, "if (random(2) == 0) { f.get; }", "if (random(2) == 0) { f.get; } else { await f?; }");
    twins("", main, "while (random(2) == 0) { f.get; }", "f.get;");
    twins("", main, "if (random(2) == 0) { f = g; } await f?;", "Fut<Unit> copy = f; await copy?;");
}

#[test]
fn a_wait_for_either_branch_joins_the_call_that_it_made() {
    let main =
        "Fut<Unit> f; if (random(2) == 0) { f = a!lean(b); $ } else { f = a!lean(b); } await f?; b!lean(a);";
    twins("", main, "f = a!touch();", "");
}

#[test]
fn branches_exclude_each_other_but_rounds_do_not() {
    let main = "$ (random(2) == 0) { if (random(2) == 0) { a!lean(b); } else { b!lean(a); } }";
    twins("", main, "while", "if");
}

#[test]
fn a_wait_for_any_of_several_guards_can_close_a_cycle() {
    let job = format!(
        "{JOB} class Job implements Job {{
            Unit go(Node a, Node b) {{ Fut<Unit> f = b!touch(); Fut<Unit> g = $!touch(); await f? & g?; }}
            Unit other() {{ }} }}"
    );
    let main = "Node me = new local Node(); Job job = new Job(); job.go(me, b);";
    twins(&job, main, "a", "b");
}

#[test]
fn a_suspended_task_needs_its_cog_back() {
    let class = "interface Host { Unit ask(); Unit later(Node on); }
        class Host(Node guest) implements Host {
            Unit pause() { $ }
            Unit ask() { this!later(guest); this.pause(); }
            Unit later(Node on) { on.touch(); }
        }";
    twins(class, "Node me = new local Node(); Host host = new Host(me); host.ask();", "suspend;", "skip;");
}

#[test]
fn an_await_in_a_callee_on_the_same_stack_is_the_callers() {
    let job = format!(
        "{JOB} class Job implements Job {{
            Unit go(Node a, Node b) {{ this.inner(a, b); }}
            Unit inner(Node a, Node b) {{ await $!touch(); }}
            Unit other() {{ }} }}"
    );
    twins(&job, "Node me = new local Node(); Job job = new Job(); job.go(me, b);", "a", "b");
}

#[test]
fn whatever_may_throw_is_an_end() {
    let job = |rest: &str| {
        format!(
            "{JOB} class Job implements Job {{ Node nobody;
                Unit go(Node a, Node b) {{ Fut<Unit> f = a!lean(b); $ await f?; }}
                Unit other() {{ }} {rest} }}"
        )
    };
    twins(&job(""), AFTER_JOB, "assert False;", "skip;");
    twins(&job(""), AFTER_JOB, "nobody!touch();", "a!touch();");
    twins(&job(""), AFTER_JOB, "Fut<Unit> none; await none?;", "Fut<Unit> some = a!touch(); await some?;");
    twins(&job("Unit fail() { throw Oops; } Unit pass() { }"), AFTER_JOB, "this.fail();", "this.pass();");
    twins(
        &job(""),
        AFTER_JOB,
        "while (random(2) == 0) { throw Oops; }",
        "try { throw Oops; } catch { _ => skip; }",
    );
    twins(
        &job(""),
        AFTER_JOB,
        "try { assert False; } catch { Oops => skip; }",
        "try { skip; } catch { Oops => skip; }",
    );
}

#[test]
fn an_await_is_an_end_in_an_object_that_may_die() {
    for wait in ["await f?;", "try { await f?; } catch { _ => await f?; }"] {
        let job = format!(
            "{JOB} class Job implements Job {{
                Unit go(Node a, Node b) {{ Fut<Unit> f = a!lean(b); {wait} }}
                Unit other() {{ $ }} }}"
        );
        twins(&job, AFTER_JOB, "die Oops;", "skip;");
    }
}

#[test]
fn a_catch_and_a_finally_overlap_what_the_exception_skipped() {
    let start = "Fut<Unit> f = a!lean(b); try { $ await f?; }";
    twins("", &format!("{start} catch {{ _ => b!lean(a); }}"), "assert False;", "");
    twins("", &format!("{start} catch {{ Oops => skip; }} finally {{ b!lean(a); }}"), "assert False;", "");
}

#[test]
fn a_recovery_block_runs_when_an_exception_leaves_a_method() {
    let class = "interface Fragile { Unit go(); }
        class Fragile(Node a, Node b) implements Fragile { recover { _ => b!lean(a); } Unit go() { $ } }";
    twins(class, "Fragile it = new Fragile(a, b); it!go(); a!lean(b);", "throw Oops;", "a!touch();");
}

#[test]
fn run_starts_by_itself_in_local_objects_too() {
    let class = "class Runner(Node other) { Unit run() { Fut<Unit> f = other!touch(); f.get; } }";
    twins(class, "Node near = new local Node(); new $ Runner(near);", "local", "");
}

#[test]
fn new_blocks_on_an_init_block_that_waits_at_any_depth() {
    let classes = "class Inner(Node on) { { $; } } class Outer(Node on) { { new Inner(on); } }";
    twins(classes, "Node me = new local Node(); new Outer(me);", "on.touch()", "on!touch()");
}

#[test]
fn requests_from_outside_start_at_any_time_and_overlap() {
    let class = "interface Api { [HTTPCallable] Unit flip(); }
        class Api(Node a, Node b) implements Api {
            Unit flip() { if (random(2) == 0) { a!lean(b); } else { b!lean(a); } }
        }";
    twins(class, "$ Api api = new Api(a, b); api!flip();", "[HTTPName: \"api\"]", "");
}

#[test]
fn a_component_awaits_its_provider() {
    let main = "CloudProvider cloud = new $ CloudProvider(\"cloud\");
        DeploymentComponent dc = await cloud!launchInstance(map[]); dc.release();";
    let with_import = |placement| {
        program("", &main.replace('$', placement)).replace("Test;", "Test; import * from ABS.DC;")
    };
    assert_eq!(verdict(&with_import("local")), Verdict::Circular);
    assert_eq!(verdict(&with_import("")), Verdict::DeadlockFree);
}
