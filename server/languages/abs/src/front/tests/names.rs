//! Names that mean nothing: an error where that could hide a wait, and otherwise a warning.

use expect_test::expect;

use super::checks::check;

#[test]
fn pure_names_are_warnings() {
    check(
        "module M;
        data Box<A> = Box(A, Lid);
        def Int f(Int n) = g(n) + m;
        class C implements Lost { Unit m() { Int k = count + f(Zero); total = 1; } }
        {}",
        expect![[r#"
            main.abs
            main.abs:2 `Lid` warning[unresolved-name]: there is no type called `Lid`
            main.abs:3 `g` warning[unresolved-name]: there is no function called `g`
            main.abs:3 `m` warning[unresolved-name]: there is no variable called `m`
            main.abs:4 `Lost` warning[unresolved-name]: there is no interface called `Lost`
            main.abs:4 `count` warning[unresolved-name]: there is no variable called `count`
            main.abs:4 `Zero` warning[unresolved-name]: there is no constructor called `Zero`
            main.abs:4 `total` warning[unresolved-name]: there is no variable called `total`
        "#]],
    );
}

#[test]
fn names_that_could_hold_references_are_errors() {
    check(
        "module M;
        interface I { Unit m(I other); }
        class C implements I { Unit m(I other) {
          othre!m(this);
          other!m(slef);
          this.peer = other;
          await f?;
        } }
        { I i = new D(); }",
        expect![[r#"
            main.abs
            main.abs:4 `othre` error[undefined-name]: there is no variable called `othre`
            main.abs:5 `slef` error[undefined-name]: there is no variable called `slef`
            main.abs:6 `peer` error[undefined-name]: there is no field called `peer`
            main.abs:7 `f` error[undefined-name]: there is no variable called `f`
            main.abs:9 `D` error[undefined-name]: there is no class called `D`
        "#]],
    );
}

#[test]
fn a_method_must_be_one_that_its_receiver_can_have() {
    check(
        "module M;
        interface I { Unit m(); } interface J extends I { Unit n(); } interface K { Unit k(); }
        class C implements J { Unit m() { this.k(); } Unit n() {} Unit own() {} }
        { I i = new C(); J j = null; j!m(); i!own();
          i!k();
          head(list[i])!k(); head(list[i])!nothing(); }",
        expect![[r#"
            main.abs
            main.abs:3 `k` error[undefined-function]: there is no method called `k` in this class
            main.abs:5 `k` error[undefined-function]: there is no method called `k` in the receiver's interface
            main.abs:6 `nothing` error[undefined-function]: there is no method called `nothing`
        "#]],
    );
}

#[test]
fn a_class_must_have_the_methods_that_are_called() {
    check(
        "module M;
        interface I { Unit called(); Unit spare(); }
        class Made implements I {}
        class Unmade implements I {}
        { I i = new Made(); i!called(); }",
        expect![[r#"
            main.abs
            main.abs:3 `Made` error[undefined-function]: the class `Made` lacks the method `called` of its interface
        "#]],
    );
}

#[test]
fn classes_and_members_are_defined_once() {
    check(
        "module M;
        interface C {}
        class C(C peer) { C peer; Unit m() {} Unit m() {} }
        class C {}",
        expect![[r#"
            main.abs
            main.abs:3 `peer` error[duplicate-function]: the field `peer` is defined more than once
            main.abs:3 `m` error[duplicate-function]: the method `m` is defined more than once
            main.abs:4 `C` error[duplicate-function]: the class `C` is defined more than once
        "#]],
    );
}

#[test]
fn a_syntax_error_excuses_only_what_it_may_have_caused() {
    check(
        "module M;
        class C {
          Unit broken() { C c = = 1; c!anything(); }
          Unit sound() { new Missing(); }
        }",
        expect![[r#"
            main.abs
            main.abs:3 `=` error[syntax]: expected an expression, found `=`
            main.abs:4 `Missing` error[undefined-name]: there is no class called `Missing`
        "#]],
    );
    check(
        "module M;
        clas Bank {}
        { new Bank(); new Vault(); }",
        expect![[r#"
            main.abs
            main.abs:2 `clas` error[syntax]: `clas` is no keyword
            main.abs:3 `Vault` error[undefined-name]: there is no class called `Vault`
        "#]],
    );
}

#[test]
fn what_the_core_cannot_express_leaves_the_program_undecided() {
    check(
        "module M; import * from ABS.Meta;
        class C { Unit m(ObjectMirror other) { Cog home = other.getCog(); reflect(this).setCog(home); } }",
        expect![[r#"
            main.abs
            main.abs:2 `setCog` warning[undecided]: the program is not proved deadlock-free: `setCog` changes the program while it runs
        "#]],
    );
}

#[test]
fn features_are_constructors() {
    check(
        "module M; import * from ABS.Productline;
        { Bool has = product_features() == list[Fast, Slow]; }
        productline L; features Fast;",
        expect![[r#"
            main.abs
            main.abs:2 `Slow` warning[unresolved-name]: there is no constructor called `Slow`
        "#]],
    );
}

#[test]
fn a_function_cannot_give_what_it_was_not_given() {
    check(
        "module M; def Destiny me() = destiny; def Object own() = this; def Object free() = other;",
        expect![[r#"
            main.abs
            main.abs:1 `me` error[undefined-name]: a function has no `this` or `destiny`
            main.abs:1 `own` error[undefined-name]: a function has no `this` or `destiny`
            main.abs:1 `other` error[undefined-name]: there is no variable called `other`
        "#]],
    );
}

#[test]
fn an_early_return_leaves_the_program_undecided() {
    check(
        "module M; class C { Int last() { if (True) { return 1; } else return 2; } Int early() { if (True) return 3; return 4; } }",
        expect![[r#"
            main.abs
            main.abs:1 `return 3;` warning[undecided]: the program is not proved deadlock-free: in ABS, a `return` must be the method's last statement
        "#]],
    );
}

#[test]
fn a_repeated_parameter_is_an_error_since_it_hides_the_first() {
    check(
        "module M; interface I { } class C { Unit m(I a, Int a) { } }",
        expect![[r#"
            main.abs
            main.abs:1 `a` error[duplicate-parameter]: the parameter `a` is defined more than once
        "#]],
    );
}
