//! Each way in which an object or a future can get somewhere.

use super::harness::twins;

/// `x` is the node that `code` takes from `$`. It is a deadlock if `b` leans on it and it is `a`.
#[track_caller]
fn reaches(declarations: &str, code: &str) {
    twins(declarations, &format!("Node c = new Node(); a!lean(b); {code} b!lean(x);"), "a", "c");
}

#[test]
fn through_data() {
    reaches("", "Node x = head(list[$]);");
    reaches("data Two = One(Node) | Two(Node first, Node);", "Two two = Two($, c); Node x = first(two);");
    reaches("", "Node x = c; foreach (y in list[c, $]) { x = y; }");
    reaches("", "Node x = c; switch (Just($)) { Just(y) => x = y; _ => skip; }");
}

#[test]
fn declared_types_narrow_data() {
    let other = "interface Other { Unit touch(); } class Other implements Other { Unit touch() { } }";
    let main = "Node node = new $ Node(); Other near = new local Other();
        Node x = fst(Pair(node, near)); Fut<Unit> f = x!touch(); f.get;";
    twins(other, main, "local", "");
}

#[test]
fn through_results() {
    reaches("", "Node x = c.echo($);");
    reaches("", "Node x = await c!echo($);");
    reaches("", "Fut<Node> f = head(list[null]); f = c!echo($); Node x = f.get;");
    let reader = "interface Reader { Node read(Fut<Node> f); }
        class Reader implements Reader { Node read(Fut<Node> f) { await f?; return f.get; } }";
    reaches(reader, "Fut<Node> f = c!echo($); Reader reader = new Reader(); Node x = reader.read(f);");
}

#[test]
fn through_fields_at_any_depth() {
    let boxes = "interface Box { Node open(); Unit put(Node it); }
        class Fixed(Node it) implements Box { Node open() { return it; } Unit put(Node other) { } }
        class Cell implements Box { Node it; Node open() { return it; } Unit put(Node other) { it = other; } }
        class Around(Box inner) implements Box { Node open() { return inner.open(); } Unit put(Node it) { } }";
    reaches(boxes, "Box box = new Cell(); box!put($); Node x = box.open();");
    for depth in 0..5 {
        let wrapped = "box = new Around(box);".repeat(depth);
        reaches(boxes, &format!("Box box = new Fixed($); {wrapped} Node x = box.open();"));
    }
}

#[test]
fn through_exceptions() {
    reaches("", "Node x = c; try { throw Holding($); } catch { Holding(y) => x = y; }");
    reaches("", "Node x = c; try { x = $; assert False; x = c; } catch { _ => skip; }");
    reaches(
        "",
        "Node x = c; try { while (random(2) == 0) { x = $; assert False; x = c; } } catch { _ => skip; }",
    );
    reaches("", "Node x = c; try { skip; } catch { _ => skip; } finally { x = $; }");
}

#[test]
fn through_the_rounds_of_a_loop() {
    reaches("", "Node x = c; Node y = c; Node z = $; while (random(2) == 0) { x = y; y = z; }");
}

#[test]
fn a_future_in_a_field_can_change_while_its_reader_is_suspended() {
    let class = "interface Keeper { Unit go(); Unit swap(); }
        class Keeper(Node far) implements Keeper {
            Fut<Unit> f;
            Unit go() { f = far!touch(); $ f.get; }
            Unit swap() { f = this!swap(); }
        }";
    let main = "Keeper keeper = new Keeper(a); keeper!go(); keeper!swap();";
    twins(class, main, "await f?;", "");
    twins(class, main, "this.swap();", "far!touch();");
}

#[test]
fn a_field_that_only_the_init_block_sets_stays_resolved() {
    let class = "class Keeper { Fut<Unit> f; { f = this!work(); } Unit run() { $ f.get; } Unit work() { } }";
    twins(class, "new Keeper();", "suspend;", "await f?;");
}

#[test]
fn a_task_can_find_its_own_future_in_a_field() {
    let class = "class Knot { Destiny d; Unit run() { this.note(); d.get; } Unit note() { d = $; } }";
    twins(class, "new Knot();", "destiny", "null");
}

#[test]
fn waits_that_all_go_to_older_cogs_close_no_cycle_but_one_within_a_cog() {
    let class = "interface Stage { Unit push(); }
        class Stage(Stage next) implements Stage { Unit push() { Fut<Unit> f = next!push(); f.get; } }
        class Grower(Stage last) {
            Unit run() { Stage one = new $ Stage(last); Stage two = new $ Stage(one); two!push(); new Grower(two); }
        }";
    twins(class, "new Grower(null);", "local", "");
}
