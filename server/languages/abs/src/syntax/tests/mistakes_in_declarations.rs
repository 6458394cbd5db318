//! What a person is told about a slip in a declaration.

use expect_test::expect;

use super::mistakes::check;

#[test]
fn in_declarations() {
    check(
        &[
            "module a;",
            "module A\nclass C { }",
            "import f;",
            "clas C { }",
            "class c { }",
            "class C implement I { }",
            "class C { m() { } }",
            "class C { Unit m(x) { } }",
            "class C { Unit M() { } }",
            "class C { Unit m(); }",
            "class C { Int x = 1 }",
            "class C { x = 1; }",
            "class C { { } { } }",
            "interface I { Unit m() { } }",
            "interface I { Unit m() }",
            "interface I { Int x; }",
            "interface I implements J { }",
            "data D = A, B;",
            "data D = a;",
            "def f(Int x) = x;",
            "def Int f() { return 1; }",
            "Unit m() { }",
            "module M; x = 1;",
            "adds class C { }",
            "delta D; modifies class C { modifes Unit m() { } }",
            "product P(F;",
        ],
        expect![[r#"
        module a;
               ^ `a` must start with a capital here
        module A class C { }
               ^ expected `;` after `A`
        import f;
               ^^ an import names its module, as in `import * from Bank;`
        clas C { }
        ^^^^ `clas` is no keyword: did you mean `class`?
        class c { }
              ^ `c` must start with a capital here
        class C implement I { }
                ^^^^^^^^^ `implement` is no keyword: did you mean `implements`?
        class C { m() { } }
                  ^ a method starts with the type of its result, as in `Unit m()`
        class C { Unit m(x) { } }
                         ^ a type must stand before `x`, as in `Int x`
        class C { Unit M() { } }
                       ^ `M` starts with a capital, but variables, methods and functions cannot
        class C { Unit m(); }
                          ^ expected a body in braces, found `;`
        class C { Int x = 1 }
                          ^ expected `;` after `1`
        class C { x = 1; }
                  ^ a statement stands in a method, or in the init block `{ … }`
        class C { { } { } }
                      ^ a class can have only one init block
        interface I { Unit m() { } }
                               ^ a method of an interface has no body: end it with `;`
        interface I { Unit m() }
                             ^ expected `;` after `)`
        interface I { Int x; }
                          ^ an interface has only methods, and they need brackets
        interface I implements J { }
                    ^^^^^^^^^^ an interface `extends` others
        data D = A, B;
                  ^ a `|` stands between constructors
        data D = a;
                 ^ `a` must start with a capital here
        def f(Int x) = x;
            ^ a function's type stands before its name, as in `def Int f() = 1;`
        def Int f() { return 1; }
                    ^ a function's body is one expression after `=`, as in `def Int f() = 1;`
        Unit m() { }
        ^^^^ a method stands in a class, and a function starts with `def`
        module M; x = 1;
                  ^ a statement stands in a method, or in the main block `{ … }`
        adds class C { }
        ^^^^ `adds` stands only in a delta, after `delta Name;`
        delta D; modifies class C { modifes Unit m() { } }
                                    ^^^^^^^ `modifes` is no keyword: did you mean `modifies`?
        product P(F;
                 ^ this `(` is never closed
    "#]],
    );
}

#[test]
fn in_braces_and_quotes() {
    check(
        &[
            "class C {",
            "class C { } }",
            "class C {\n Unit m() {\n  if (a) {\n   skip;\n }\n}",
            "class C {\n Unit m() {\n  if (a)\n   skip;\n  }\n  skip;\n }\n}",
            "{ x = \"a;\n}",
            "{ x = `a;\n}",
            "{ /* a\n}",
            "{ /* /* */ */ }",
            "{ x = 1st; }",
            "{ x = 1； }",
        ],
        expect![[r#"
        class C {
                ^ this `{` is never closed
        class C { } }
                    ^ this `}` closes nothing
        class C {  Unit m() {   if (a) {    skip;  } }
                                       ^ this `{` is never closed
        class C {  Unit m() {   if (a)    skip;   }   skip;  } }
                                                  ^ this `}` has no `{` of its own, so it ends the block around it
        { x = "a; }
              ^^^ this string is never closed: add `"` before the end of the line
        { x = `a; }
              ^^^ this template string is never closed: add a backtick
        { /* a }
          ^^^^ this comment is never closed: add `*/`
        { /* /* */ */ }
                   ^^ this `*/` closes no comment: comments do not nest
        { x = 1st; }
              ^^^ a name cannot start with a digit, and a number cannot end in letters
        { x = 1； }
               ^ `；` is a full-width character: write `;`
    "#]],
    );
}
