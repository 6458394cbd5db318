//! Hovers, hints, the lens and the fixes, which tell what the inference has found.

use expect_test::{Expect, expect};
use lam_analysis::DEFAULT_BUDGET;
use lam_base::{Control, Edit};

use super::{bank, program};
use crate::features::*;
use crate::fixture::Fixture;
use crate::{Evidence, ImportingPrograms, report};

const WORKERS: &str = "interface W { Unit work(W peer); Int ping(); }
    class W implements W {
    Bool ready = False;
    Int ping() { return 1; }
    Unit help(W peer) { Int n = peer.ping(); }
    Unit work(W peer) {
    Fut<Int> first = peer!ping(); Fut<Int> second = this!ping();
    await first? & ready; Int a = first.get;
    if (ready) { await second?; }
    this.help(peer);
    } }
    { W near = new local W();
    W far = new W();
    far!work(near); near!work(near); Int n = far.ping(); n = near.ping(); }";

fn hovered(fixture: Fixture) -> String {
    let hover =
        hover(&fixture.snapshot, &fixture.analysis, &Evidence::Types, &fixture.diagnostics(), fixture.cursor)
            .unwrap();
    format!("on {}\n{}\n", fixture.snapshot.slice(hover.place), hover.content.markdown())
}

fn in_workers(marked: &str) -> String {
    hovered(program(&WORKERS.replacen(&marked.replace("$0", ""), marked, 1)))
}

