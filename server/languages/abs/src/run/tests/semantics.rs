//! Statements, objects, exceptions and time.

use super::harness::{always, answer, deadlocking_if, sometimes};

const CELL: &str = "exception Oops(Int);
    interface Cell { Unit append(Int digit); Int read(); Unit fail(); Unit slowly(Int digit); Unit nap(Rat time); }
    class Cell(Int n) implements Cell {
        recover { Oops(1) => n = 9; }
        Unit append(Int digit) { n = 10 * n + digit; }
        Int read() { return n; }
        Unit fail() { throw Oops(n); }
        Unit slowly(Int digit) { this.append(digit); suspend; this.append(digit); }
        Unit nap(Rat time) { duration(time); }
    }";

#[test]
fn loops_and_branches() {
    always("", "Int sum = 0; foreach (n, i in list[5, 6]) sum = sum + n * (i + 1);", "sum == 17");
    always("", "Int n = 0; while (n < 1000) n = n + 1;", "n == 1000");
    always("", "Int n = 0; switch (Pair(1, 2)) { Pair(n, _) => n = 5; Pair(_, m) => n = m; }", "n == 2");
    always("", "Int n = 0; if (n > 0) n = 1; else if (n == 0) n = 2; else n = 3;", "n == 2");
}

#[test]
fn tasks_run_in_any_order_but_whole() {
    let both = |method| {
        format!(
            "Cell c = new Cell(0); Fut<Unit> f = c!{method}(1); Fut<Unit> g = c!{method}(2); await f? & g?; Int n = c.read();"
        )
    };
    always(CELL, &both("append"), "n == 12 || n == 21");
    sometimes(CELL, &both("append"), "n == 21");
    sometimes(CELL, &both("slowly"), "n == 2121");
}

#[test]
fn init_comes_first_and_then_run() {
    let class = "interface A { Int read(); } class A(Int n) implements A { Int m = n + 1; { this.grow(); }
        Unit grow() { m = 2 * m; } Unit run() { m = m + 1; } Int read() { return m; } }";
    for new in ["new", "new local"] {
        let statements = format!("A a = {new} A(1); Int m = await a!read();");
        always(class, &statements, "m == 4 || m == 5");
        sometimes(class, &statements, "m == 4");
        sometimes(class, &statements, "m == 5");
    }
}

#[test]
fn finally_runs_on_every_way_out() {
    let statements = "Int n = 0;
        try { try { throw Oops(1); } catch { Oops(2) => n = 5; } finally { n = 10 * n + 1; } }
        catch { Oops(k) => { try throw Oops(k); catch _ => n = 10 * n + 2; } } finally { n = 10 * n + 3; }";
    always(CELL, statements, "n == 123");
}

#[test]
fn an_exception_reaches_a_get_but_no_await() {
    let statements = "Cell c = new Cell(1); Fut<Unit> f = c!fail(); await f?; Int n = 0; try f.get; catch Oops(k) => n = k;";
    always(CELL, statements, "n == 1");
    always(
        CELL,
        "Cell c = null; Bool caught = False; try c!read(); catch NullPointerException => caught = True;",
        "caught",
    );
}

#[test]
fn an_object_dies_unless_it_recovers_and_lives_on_in_java() {
    let after_failing = |n| {
        format!(
            "Cell c = new Cell({n}); await c!fail(); Int n = -1; try n = c.read(); catch ObjectDeadException => n = 0;"
        )
    };
    sometimes(CELL, &after_failing(1), "n == 9");
    sometimes(CELL, &after_failing(2), "n == 0");
    always(CELL, &after_failing(2), "n == 0 || n == 2");
    let only_in_java = answer(&deadlocking_if(CELL, &after_failing(2), "n == 2"));
    assert!(
        only_in_java.contains("a run came to a deadlock") && only_in_java.contains("Java"),
        "{only_in_java}"
    );
}

#[test]
fn an_await_follows_a_field_except_in_java() {
    let class = "interface A { Int first(); } class A implements A { Fut<Int> f;
        Int first() { f = this!second(); await f?; Int n = f.get; return n; }
        Int second() { f = this!third(); return 2; } Int third() { return 3; } }";
    sometimes(class, "A a = new A(); Int n = a.first();", "n == 3");
    assert!(answer(&deadlocking_if(class, "A a = new A(); a.first();", "False")).contains("Java"));
}

#[test]
fn the_clock_moves_only_when_nothing_can_run() {
    always(
        CELL,
        "Cell c = new Cell(0); c!append(1); await duration(1); Int n = c.read();",
        "n == 1 && now() == Time(1)",
    );
    always(
        CELL,
        "Cell c = new Cell(0); Fut<Unit> f = c!nap(2); Fut<Unit> g = c!nap(1 / 2); await f? & g?;",
        "now() == Time(5 / 2)",
    );
    always(CELL, "Cell c = new Cell(0); c!nap(5); await duration(4, 6);", "now() == Time(5)");
    let class = "interface A { Duration left(); } class A implements A { Duration left() { await duration(3); return deadline(); } }";
    always(
        class,
        "A a = new A(); [Deadline: Duration(10)] Duration left = await a!left();",
        "left == Duration(7)",
    );
}

