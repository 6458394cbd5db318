use expect_test::{Expect, expect};

use super::{explain, hover};
use crate::Evidence;
use crate::fixture::Fixture;

fn check(source: &str, expected: Expect) {
    let fixture = Fixture::new(source);
    let Fixture { snapshot, analysis, cursor } = &fixture;
    let hover = hover(snapshot, analysis, &Evidence::Types, &fixture.diagnostics(), *cursor).unwrap();
    expected.assert_eq(&format!("on {}\n{}\n", snapshot.slice(hover.place), hover.content.markdown()));
}

#[test]
fn a_linear_function() {
    check(
        "// Each call waits on a channel that it has just created.
         factorial(r, s) = (r, s) & (r, t) & fact$0orial(t, s)",
        expect![[r#"
            on factorial
            ```lam
            factorial(r, s)
            ```

            **Deadlock-free** when called with distinct names.

            Waits that it can leave among its parameters: `(r, s)`
            - No new wait appears after 1 unfolding

            Linear, with **mutation ⟨3, 2⟩** and **order 1**.
            - Each round: `(r, s) ↦ (new t, s)`
            - Recursive history: `factorial → factorial`
            - Positions that rotate: `(2)`; free sinks: `[1]`
            - First flashback: from round 1 to round 0

            Each call waits on a channel that it has just created.
        "#]],
    );
}

#[test]
fn a_history_through_several_functions() {
    check(
        "$0f(a, b, c, d) = g(b, a, c)\ng(x, y, z) = (x, y) & f(x, y, y, t)",
        expect![[r#"
            on f
            It has **wait 2 of x → y → x**, a possible deadlock: y waits for x.

            ```lam
            f(a, b, c, d)
            ```

            **Circular:** possible deadlock: x → y → x in `g`, which it reaches.

            Waits that it can leave among its parameters: `(a, b) & (b, a)`
            - No new wait appears after 4 unfoldings

            Linear, with **mutation ⟨2, 1, 1, 5⟩** and **order 3**.
            - Each round: `(a, b, c, d) ↦ (b, a, a, new t of g)`
            - Recursive history: `f → g → f`
            - Positions that rotate: `(1 2)`; bound sinks: `[3]₁`; free sinks: `[4]`
            - First flashback: from round 3 to round 1
        "#]],
    );
}

#[test]
fn a_nonlinear_function_with_choices() {
    check(
        "$0f(x, y, z) = (x, z)@ & ((x, y) + (z, y)) + f(x, t, u) & f(u, t, z)",
        expect![[r#"
            on f
            ```lam
            f(x, y, z)
            ```

            **Deadlock-free** when called with distinct names.

            Waits that it can leave among its parameters: `(x, y) & (x, z)@ + (x, z)@ & (z, y)`
            - No new wait appears after 2 unfoldings

            Nonlinear, so it has no mutation: `f` makes more than one recursive call.
        "#]],
    );
}

#[test]
fn a_verdict_names_the_callee_that_causes_it() {
    check(
        "$0main = f(a)\nf(x) = g(x)\ng(x) = (x, x)",
        expect![[r#"
            on main
            ```lam
            main
            ```

            **Circular:** possible deadlock: x → x in `g`, which it reaches.
        "#]],
    );
    check(
        "$0main = f(a)\nf(x) = (x, ",
        expect![[r#"
            on main
            ```lam
            main
            ```

            **No verdict:** there is an error in `f`, which it reaches.
        "#]],
    );
}

#[test]
fn there_is_a_mutation_but_no_verdict_while_the_analysis_runs() {
    let snapshot = Fixture::new("f(x, y) = f(y, x)").snapshot;
    let words = hover(&snapshot, &snapshot.outline(1), &Evidence::Types, &[], snapshot.root.point(0))
        .unwrap()
        .content
        .plain();
    assert!(words.contains("still running") && words.contains("mutation ⟨2, 1⟩"), "{words}");
}

#[test]
fn names_and_pairs() {
    check(
        "f(x, y) = (x, $0y)",
        expect![[r#"
        on y
        `y` is **parameter 2** of `f`.
    "#]],
    );
    check(
        "f(x) = (x, $0t)",
        expect![[r#"
        on t
        `t` is **fresh**: a new name at every call of `f`.
    "#]],
    );
    check(
        "f(x) = (x$0, t)@",
        expect![[r#"
        on (x, t)@
        ```lam
        (x, t)@
        ```

        The holder of `x` waits for `t`, and releases `x` meanwhile. A cycle of such awaits alone blocks no lock.
    "#]],
    );
}

const WORKER: &str = r#""Worker.run": 'w[ next: 'n[] ]( 'p[] ) -> 'u {
    Worker!ask: 'n[]() -> 'v.('w,'n); Worker!run: 'n[ next: 'm[] ]( 'p[] ) -> 'x }
    "Worker.ask": 'w[]() -> 'u { 0 }"#;

#[test]
fn a_method() {
    check(
        &WORKER.replace("Worker!run", "Wor$0ker!run"),
        expect![[r#"
            on Worker!run
            ```abs-contracts
            "Worker.run": 'w('p) -> 'u
            ```

            **Deadlock-free** when called with distinct names.

            Waits that it can leave among its parameters:
            - While running: `('w, 'n)`
            - After returning: none
            - `'w` is the receiver
            - `'n` is the receiver's field `next`
            - No new wait appears after 1 unfolding

            Linear, with **mutation ⟨2, 3⟩** and **order 2**.
            - Each round: `('w, 'n) ↦ ('n, new 'm)`
            - Recursive history: `Worker.run → Worker.run`
            - Free sinks: `[1 2]`
            - First flashback: from round 2 to round 0
        "#]],
    );
}

#[test]
fn cogs_and_waits() {
    check(
        &WORKER.replace("'w,'n", "'w,$0'n"),
        expect![[r#"
        on 'n
        `'n` is a **parameter** of `Worker.run`: the receiver's field `next`.
    "#]],
    );
    check(
        &WORKER.replace(".('w", ".$0('w"),
        expect![[r#"
            on ('w,'n)
            ```abs-contracts
            ('w, 'n)
            ```

            Here the receiver blocks until it gets the result of Worker.ask from the receiver's field `next`.

            The holder of `'w` waits for `'n`, and keeps `'w` meanwhile.
        "#]],
    );
}

#[test]
fn a_misspelt_function_is_recognised_in_small_and_large_files() {
    for others in [0, 600] {
        let filler: String = (0..others).map(|k| format!("other{k}() = 0\n")).collect();
        let Fixture { snapshot, analysis, .. } = Fixture::new(&format!("{filler}transfer() = 0\nf() = 0"));
        let similar = |name| explain(&snapshot, &analysis, &Evidence::Types, name).unwrap_err();
        for slip in ["transfre", "tranfer", "transsfer", "Transfer", "transfor"] {
            assert_eq!(similar(slip), Some("transfer"), "{slip}");
        }
        assert_eq!([similar("deposit"), similar("g"), similar("F")], [None, None, Some("f")]);
    }
}

const BANK: &str = "transfer(from, to) = (from, to)
    main = transfer(alice, bob) & transfer(bob, alice) & transfer(carol, bob)";

#[test]
fn a_call_on_a_cycle_leads_with_its_part() {
    check(
        &BANK.replace("transfer(alice", "trans$0fer(alice"),
        expect![[r#"
        on transfer
        This call makes **wait 1 of alice → bob → alice**, a possible deadlock: alice waits for bob.

        ```lam
        transfer(from, to)
        ```

        Alone, with distinct names, it has no circularity. The cycle closes in a caller.

        Waits that it can leave among its parameters: `(from, to)`
    "#]],
    );
    check(
        &BANK.replace("bob, alice", "bob,$0 alice"),
        expect![[r#"
        on transfer(bob, alice)
        This call makes **wait 2 of alice → bob → alice**, a possible deadlock: bob waits for alice.
    "#]],
    );
    check(
        &BANK.replace("transfer(carol", "trans$0fer(carol"),
        expect![[r#"
        on transfer
        ```lam
        transfer(from, to)
        ```

        **Deadlock-free** when called with distinct names.

        Waits that it can leave among its parameters: `(from, to)`
    "#]],
    );
}

#[test]
fn so_do_a_pair_and_the_definition_that_has_it() {
    check(
        &BANK.replace("= (from", "= $0(from"),
        expect![[r#"
            on (from, to)
            This makes **waits 1, 2 of alice → bob → alice**, a possible deadlock.

            ```lam
            (from, to)
            ```

            The holder of `from` waits for `to`, and keeps `from` meanwhile.
        "#]],
    );
    check(
        &format!("$0{BANK}"),
        expect![[r#"
        on transfer
        It has **waits 1, 2 of alice → bob → alice**, a possible deadlock.

        ```lam
        transfer(from, to)
        ```

        Alone, with distinct names, it has no circularity. The cycle closes in a caller.

        Waits that it can leave among its parameters: `(from, to)`
    "#]],
    );
    check(
        "main = ($0a, b)@ & (b, a)@",
        expect![[r#"
        on a
        This is **wait 1 of a → b → a**, a cycle of awaits: a awaits b.

        `a` is **fresh**: a new name of `main`.
    "#]],
    );
}

#[test]
fn a_half_typed_function_keeps_its_cycle_but_lists_no_waits() {
    check(
        "$0f(x, y) = (x, y) & (y, x) &",
        expect![[r#"
        on f
        It has **waits 1, 2 of x → y → x**, a possible deadlock.

        ```lam
        f(x, y)
        ```

        **Circular:** possible deadlock: x → y → x.
    "#]],
    );
}
