//! Every form of the language is read without an error.

use super::samples::{PROGRAM, declarations, messages, statements};

/// Each text must be `count` declarations.
fn check(count: usize, texts: &[&str]) {
    for text in texts {
        assert_eq!(messages(text), [""; 0], "{text}");
        assert_eq!(declarations(text).len(), count, "{text}");
    }
}

#[test]
fn declarations_of_modules() {
    check(12, &[PROGRAM]);
    check(
        1,
        &[
            "module A.B;",
            "import A.B.f, A.C;",
            "import f, C from A;",
            "export *;",
            "export * from A;",
            "data D;",
            "data Tree<A> = Leaf | Node(Tree<A> left, [Near] A, Tree<A>);",
            "type Names = Map<Int, List<String>>;",
            "exception Late(Int days);",
            "def [Far] A first<A>(List<A> all) = builtin;",
            "def Int rows() = builtin(sqlite3, \"db\");",
            "def B apply<A, B>(f, g)(A a) = f(g(a));",
            "interface I extends J, A.K { [Atomic] Unit m([Near] I i); }",
            "class C([Final] Int a) implements I { Int b = a; { skip; } recover { _ => skip; } uses T adds U; }",
            "class C { uses T removes Unit m(); uses { Unit n() { original(); } } modifies Unit o() { } ; }",
            "trait T = { Unit m() { } } modifies U removes { Unit m(); }",
            "class Größe { Int é = 1; }",
        ],
    );
    check(2, &["trait T = U\n{ skip; }", "def Int f(Int x) = case x\n{ _ => 1; };\n[A: 1] { }"]);
}

#[test]
fn deltas_and_products() {
    check(
        1,
        &[
            "delta D(Int n, C hasField Int f, M.C hasMethod Unit m(), C hasInterface I); uses M;",
            "delta D; adds import * from M; adds [A] class M.C { } adds def Int M.f() = 1; modifies data T = U;",
            "delta D; removes class C; removes interface I; modifies interface J { adds Unit m(); removes Unit n(); }",
            "delta D; modifies class C adds I removes J { adds Int f = 1; removes Int g; adds T; removes Unit m(); }",
            "delta D; modifies class C { modifies Unit m() { original(); E.original(1); core.original(); } }",
            "productline L; features F, G; delta D(F.size, 2, True) after E, B when F && !(G || H); delta E;",
            "product P(F{size = -1, name = \"a\"}, G);",
            "product P = Q || {F} && (R - {G});",
            "root F { group [1..*] { G { Int n in [0 .. 9]; ifin: n > 1; }, opt H } Int m in {1, 2}; G -> H <-> G.n == 2; }",
            "extension G { require: H; exclude: I; ifout: H; }",
        ],
    );
    check(2, &["productline L; features F; delta D when F;\ndelta D; uses M; adds class C { }"]);
}

#[test]
fn older_forms() {
    check(
        1,
        &[
            "delta D { modifies class C implements I { adds Int f; } removes class E }",
            "productline L { features F; delta D from ~F when F; }",
            "product P(F) { Q delta D stateupdate U; }",
            "product P(F) { I i = new C(); }",
            "stateupdate U;",
            "class C { port I p; critical Unit m() { rebind p = q; rebind o:p = q; } }",
        ],
    );
    let texts = [
        "I i = new cog C();",
        "Bool switch = ~as;",
        "as = as as I;",
        "switch!m(port, duration, product);",
        "x = if a then let (Int y) = 1 in y else case b { True => 1; False => 2; };",
        "case x { Nil => skip; _ => { skip; } }",
    ];
    for text in texts {
        assert_eq!(statements(text).len(), 1, "{text}");
    }
}

#[test]
fn statements_of_today() {
    let texts = [
        "[Cost: 1, Deadline: Duration(2)] [DC: d] A.I i = new local A.C(this);",
        "this.f = this.m(this.f);",
        "x = await o!m();",
        "await this.f? & x > 1 & duration(1, 2);",
        "duration(1);",
        "foreach (x, i in list[1, .5, 2.0e-3]) suspend;",
        "switch (x) { Pair(-1, \"a\") => throw E; y => die E; }",
        "try assert x; catch E => skip; finally { movecogto d; }",
        "return destiny.get;",
        "x = case y { | A => 1 | B => 2 };",
    ];
    for text in texts {
        assert_eq!(statements(text).len(), 1, "{text}");
    }
}