#[test]
fn a_method_tells_what_it_blocks_on_awaits_and_leaves_running() {
    expect![[r#"
        on work
        ```abs
        Unit work(W peer)
        ```

        A method of `W`.

        **Blocks**, and keeps its cog, at:
        - `peer.ping()` in `W.help`, if the receiver is in another cog: `W.ping` on the main block's cog

        **Awaits**, and lets its cog go, at:
        - `first?`: `W.ping` on its own cog or the main block's cog
        - `ready`
        - `second?`: `W.ping` on its own cog

        **May leave running**:
        - `this!ping()`: `W.ping` on its own cog
        on ping
        ```abs
        Int ping()
        ```

        A method of `W`.

        **Never waits**, and leaves nothing running.
    "#]]
    .assert_eq(&(in_workers("Unit w$0ork(W peer) {") + &in_workers("this!p$0ing")));
}

#[test]
fn a_wait_tells_which_cogs_it_can_be_for() {
    let marks = ["aw$0ait first", "first.g$0et", "peer.ping($0)", "near.ping($0)", "await sec$0ond"];
    expect![[r#"
        on 
        **Awaits:** other tasks may run in this cog meanwhile. It can be for `W.ping` on its own cog or the main block's cog.

        **Lets its cog go:** it waits for no task, so it is on no cycle.
        on first.get
        **Never blocks:** the future has been waited for already.
        on peer.ping()
        This is **wait 1 of far (line 14) → main → far (line 14)**, a possible deadlock: far (line 14) waits for main.

        **May block:** it keeps its cog if the receiver is in another, until the call has ended there. It can be for `W.ping` on the main block's cog.
        on near.ping()
        **A local call:** the receiver is in this cog, so it runs on the caller's stack.
        on second
        ```abs
        Fut<Int> second
        ```

        **Awaits:** other tasks may run in this cog meanwhile. It can be for `W.ping` on its own cog.
    "#]].assert_eq(&marks.map(in_workers).concat());
}

#[test]
fn a_broken_method_is_not_said_never_to_wait() {
    let text = hovered(program("class C { Unit r$0un() { await this!; } } { new C(); }"));
    assert!(text.contains("may hide other waits") && !text.contains("Never waits"), "{text}");
}

#[test]
fn an_imported_file_is_told_as_its_program_has_it() {
    expect![[r#"
        on pay
        ```abs
        Unit pay(Account target)
        ```

        A method of `Account`.

        Sends all that there is.

        In the class `Account`:

        **Blocks**, and keeps its cog, at:
        - `paid.get`: `Account.pay` on `alice` (main.abs:8) or `bob` (main.abs:9)

        Linear, with **mutation ⟨3, 4, 5⟩** and **order 2**.
        - Each round: `(this, target.in, target.out) ↦ (target.out, new none, new none)`
        - Recursive history: `pay → pay`
        - Free sinks: `[1 3] [2]`
        - First flashback: from round 2 to round 0
        - A cog that is not known exactly is `x.in` to be waited for, and `x.out` to wait from. `any.C` stands for every cog of the class `C`.

        In the class `Auditor`:

        No main block is known to reach it, so its tasks and cogs are not inferred.

        That is in the program of main.abs.
        on paid.get
        **Blocks:** it keeps its cog until the task has ended. It can be for `Account.pay` on `alice` (main.abs:8) or `bob` (main.abs:9).
    "#]].assert_eq(&(hovered(bank("target!p$0ay")) + &hovered(bank("paid.g$0et"))));
}

#[test]
fn a_linear_method_has_a_mutation_even_if_it_is_proved() {
    let source = "interface M { Int fact(Int n); }
        class M implements M { Int fa$0ct(Int n) { Int r = 1;
        if (n > 0) { M next = new M(); Fut<Int> f = next!fact(n - 1); r = f.get; } return r; } }
        { M m = new M(); m!fact(5); }";
    expect![[r#"
        on fact
        ```abs
        Int fact(Int n)
        ```

        A method of `M`.

        **Blocks**, and keeps its cog, at:
        - `f.get`: `M.fact` on `next` (line 4)

        Linear, with **mutation ⟨2⟩** and **order 1**.
        - Each round: `(this) ↦ (new next)`
        - Recursive history: `fact → fact`
        - Free sinks: `[1]`
        - First flashback: from round 1 to round 0
    "#]]
    .assert_eq(&hovered(program(source)));
    let swapping = "interface P { Unit hit(P other); }
        class P implements P { Unit h$0it(P other) { await other!hit(this); } }
        { P a = new P(); P b = new P(); a!hit(b); }";
    expect![[r#"
        on hit
        ```abs
        Unit hit(P other)
        ```

        A method of `P`.

        **Awaits**, and lets its cog go, at:
        - `await other!hit(this)`: `P.hit` on `a` (line 4) or `b` (line 4)

        Linear, with **mutation ⟨4, 3, 2⟩** and **order 2**.
        - Each round: `(task, other, this) ↦ (new hit, this, other)`
        - Recursive history: `hit → hit`
        - Positions that rotate: `(2 3)`; free sinks: `[1]`
        - First flashback: from round 2 to round 0
    "#]]
    .assert_eq(&hovered(program(swapping)));
}

#[test]
fn the_main_block_has_the_verdict_and_a_function_its_comment() {
    let source = "// Twice as much.\ndef Int double(Int n) = 2 * n;\n{ Int n = double(length(Nil)); }";
    let marked = |mark: &str| hovered(program(&source.replace(&mark.replace("$0", ""), mark)));
    expect![[r#"
        on {
        ```abs
        main
        ```

        **Deadlock-free.**

        The proof is by types, and assumes that foreign and builtin code returns, and calls nothing back.

        **Never waits**, and leaves nothing running.
        on double
        ```abs
        def Int double(Int n)
        ```

        Twice as much.
        on length
        ```abs
        def Int length<T>(List<T> items)
        ```

        In the library.
    "#]]
    .assert_eq(&["$0{", "= dou$0ble", "len$0gth"].map(marked).concat());
}

#[test]
fn only_a_call_that_can_block_on_another_cog_gets_a_hint() {
    let fixture = program(WORKERS);
    let hints = blocking_calls(&fixture.snapshot, fixture.snapshot.whole(fixture.cursor.file)).into_iter();
    expect![[r#"
        Unit help(W peer) { Int n = peer.ping(); }
                                               ^ may block
        far!work(near); near!work(near); Int n = far.ping(); n = near.ping(); }
                                                           ^ blocks
    "#]]
    .assert_eq(&fixture.draw(hints.map(|hint| (hint.point.empty_place(), hint.label.to_owned()))));
}

#[test]
fn the_lens_says_how_the_verdict_was_reached() {
    let title = |fixture: &Fixture, evidence| {
        let lenses = code_lenses(&fixture.snapshot, &fixture.analysis, &evidence, &[], fixture.cursor.file);
        lenses.into_iter().map(|lens| lens.title + "\n").collect::<String>()
    };
    let (circular, headline) = (bank("al$0ice"), String::new());
    let all = [
        title(&program("{ skip; }"), Evidence::Types),
        title(&program("{ skip }}"), Evidence::Types),
        title(&circular, Evidence::Types),
        title(&circular, Evidence::Searching),
        title(&circular, Evidence::Exhausted { states: 1200 }),
        title(&circular, Evidence::Inconclusive { states: 5000 }),
        title(&circular, Evidence::Confirmed { headline }),
        title(&bank("paid.g$0et"), Evidence::Types),
    ];
    expect![[r#"
        deadlock-free · proved by types
        no verdict
        ⚠ possible deadlock · by types alone
        ⚠ possible deadlock · searching the schedules…
        deadlock-free · proved by a search of every schedule (1,200 states)
        ⚠ possible deadlock · not reached in a search of 5,000 states
        ⛔ deadlock · confirmed by a run
    "#]]
    .assert_eq(&all.concat());
}

/// Each fix that is offered at the cursor, with the lines that it changes.
fn fixes(mut fixture: Fixture) -> String {
    let shown = match fixture.snapshot.front.is_program() {
        true => report(&fixture.snapshot, &fixture.analysis),
        false => {
            let importers = fixture.snapshot.importers();
            ImportingPrograms::default()
                .report(&fixture.snapshot, &importers, DEFAULT_BUDGET, &Control::default())
                .unwrap()
        }
    };
    assert!(shown.diagnostics.iter().any(|found| found.chain.is_some()), "{shown:?}");
    let changed = |edits: &[Edit]| {
        let (old, new) = (fixture.edited(&[]), fixture.edited(edits));
        new.lines().filter(|line| !old.contains(line)).map(|line| format!("  {line}\n")).collect::<String>()
    };
    let all =
        releasing_fixes(&fixture.snapshot, DEFAULT_BUDGET, &shown.diagnostics, fixture.cursor.empty_place());
    all.iter().map(|fix| format!("{}\n{}", fix.title, changed(&fix.edits))).collect()
}

/// Two objects run `meet` on each other.
fn check_fixes(meet: &str, expected: Expect) {
    expected.assert_eq(&fixes(program(&format!(
        "interface P {{ Unit meet(P other); Int ping(); }}
        class P implements P {{ Int ping() {{ return 1; }}\n{meet}\n}}
        {{ P a = new P(); P b = new P(); a!meet(b); b!meet(a); }}"
    ))));
}

#[test]
fn a_get_is_awaited_first() {
    check_fixes(
        "Unit meet(P other) { Fut<Int> f = other!ping();\n[Cost: 1] Int n = f.g$0et; }",
        expect![[r#"
            Add `await f?;` before the `get` (other tasks may then run there)
              await f?;
        "#]],
    );
    check_fixes(
        "Unit meet(P other) { Fut<Int> f = other!ping(); if (True) f.g$0et; else skip; }",
        expect![[r#"
            Add `await f?;` before the `get` (other tasks may then run there)
              Unit meet(P other) { Fut<Int> f = other!ping(); if (True) { await f?; f.get; } else skip; }
        "#]],
    );
}

#[test]
fn a_blocking_call_becomes_an_awaited_one() {
    check_fixes(
        "Unit meet(P other) { Int n = other.pi$0ng(); }",
        expect![[r#"
        Change to `await other!ping()` (other tasks may then run there)
          Unit meet(P other) { Int n = await other!ping(); }
    "#]],
    );
}

#[test]
fn nothing_is_offered_where_the_cycle_would_stay_or_an_await_is_forbidden() {
    check_fixes(
        "Unit meet(P other) { List<Fut<Int>> all = Nil; Fut<Int> f = other!ping(); all = list[f]; head(all).g$0et; }",
        expect![[""]],
    );
    check_fixes("[Atomic] Unit meet(P other) { Int n = other.pi$0ng(); }", expect![[""]]);
    check_fixes("Unit meet(P other) { Destiny own = destiny; own.g$0et; }", expect![[""]]);
    check_fixes("Unit meet(P other) { Int n = other.ping(); sk$0ip; }", expect![[""]]);
}

#[test]
fn a_fix_says_if_another_cycle_remains() {
    let with_main = |main: &str| {
        fixes(program(&format!(
            "interface P {{ Unit meet(P other); Unit ping(); }}
            class X implements P {{ Unit ping() {{ }} Unit meet(P other) {{ other.pi$0ng(); }} }}
            class Y implements P {{ Unit ping() {{ }} Unit meet(P other) {{ other.ping(); }} }}
            {{ P x = new X(); P y = new Y(); {main} }}"
        )))
    };
    let apart = "P x2 = new X(); P y2 = new Y(); x!meet(x2); x2!meet(x); y!meet(y2); y2!meet(y);";
    let tangled = "P x2 = new X(); P y2 = new Y(); x!meet(y); y!meet(x); x2!meet(y2); y2!meet(x2);
        x!meet(x2); x2!meet(y); y!meet(y2); y2!meet(y); x2!meet(x);";
    expect![[r#"
        Change to `await other!ping()` (other tasks may then run there)
          class X implements P { Unit ping() { } Unit meet(P other) { await other!ping(); } }
        Change to `await other!ping()` at line 4 (other tasks may then run there)
          class Y implements P { Unit ping() { } Unit meet(P other) { await other!ping(); } }

        Change to `await other!ping()` (other tasks may then run there; another cycle remains)
          class X implements P { Unit ping() { } Unit meet(P other) { await other!ping(); } }

        Change to `await other!ping()` (other tasks may then run there; another cycle remains)
          class X implements P { Unit ping() { } Unit meet(P other) { await other!ping(); } }
    "#]]
    .assert_eq(&["x!meet(y); y!meet(x);", apart, tangled].map(with_main).join("\n"));
}

#[test]
fn a_fix_in_an_imported_file_is_tried_on_its_programs() {
    let source = "//- /lib.abs
        module Lib; export *;
        interface P { Unit meet(P other); Unit ping(); }
        class P implements P { Unit ping() { } Unit meet(P other) { other.pi$0ng(); } }
        //- /main.abs
        module Main; import * from Lib;
        { P a = new P(); P b = new P(); a!meet(b); b!meet(a); }";
    expect![[r#"
        Change to `await other!ping()` (other tasks may then run there)
          class P implements P { Unit ping() { } Unit meet(P other) { await other!ping(); } }
    "#]]
    .assert_eq(&fixes(Fixture::new(source)));
}

#[test]
fn an_imported_file_shows_the_lam_of_its_program() {
    let (own, imported) = (
        inferred_lam(&bank("al$0ice").snapshot).unwrap(),
        inferred_lam(&bank("paid.g$0et").snapshot).unwrap(),
    );
    assert!(own.contains("Account.pay.now("), "{own}");
    assert_eq!(imported, format!("// This is the lam of main.abs, which imports the file.\n{own}"));
}
