//! How cycles are told.

use expect_test::{Expect, expect};

use super::harness::{program, solved};

/// The steps of the first cycle, each with the text that it points at.
fn check(text: &str, expected: Expect) {
    let (front, analysis) = solved(text);
    let cycle = &analysis.cycles(analysis.noteworthy(front.program())[0])[0];
    let (chain, related) = front.chain(cycle).unwrap();
    let steps = chain.steps.iter().map(|step| format!("{}\n", step.headline()));
    let places = related.iter().map(|it| format!("[{}] {}\n", &text[it.place.span], it.message));
    expected.assert_eq(&steps.chain(places).collect::<String>());
}

#[test]
fn links_are_left_out() {
    check(
        &program("", "Node x = await a!echo(b);\nforeach (y in list[x]) { a!lean(y); }\nb!lean(a);"),
        expect![[r#"
            a (line 10) waits for b (line 10)
            b (line 10) waits for a (line 10)
            [on.touch()] 1. `Node.lean` on `a` blocks at `on.touch()`, waiting for `touch` on `b`
            [a!lean(y)] this starts the task of wait 1
            [on.touch()] 2. `Node.lean` on `b` blocks at `on.touch()`, waiting for `touch` on `a`
            [b!lean(a)] this starts the task of wait 2
            [new Node()] the cog of `a` is made here
            [new Node()] the cog of `b` is made here
        "#]],
    );
}

#[test]
fn it_starts_at_the_get_and_passes_through_awaits() {
    let relay = "interface Relay { Unit pass(Node to); }
class Relay implements Relay { Unit pass(Node to) { await to!touch(); } }";
    let main = "Node me = new local Node();\nRelay relay = new Relay(); Fut<Unit> f = relay!pass(me); f.get;";
    check(
        &program(relay, main),
        expect![[r#"
        main waits for relay (line 12)
        relay (line 12) awaits main
        [f.get] 1. the main block blocks at `f.get`, waiting for `pass` on `relay`
        [await to!touch()] 2. `Relay.pass` on `relay` is suspended at `await to!touch()`, waiting for `touch` on `main`
        [relay!pass(me)] this starts the task of wait 2
        [new Relay()] the cog of `relay` is made here
    "#]],
    );
}

#[test]
fn cogs_of_one_new_are_numbered() {
    let maker = "interface Maker { Node make(); }\nclass Maker implements Maker { Node make() { return new Node(); } }";
    let main =
        "Maker maker = new Maker(); Node x = maker.make(); Node y = maker.make(); x!lean(y); y!lean(x);";
    check(
        &program(maker, main),
        expect![[r#"
        Node (line 10) waits for Node#2 (line 10)
        Node#2 (line 10) waits for Node (line 10)
        [on.touch()] 1. `Node.lean` blocks at `on.touch()`, waiting for `touch` on `Node#2`
        [x!lean(y)] this starts the task of wait 1
        [on.touch()] 2. `Node.lean` on `Node#2` blocks at `on.touch()`, waiting for `touch` on `Node`
        [y!lean(x)] this starts the task of wait 2
        [new Node()] the cog of `Node` is made here
        [new Node()] the cog of `Node#2` is made here
    "#]],
    );
}

#[test]
fn an_init_block_is_waited_for_at_its_new() {
    let child = "class Child(Node parent) { { parent.touch(); } }";
    check(
        &program(child, "Node me = new local Node();\nnew Child(me);"),
        expect![[r#"
        Child (line 11) waits for main
        main waits for Child (line 11)
        [parent.touch()] 1. the init block of `Child` blocks at `parent.touch()`, waiting for `touch` on `main`
        [new Child(me)] this starts the task of wait 1
        [new Child(me)] 2. the main block blocks at `new Child(me)`, waiting for the init block of `Child`
        [new Child(me)] the cog of `Child` is made here
    "#]],
    );
}

#[test]
fn a_wait_in_the_library_stands_at_the_users_call() {
    let text = "module Test; import * from ABS.DC;
{ CloudProvider cloud = new local CloudProvider(\"cloud\");
  DeploymentComponent dc = await cloud!launchInstance(map[]);
  dc.release(); }";
    check(
        text,
        expect![[r#"
        main waits for DeploymentComponent (line 3)
        DeploymentComponent (line 3) awaits main
        [dc.release()] 1. the main block blocks at `dc.release()`, waiting for `release` on `DeploymentComponent`
        [dc.release()] 2. `DeploymentComponent.release` is suspended in the library, waiting for `releaseInstance` on `main`
        [await cloud!launchInstance(map[])] the cog of `DeploymentComponent` is made here
    "#]],
    );
}
