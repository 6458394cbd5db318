use expect_test::{Expect, expect};

use super::{explain, hover};
use crate::Evidence;
use crate::fixture::Fixture;

fn check(source: &str, expected: Expect) {
    let Fixture { snapshot, analysis, cursor } = Fixture::new(source);
    let hover = hover(&snapshot, &analysis, &Evidence::Types, cursor).unwrap();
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

            Each call waits on a channel that it has just created.

            **Deadlock-free** when called with distinct names.

            Linear, with **mutation ⟨3, 2⟩** and **order 1**.
            - Each round: `(r, s) ↦ (new t, s)`
            - Cycles: `(2)`; free sinks: `[1]`
            - Recursive history: `factorial → factorial`
            - First flashback: from round 1 to round 0

            Dependencies that it can leave among its parameters:
            - `(r, s)`

            It saturates after 1 unfolding.
        "#]],
    );
}

#[test]
fn a_history_through_several_functions() {
    check(
        "$0f(a, b, c, d) = g(b, a, c)\ng(x, y, z) = (x, y) & f(x, y, y, t)",
        expect![[r#"
        on f
        ```lam
        f(a, b, c, d)
        ```

        **Circular:** possible deadlock: x → y → x in `g`, which it reaches.

        Linear, with **mutation ⟨2, 1, 1, 5⟩** and **order 3**.
        - Each round: `(a, b, c, d) ↦ (b, a, a, new t of g)`
        - Cycles: `(1 2)`; bound sinks: `[3]₁`; free sinks: `[4]`
        - Recursive history: `f → g → f`
        - First flashback: from round 3 to round 1

        Dependencies that it can leave among its parameters:
        - `(a, b) & (b, a)`

        It saturates after 4 unfoldings.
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

        Nonlinear, so it has no mutation: `f` makes more than one recursive call.

        Dependencies that it can leave among its parameters:
        - `(x, y) & (x, z)@ + (x, z)@ & (z, y)`

        It saturates after 2 unfoldings.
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

        Not recursive, so it has no mutation.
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

        Not recursive, so it has no mutation.
    "#]],
    );
}

#[test]
fn there_is_a_mutation_but_no_verdict_while_the_analysis_runs() {
    let snapshot = Fixture::new("f(x, y) = f(y, x)").snapshot;
    let words = hover(&snapshot, &snapshot.outline(1), &Evidence::Types, snapshot.root.point(0))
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

        Linear, with **mutation ⟨2, 3⟩** and **order 2**.
        - Each round: `('w, 'n) ↦ ('n, new 'm)`
        - Free sinks: `[1 2]`
        - Recursive history: `Worker.run → Worker.run`
        - First flashback: from round 2 to round 0

        Dependencies that it can leave among its parameters:
        - While running: `('w, 'n)`
        - After returning: none
        - `'w` is the receiver
        - `'n` is the receiver's field `next`

        It saturates after 1 unfolding.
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

        Here the receiver gets the result of Worker.ask from the receiver's field `next`.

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
