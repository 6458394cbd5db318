//! What a person is told about a slip.

use expect_test::{Expect, expect};
use lam_front::testing::errors_under_their_lines;

use crate::syntax::SYNTAX;

pub(super) fn check(sources: &[&str], expected: Expect) {
    expected.assert_eq(&errors_under_their_lines(&SYNTAX, sources));
}

#[test]
fn in_statements() {
    check(
        &[
            "{ x = 1 y = 2; }",
            "{ x = 1\ny = 2; }",
            "{ x = 1 }",
            "{ x = ; }",
            "{ x =\nInt y = 1; }",
            "{ o!\nx = 1; }",
            "{ f(1, 2; }",
            "{ f(1 2); }",
            "{ f(1,); }",
            "{ f(1)); }",
            "{ Int = 1; }",
            "{ Int X = 1; }",
            "{ Int data = 1; }",
            "{ List<Int x; }",
            "{ if x > 1 { } }",
            "{ if (x = 1) { } }",
            "{ if (x) then skip; }",
            "{ if (x) }",
            "{ else skip; }",
            "{ while (x) { }; }",
            "{ return; }",
            "{ retrun x; }",
            "{ whille (x) { } }",
            "{ x = new C; }",
            "{ x = new c(); }",
            "{ switch (x) { case 1: skip; } }",
            "{ x = case y { 1 -> 2 }; }",
            "{ x = when a then b; }",
            "{ try { } catch (E e) { } }",
            "{ x = map((Int y) => y, all); }",
            "{ x = `a $1 +$`; }",
        ],
        expect![[r#"
            { x = 1 y = 2; }
                    ^ expected `;`, found `y`
            { x = 1 y = 2; }
                  ^ expected `;` after `1`
            { x = 1 }
                  ^ expected `;` after `1`
            { x = ; }
                  ^ expected an expression, found `;`
            { x = Int y = 1; }
                ^ expected an expression after `=`
            { o! x = 1; }
               ^ expected a method's name after `!`
            { f(1, 2; }
               ^ this `(` is never closed
            { f(1 2); }
                  ^ expected `,` or `)`, found `2`
            { f(1,); }
                 ^ a list cannot end with `,`
            { f(1)); }
                  ^ this `)` closes nothing
            { Int = 1; }
                  ^ expected a name, found `=`
            { Int X = 1; }
                  ^ `X` starts with a capital, but variables, methods and functions cannot
            { Int data = 1; }
                  ^^^^ `data` is a keyword, so it cannot be a name
            { List<Int x; }
                       ^ expected `,` or `>`, found `x`
            { if x > 1 { } }
              ^^ what follows `if` stands in round brackets
            { if (x = 1) { } }
                    ^ `=` assigns: write `==` to compare
            { if (x) then skip; }
                     ^^^^ an `if` statement has no `then`
            { if (x) }
                     ^ expected a statement, found `}`
            { else skip; }
              ^^^^ this `else` follows no `if`
            { while (x) { }; }
                           ^ this `;` ends nothing: remove it
            { return; }
              ^^^^^^ `return` needs a value: in a `Unit` method, leave it out
            { retrun x; }
              ^^^^^^ `retrun` is no keyword: did you mean `return`?
            { whille (x) { } }
              ^^^^^^ `whille` is no keyword: did you mean `while`?
            { x = new C; }
                      ^ `new` needs brackets, as in `new C()`
            { x = new c(); }
                      ^ `c` must start with a capital here
            { switch (x) { case 1: skip; } }
                           ^^^^ a branch is written `pattern => statement`, without `case`
            { x = case y { 1 -> 2 }; }
                             ^^ a pattern is followed by `=>`
            { x = when a then b; }
                               ^ expected `else`, found `;`
            { try { } catch (E e) { } }
                            ^ exceptions are caught by patterns, as in `catch { e => skip; }`
            { x = map((Int y) => y, all); }
                  ^^^^^^^^^^^^^^^^^^^^^^ functions go in a first list and values in a second, as in `map(f)(list)`
            { x = `a $1 +$`; }
                        ^ the expression between `$` and `$` is unfinished
        "#]],
    );
}

#[test]
fn from_other_languages() {
    check(
        &[
            "{ int x = 1; }",
            "{ var x = 1; }",
            "{ x++; }",
            "{ x += 1; }",
            "{ x := 1; }",
            "{ x = a and b; }",
            "{ x = not a; }",
            "{ x = a & b; }",
            "{ x = a ? b : c; }",
            "{ x = [1, 2]; }",
            "{ x = 'a'; }",
            "{ for (x in xs) { } }",
            "{ foreach (Int x in xs) { } }",
            "# note",
            "class C { void m() { } }",
            "class C { public Unit m() { } }",
            "class C { @Override Unit m() { } }",
            "class C { C() { } }",
            "class C extends D { }",
            "class C<T> { }",
            "import A.*;",
        ],
        expect![[r#"
        { int x = 1; }
          ^^^ ABS has no `int`: whole numbers have the type `Int`
        { var x = 1; }
          ^^^ ABS has no `var`: a variable is declared with its type, as in `Int x = 0;`
        { x++; }
           ^^ ABS has no `++`: write `x = x + 1`
        { x += 1; }
            ^^ ABS has no `+=`: write `x = x + y`
        { x := 1; }
            ^^ ABS has no `:=`: write `=`
        { x = a and b; }
                ^^^ ABS has no `and`: write `&&`
        { x = not a; }
              ^^^ ABS has no `not`: write `!`
        { x = a & b; }
                ^ `&` joins only the guards of an `await`: write `&&`
        { x = a ? b : c; }
                ^ ABS has no `? :`: write `when a then b else c`
        { x = [1, 2]; }
              ^ a list is written `list[a, b]`
        { x = 'a'; }
              ^^^ a string stands between straight double quotes
        { for (x in xs) { } }
          ^^^ ABS has no `for`: write `foreach (x in list)` or `while (condition)`
        { foreach (Int x in xs) { } }
          ^^^^^^^ a loop over a list is written `foreach (x in list)`, without a type
        # note
        ^^^^^^ `#` does not start a comment: write `//`
        class C { void m() { } }
                  ^^^^ ABS has no `void`: a method without a result returns `Unit`
        class C { public Unit m() { } }
                  ^^^^^^ ABS has no `public`: an object shows the methods of its interfaces, and nothing else
        class C { @Override Unit m() { } }
                  ^^^^^^^^^ an annotation is written in brackets, as in `[Atomic]`
        class C { C() { } }
                  ^ a class has no constructor: it has parameters after its name, and an init block `{ … }`
        class C extends D { }
                ^^^^^^^ a class extends nothing: it `implements` interfaces, and `uses` traits
        class C<T> { }
               ^ only data types and functions have type parameters
        import A.*;
                ^ all names of a module are imported with `import * from Module;`
    "#]],
    );
}

#[test]
fn each_plain_cure_is_a_fix() {
    check(
        &[
            "{ x--; }",
            "{ this.x -= a + b; }",
            "{ x = a or b; }",
            "{ x = a | b; }",
            "{ x = a <> b; }",
            "{ x = o instanceof I; }",
            "{ x = “a”; }",
            "{ println(\"a (b)); \n}",
            "{ x = case y { 1: 2 }; }",
            "{ double x = 1; }",
            "{ bool b = True; }",
            "{ final Int x = 1; }",
            "{ if (a) { } elif (b) { } }",
            "{ for (Int x : xs) { } }",
            "{ for (i = 0; i < 1; i++) { } }",
            "{ while a && f(b) { } }",
            "{ x = f!get; }",
            "{ x = get f; }",
            "{ Int x = await f.get; }",
            "{ if (a) await f.get; }",
            "{ await (f? & g?); }",
            "{ return a > f(b) ? 1 : 2; }",
            "{ f(a ? b : c); }",
            "{ account a = null; }",
            "{ Int Data = 1; }",
            "class C { Unit m() { skip; return; } }",
            "class C { Unit m() { if (a) { return; } skip; } }",
            "package Bank;",
            "import A.B.*;",
            "Int f(Int x) = x;",
        ],
        expect![[""]],
    );
}
