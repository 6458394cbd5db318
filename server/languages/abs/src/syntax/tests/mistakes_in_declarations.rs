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
                   ^ `a` starts in lower case, but the name here cannot [start it with a capital]
              Change `a` to `A` → module A;
            module A class C { }
                   ^ expected `;` after `A` [add it]
              Insert `;` → module A; class C { }
            import f;
                   ^^ an import names its module, as in `import * from Bank;`
            clas C { }
            ^^^^ `clas` is no keyword [write `class`]
              Change `clas` to `class` → class C { }
            class c { }
                  ^ `c` starts in lower case, but the name here cannot [start it with a capital]
              Change `c` to `C` → class C { }
            class C implement I { }
                    ^^^^^^^^^ `implement` is no keyword [write `implements`]
              Change `implement` to `implements` → class C implements I { }
            class C { m() { } }
                      ^ this method lacks the type of its result [start with that, as in `Unit m()`]
              Insert `Unit` → class C { Unit m() { } }
            class C { Unit m(x) { } }
                             ^ `x` has no type [write one before it, as in `Int x`]
            class C { Unit M() { } }
                           ^ `M` starts with a capital, but variables, methods and functions cannot [start it in lower case]
              Change `M` to `m` → class C { Unit m() { } }
            class C { Unit m(); }
                              ^ expected a body in braces, found `;` [give the method one, even an empty `{ }`]
              Change `;` to `{ }` → class C { Unit m() { } }
            class C { Int x = 1 }
                              ^ expected `;` after `1` [add it]
              Insert `;` → class C { Int x = 1; }
            class C { x = 1; }
                      ^ this statement is outside any block [move it into a method, or into the init block `{ … }`]
            class C { { } { } }
                          ^ a class can have only one init block
            interface I { Unit m() { } }
                                   ^ a method of an interface has no body [end it with `;`]
              Change `{ }` to `;` → interface I { Unit m(); }
            interface I { Unit m() }
                                 ^ expected `;` after `)` [add it]
              Insert `;` → interface I { Unit m(); }
            interface I { Int x; }
                              ^ an interface has no fields [make it a method, with brackets]
              Insert `()` → interface I { Int x(); }
            interface I implements J { }
                        ^^^^^^^^^^ an interface implements nothing [write `extends`]
              Change `implements` to `extends` → interface I extends J { }
            data D = A, B;
                      ^ `,` does not part constructors [write `|`]
              Change `,` to `|` → data D = A | B;
            data D = a;
                     ^ `a` starts in lower case, but the name here cannot [start it with a capital]
              Change `a` to `A` → data D = A;
            def f(Int x) = x;
                ^ this function has no type [write it before the name, as in `def Int f() = 1;`]
            def Int f() { return 1; }
                        ^ a function's body is no block [write one expression after `=`, as in `def Int f() = 1;`]
              Change `{ return 1; }` to `= 1;` → def Int f() = 1;
            Unit m() { }
            ^^^^ this method is outside any class [move it into one, or make it a function, which starts with `def`]
            module M; x = 1;
                      ^ this statement is outside any block [move it into a method, or into the main block `{ … }`]
            adds class C { }
            ^^^^ `adds` stands only in a delta [start one above it, with `delta Name;`]
            delta D; modifies class C { modifes Unit m() { } }
                                        ^^^^^^^ `modifes` is no keyword [write `modifies`]
              Change `modifes` to `modifies` → delta D; modifies class C { modifies Unit m() { } }
            product P(F;
                     ^ this `(` is never closed [add `)` where it should end]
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
                    ^ this `{` is never closed [add `}` where it should end]
            class C { } }
                        ^ this `}` closes nothing [remove it, or add the bracket that it is meant to close]
              Remove `}` → class C { } 
            class C {  Unit m() {   if (a) {    skip;  } }
                                           ^ this `{` is never closed [add `}` where it should end]
            class C {  Unit m() {   if (a)    skip;   }   skip;  } }
                                                      ^ this `}` has no `{` of its own, so it ends the block around it [remove it, or add the bracket that it is meant to close]
              Remove `}` → class C {  Unit m() {   if (a)    skip;      skip;  } }
            { x = "a; }
                  ^^^ this string is never closed [add `"` before the end of the line]
              Insert `"` → { x = "a"; }
            { x = `a; }
                  ^^^ this template string is never closed [add a backtick]
              Insert ``` → { x = `a`; }
            { /* a }
              ^^^^ this comment is never closed [add `*/`]
              Insert `*/` → { /* a */ }
            { /* /* */ */ }
                       ^^ this `*/` closes no comment [comments do not nest, so keep only the `*/` where the comment should end]
            { x = 1st; }
                  ^^^ a name cannot start with a digit, and a number cannot end in letters
            { x = 1； }
                   ^ `；` is a full-width character [write `;`]
              Change `；` to `;` → { x = 1; }
        "#]],
    );
}
