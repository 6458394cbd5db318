//! What is said of a deadlock, and of a task that is stuck.

use expect_test::expect;
use lam_base::Diagnostic;

use super::harness::explored;

fn told(text: &str, found: &[Diagnostic]) -> String {
    let mut lines = Vec::new();
    for diagnostic in found {
        lines.push(format!("{} at `{}`", diagnostic.message, &text[diagnostic.place.span]));
        lines.extend(diagnostic.related.iter().map(|other| format!("  {}", other.message)));
        let schedule = diagnostic.schedule.as_ref().unwrap();
        lines.extend(schedule.turns.iter().map(|turn| {
            let choices: String = turn.choices.iter().map(|choice| format!(", {}", choice.words)).collect();
            let (method, cog) = (&schedule.task(turn.task).method, &schedule.cog_of(turn.task).name);
            format!("{method} on {cog}{choices}: {:?} at `{}`", turn.end, &text[turn.place.span])
        }));
    }
    lines.join("\n")
}

#[test]
fn a_schedule_has_only_the_turns_that_its_deadlock_needs() {
    let text = "module A; interface Node { Unit lean(Node on); Unit relay(Node to); Unit touch(); }
        class Node implements Node {
            Unit run() { while (True) await this!touch(); }
            Unit lean(Node on) { if (random(3) == 2) on.relay(this); }
            Unit relay(Node to) { await to!touch(); }
            Unit touch() { }
        }
        { Node idle = new Node(); Node a = new Node(); Node b = new Node(); idle!touch(); a!lean(b); }";
    expect![[r#"
        deadlock: a (line 8) → b (line 8) → a (line 8) at `on.relay(this)`
          1. `Node.lean` on `a` blocks at `on.relay(this)`, waiting for `relay` on `b`
          this starts the task of wait 1
          2. `Node.relay` on `b` is suspended at `await to!touch()`, waiting for `touch` on `a`
          this starts the task of wait 2
          the cog of `a` is made here
          the cog of `b` is made here
        main on main: Ends at `{`
        Node.lean on a, random(3) gives 2: Blocks at `on.relay(this)`
        Node.relay on b: Releases at `await to!touch()`"#]]
    .assert_eq(&told(text, &explored(text).deadlocks));
}

#[test]
fn the_main_block_or_a_holder_can_be_stuck() {
    let queue = "module A; interface Queue { Unit pop(); Unit push(); Unit drain(Queue other); }
        class Queue implements Queue {
            Int size = 0;
            Unit pop() { await size > 0; size = size - 1; }
            Unit push() { size = size + 1; }
            Unit drain(Queue other) { other.pop(); }
        }
        { Queue q = new Queue(); Queue r = new Queue(); $ }";
    let stuck = |statements| {
        let text = queue.replace('$', statements);
        told(&text, &explored(&text).stuck)
    };
    expect![[r#"
        stuck: the main block waits for ever at `await False` at `await False;`
        main on main: Releases at `await False;`"#]]
    .assert_eq(&stuck("await False;"));
    expect![[r#"
        stuck: `Queue.drain` on `r` waits for ever, behind `await size > 0` at `await size > 0;`
          1. `Queue.drain` on `r` blocks at `other.pop()`, waiting for `pop` on `q`
          2. `Queue.pop` on `q` is suspended at `await size > 0`, which is false
        main on main: Ends at `{`
        Queue.drain on r: Blocks at `other.pop()`
        Queue.pop on q: Releases at `await size > 0;`"#]]
    .assert_eq(&stuck("r!drain(q);"));
    assert_ne!(stuck("q!push(); q!pop(); await q!pop();"), "");
    assert_eq!(stuck("q!push(); await q!pop();"), "");
    // A consumer that waits for more work, and one that a request may wake.
    assert_eq!(stuck("q!pop();"), "");
    assert_eq!(stuck("[HTTPName: \"q\"] q = new Queue(); await q!pop();"), "");
}