#[test]
fn a_cost_takes_time_on_a_component() {
    let class = "interface A { Unit work(); } class A implements A { Unit work() { [Cost: 12] skip; } }";
    let statements =
        "DC dc = new DeploymentComponent(\"\", map[Pair(Speed, 5)]); [DC: dc] A a = new A(); a.work();";
    sometimes(class, statements, "now() == Time(2)");
    assert!(answer(&deadlocking_if(class, statements, "now() != Time(2)")).contains("resources"));
    always(class, "A a = new A(); a.work();", "now() == Time(0)");
    sometimes("", "String name = await thisDC()!getName();", "name == \"Initial DC\"");
}

#[test]
fn a_scheduler_of_the_program_is_obeyed() {
    let class = "def Process last(List<Process> queue) = head(reverse(queue));
        interface A { Int both(); } [Scheduler: last(queue)] class A implements A { Int n = 0;
        Unit put(Int digit) { n = 10 * n + digit; } Int both() { this!put(1); this!put(2); await n > 9; return n; } }";
    sometimes(class, "A a = new A(); Int n = a.both();", "n == 21");
    assert!(
        answer(&deadlocking_if(class, "A a = new A(); Int n = a.both();", "n == 12")).contains("scheduler")
    );
}

#[test]
fn traits_casts_and_destiny() {
    let class = "interface A { Int n(); Destiny own(); } interface B { } interface C extends A { }
        trait One = { Int n() { return 1; } } trait Two = One modifies { Int n() { Int m = original(); return m + 1; } }
        class A implements C { uses Two; Destiny own() { return destiny; } }";
    let statements = "A a = new A(); Int n = a.n(); Fut<Destiny> f = a!own(); Destiny d = f.get;";
    always(class, statements, "n == 2 && d == f && a implements C && (a as B) == null && (a as Object) == a");
}

#[test]
fn an_init_block_is_a_task_of_its_own_that_ends_before_any_other() {
    let class = "interface A { Bool fine(); Bool spawn(); } class A implements A { Bool ready = False; Bool early = False;
        Duration left = deadline();
        { this!check(); Int n = 0; while (n < 2) n = n + 1 + random(2); ready = True; }
        Unit check() { early = !ready; } Bool fine() { return !early; }
        Bool spawn() { B b = new B(); return b.free(); } }
        interface B { Bool free(); } class B implements B { Duration left = deadline(); Bool free() { return left == InfDuration; } }";
    always(
        class,
        "A a = new A(); Bool fine = a.fine(); [Deadline: Duration(1)] Bool free = await a!spawn();",
        "fine && free",
    );
}

#[test]
fn a_condition_can_guard_a_field_that_is_still_null() {
    let class = "interface A { Unit wait(); Unit set(); } class A implements A { Fut<Unit> f;
        Unit wait() { this!set(); await f != null & f?; } Unit set() { f = this!idle(); } Unit idle() { } }";
    let statements = "A a = new A(); Bool failed = False; try a.wait(); catch _ => failed = True;";
    sometimes(class, statements, "!failed");
    assert!(answer(&deadlocking_if(class, statements, "failed")).contains("Java"));
}

#[test]
fn a_guard_that_throws_while_its_future_is_pending_proves_nothing() {
    let class = "interface A { Unit wait(); } class A implements A { Fut<Unit> f; List<Int> l = Nil;
        Unit wait() { f = this!fill(); await head(l) > 0 & f?; } Unit fill() { l = list[1]; } }";
    assert!(answer(&deadlocking_if(class, "A a = new A(); a.wait();", "False")).contains("guard"));
}

#[test]
fn a_cycle_through_a_field_is_no_deadlock_if_the_field_can_still_change() {
    let classes = "interface A { Unit wait(B b); } interface B { Unit lean(Fut<Unit> on); }
        class B implements B { Unit lean(Fut<Unit> on) { on.get; } }
        class A implements A { Fut<Unit> f; Fut<Unit> own; Unit idle() { } Unit fix() { f = this!idle(); }
            Unit wait(B b) { await own != null; f = b!lean(own); this!fix(); await f?; }
            Unit run() { B b = new B(); own = this!wait(b); } }";
    assert!(answer(&deadlocking_if(classes, "new A();", "False")).contains("Java"));
}

#[test]
fn a_scheduler_may_call_random_and_costs_no_proof_while_it_has_no_choice() {
    let class = "interface A { Int both(); Unit put(Int digit); } [Scheduler: randomscheduler(queue)] class A implements A { Int n = 0;
        Unit put(Int digit) { n = 10 * n + digit; } Int both() { this!put(1); this!put(2); await n > 9; return n; } }";
    sometimes(class, "A a = new A(); Int n = a.both();", "n == 21");
    sometimes(class, "A a = new A(); Int n = a.both();", "n == 12");
    always(class, "DC dc = new DeploymentComponent(\"\", map[]); [DC: dc] A a = new A(); a.put(1);", "True");
}
