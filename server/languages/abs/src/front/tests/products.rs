//! Traits, deltas and products.

use expect_test::expect;

use super::checks::{check, check_core, check_core_with, check_with};

const LINE: &str = "module M; interface I { Unit m(); } class C implements I { Unit m() { this!core(); } Unit core() {} } { I c = new C(); }
    productline L; features A, B; delta Second(A.size) after First when A && B; delta First when A; delta Drop when !A;
    product One(A{size = 1}); product Both = One || {B}; product None = Both - {A};
    //- deltas/first.abs
    delta First; uses M; adds import * from Extra;
    modifies class C { adds I peer; modifies Unit m() { peer = new E(); original(); } }
    //- deltas/second.abs
    delta Second(Int size); modifies class M.C { modifies Unit m() { println(toString(size)); core.original(); } }
    delta Drop; uses M; removes class C; adds class C implements I { Unit m() { suspend; } }
    //- extra.abs
    module Extra; export *; import * from M; class E {}";

#[test]
fn without_a_product_the_core_is_checked() {
    check(
        LINE,
        expect![[r#"
            main.abs
            main.abs:3 `One` note[unchecked-product]: only the core was checked, without the deltas of any product: `One`, `Both`, `None`
        "#]],
    );
}

#[test]
fn a_product_applies_its_deltas_in_order() {
    check_core_with(
        ("product", "One"),
        LINE,
        expect![[r#"
            C.m {this.peer = cog E(); Sync This.m#0()}
            C.m#0 {Async This.core()}
            C.core {}
            main {$c = cog C()}
        "#]],
    );
    check_core_with(
        ("product", "Both"),
        LINE,
        expect![[r#"
            C.m {Sync This.m#0()}
            C.m#0 {Async This.core()}
            C.core {}
            main {$c = cog C()}
        "#]],
    );
    check_core_with(
        ("product", "None"),
        LINE,
        expect![[r#"
            C.m {await()}
            main {$c = cog C()}
        "#]],
    );
}

#[test]
fn a_product_that_cannot_be_built_is_an_error() {
    check_with(
        ("product", "P"),
        "module M; {}",
        expect![[r#"
            main.abs
            main.abs:1 `` error[missing-module]: there is no product called `P` in this file or any around it
        "#]],
    );
    check_with(
        ("product", "P"),
        "module M; {} product P(A);",
        expect![[r#"
            main.abs
            main.abs:1 `P` error[missing-module]: there is no product line in this file or any around it
        "#]],
    );
    check_with(
        ("product", "P"),
        "module M; {} productline L; features A; delta D when A; product P(A);",
        expect![[r#"
            main.abs
            main.abs:1 `D` error[missing-module]: there is no delta called `D` in this file or any around it
        "#]],
    );
    check_with(
        ("product", "P"),
        "module M; {} product P = Q; product Q = P;",
        expect![[r#"
            main.abs
            main.abs:1 `P` error[undefined-name]: the product `P` is defined in terms of itself
        "#]],
    );
    check_with(
        ("product", "P"),
        "module M; {} delta D; delta E; productline L; features A; delta D after E; delta E after D; product P(A);",
        expect![[r#"
            main.abs
            main.abs:1 `D` error[unsupported]: the delta `D` can never apply, since `after` goes in a circle
        "#]],
    );
    check_with(
        ("product", "P"),
        "module M; {} delta D; uses M; modifies class Gone {} delta E; uses Lost;
        productline L; features A; delta D; delta E; product P(A);",
        expect![[r#"
            main.abs
            main.abs:1 `Gone` error[undefined-name]: there is no class called `Gone`
            main.abs:1 `Lost` error[missing-module]: there is no module called `Lost` in this file or any around it
        "#]],
    );
}

#[test]
fn traits_add_change_and_remove_methods() {
    check_core(
        "module Lib; export T; class Helper {}
        trait T = { Unit m() { new Helper(); } Unit gone() {} } adds U; trait U = Unit u() { suspend; }
        module M; import * from Lib; trait Twice = { Unit m() { original(); original(); } }
        class C { uses T modifies Twice removes Unit gone();; }",
        expect![[r#"
            C.m {Sync This.m#0(); Sync This.m#0()}
            C.m#0 {cog Helper()}
            C.u {await()}
        "#]],
    );
}

#[test]
fn a_wrong_use_of_a_trait_is_an_error() {
    check(
        "module M; trait T = { Unit m() { original(); } } trait Round = {} adds Round;
        class A { uses T; } class B { uses T; }
        class C { uses Round; }
        class D { uses Lost; Unit n() { this.m(); } }
        class E { uses {} removes Unit m();; }
        class F { uses { Unit n() {} }; Unit n() {} }",
        expect![[r#"
            main.abs
            main.abs:1 `original()` error[undefined-function]: there is no earlier version of this method for `original` to call
            main.abs:1 `Round` error[undefined-name]: the trait `Round` is defined in terms of itself
            main.abs:4 `Lost` error[undefined-name]: there is no trait called `Lost`
            main.abs:5 `m` error[undefined-function]: there is no method called `m`
            main.abs:6 `n` error[duplicate-function]: the method `n` is defined more than once
        "#]],
    );
}

#[test]
fn traits_that_double_have_a_limit() {
    let traits: String =
        (0..60).map(|level| format!("trait T{} = T{level} modifies T{level};", level + 1)).collect();
    let source = format!("module M; trait T0 = {{ Unit m() {{}} }} {traits} class C {{ uses T60; }}");
    check(
        &source,
        expect![[r#"
            main.abs
            main.abs:1 `T1` error[limit]: with `T1`, traits pass the limit of 10,000 parts or 100 levels
        "#]],
    );
}

#[test]
fn a_slip_in_a_product_line_never_drops_a_delta_silently() {
    let core = "module M; class C { Unit m() {} } {}
        delta D; uses M; modifies class C { modifies Unit m() {} } delta E; uses M; modifies class C { modifies Unit m() {} }
        delta Between; productline L; features A, B;";
    let check = |rest, expected| check_with(("product", "P"), &format!("{core} {rest}"), expected);
    check(
        "delta D; delta Between after D when B; delta E after Between; product P(A);",
        expect![[r#"
        main.abs
    "#]],
    );
    check(
        "delta D; delta E to B; product P(A);",
        expect![[r#"
        main.abs
    "#]],
    );
    check(
        "delta D; delta E to A; product P(A);",
        expect![[r#"
        main.abs
        main.abs:3 `E` warning[undecided]: the program is not proved deadlock-free: `D` and `E` change the same part of `C`, and no `after` orders them
    "#]],
    );
    check(
        "delta D after F; product P(A);",
        expect![[r#"
        main.abs
        main.abs:3 `F` error[undefined-name]: there is no delta called `F` in the product line
    "#]],
    );
    check(
        "delta D when Z; product P(A);",
        expect![[r#"
        main.abs
        main.abs:3 `Z` error[undefined-name]: there is no feature called `Z` in the product line
    "#]],
    );
    check(
        "delta D when A; product P(Z);",
        expect![[r#"
        main.abs
        main.abs:3 `P` warning[undecided]: the program is not proved deadlock-free: there is no feature called `Z` in the product line
    "#]],
    );
    check(
        "delta D; product P(A); product P(B);",
        expect![[r#"
        main.abs
        main.abs:3 `P` error[duplicate-function]: the product `P` is defined more than once
    "#]],
    );
    check(
        "delta D; product P(A); productline Other; features A;",
        expect![[r#"
        main.abs
        main.abs:3 `Other` error[duplicate-function]: the product line is defined more than once
    "#]],
    );
}
