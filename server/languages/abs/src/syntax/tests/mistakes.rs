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
                  ^ expected `;` after `1` [add it]
              Insert `;` → { x = 1; y = 2; }
            { x = 1 }
                  ^ expected `;` after `1` [add it]
              Insert `;` → { x = 1; }
            { x = ; }
                  ^ expected an expression, found `;`
            { x = Int y = 1; }
                ^ expected an expression after `=`
            { o! x = 1; }
               ^ expected a method's name after `!`
            { f(1, 2; }
               ^ this `(` is never closed [add `)` where it should end]
            { f(1 2); }
                  ^ expected `,` or `)`, found `2`
            { f(1,); }
                 ^ a list cannot end with `,` [remove it]
              Remove `,` → { f(1); }
            { f(1)); }
                  ^ this `)` closes nothing [remove it, or add the bracket that it is meant to close]
              Remove `)` → { f(1); }
            { Int = 1; }
                  ^ expected a name, found `=`
            { Int X = 1; }
                  ^ `X` starts with a capital, but variables, methods and functions cannot [start it in lower case]
              Change `X` to `x` → { Int x = 1; }
            { Int data = 1; }
                  ^^^^ `data` is a keyword, so it cannot be a name [choose another name]
            { List<Int x; }
                       ^ expected `,` or `>`, found `x`
            { if x > 1 { } }
              ^^ what follows `if` has no brackets [put it between `(` and `)`]
              Change `x > 1` to `(x > 1)` → { if (x > 1) { } }
            { if (x = 1) { } }
                    ^ `=` assigns [write `==` to compare]
              Change `=` to `==` → { if (x == 1) { } }
            { if (x) then skip; }
                     ^^^^ an `if` statement has no `then` [remove it]
              Remove `then` → { if (x) skip; }
            { if (x) }
                     ^ expected a statement, found `}`
            { else skip; }
              ^^^^ this `else` follows no `if` [put braces around all that the `if` above should do]
            { while (x) { }; }
                           ^ this `;` ends nothing [remove it]
              Remove `;` → { while (x) { } }
            { return; }
              ^^^^^^ `return` needs a value [in a `Unit` method, leave it out]
              Remove `return;` → { }
            { retrun x; }
              ^^^^^^ `retrun` is no keyword [write `return`]
              Change `retrun` to `return` → { return x; }
            { whille (x) { } }
              ^^^^^^ `whille` is no keyword [write `while`]
              Change `whille` to `while` → { while (x) { } }
            { x = new C; }
                      ^ `new` needs brackets [write `new C()`]
              Insert `()` → { x = new C(); }
            { x = new c(); }
                      ^ `c` starts in lower case, but the name here cannot [start it with a capital]
              Change `c` to `C` → { x = new C(); }
            { switch (x) { case 1: skip; } }
                           ^^^^ a branch does not start with `case` [write `pattern => statement`]
              Change `case 1:` to `1 =>` → { switch (x) { 1 => skip; } }
            { x = case y { 1 -> 2 }; }
                             ^^ `->` does not end a pattern [write `=>`]
              Change `->` to `=>` → { x = case y { 1 => 2 }; }
            { x = when a then b; }
                               ^ expected `else`, found `;`
            { try { } catch (E e) { } }
                            ^ `catch` takes no parameter [match the exception with a pattern, as in `catch { e => skip; }`]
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
              ^^^ ABS has no `int` [write `Int` for whole numbers]
              Change `int` to `Int` → { Int x = 1; }
            { var x = 1; }
              ^^^ ABS has no `var` [declare the variable with its type, as in `Int x = 0;`]
            { x++; }
               ^^ ABS has no `++` [write `x = x + 1`]
              Change `x++` to `x = x + 1` → { x = x + 1; }
            { x += 1; }
                ^^ ABS has no `+=` [write `x = x + y`]
              Change `x += 1` to `x = x + 1` → { x = x + 1; }
            { x := 1; }
                ^^ ABS has no `:=` [write `=`]
              Change `:=` to `=` → { x = 1; }
            { x = a and b; }
                    ^^^ ABS has no `and` [write `&&`]
              Change `and` to `&&` → { x = a && b; }
            { x = not a; }
                  ^^^ ABS has no `not` [write `!`]
              Change `not` to `!` → { x = !a; }
            { x = a & b; }
                    ^ `&` joins only the guards of an `await` [write `&&`]
              Change `&` to `&&` → { x = a && b; }
            { x = a ? b : c; }
                    ^ ABS has no `? :` [write `when a then b else c`]
              Change `a ? b :` to `when a then b else` → { x = when a then b else c; }
            { x = [1, 2]; }
                  ^ brackets alone make no list [write `list[a, b]`]
              Insert `list` → { x = list[1, 2]; }
            { x = 'a'; }
                  ^^^ these quotes make no string [write straight double quotes]
              Change `'a'` to `"a"` → { x = "a"; }
            { for (x in xs) { } }
              ^^^ ABS has no `for` [write `foreach (x in list)` or `while (condition)`]
              Change `for` to `foreach` → { foreach (x in xs) { } }
            { foreach (Int x in xs) { } }
              ^^^^^^^ this loop has a type or a `:` [write `foreach (x in list)`]
              Change `Int x in` to `x in` → { foreach (x in xs) { } }
            # note
            ^^^^^^ `#` does not start a comment [write `//`]
              Change `#` to `//` → // note
            class C { void m() { } }
                      ^^^^ ABS has no `void` [write `Unit` for a method without a result]
              Change `void` to `Unit` → class C { Unit m() { } }
            class C { public Unit m() { } }
                      ^^^^^^ ABS has no `public` [remove it, since an object shows the methods of its interfaces and nothing else]
              Remove `public` → class C { Unit m() { } }
            class C { @Override Unit m() { } }
                      ^^^^^^^^^ an annotation does not start with `@` [put it in brackets, as in `[Atomic]`]
              Change `@Override` to `[Override]` → class C { [Override] Unit m() { } }
            class C { C() { } }
                      ^ a class has no constructor [write the parameters after the class's name, and the body as an init block `{ … }`]
            class C extends D { }
                    ^^^^^^^ a class extends nothing [write `implements` for an interface, or `uses` in its body for a trait]
              Change `extends` to `implements` → class C implements D { }
            class C<T> { }
                   ^ only data types and functions have type parameters [write the types out]
            import A.*;
                    ^ `.*` imports nothing [write `import * from Module;`]
              Change `A.*` to `* from A` → import * from A;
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
        expect![[r#"
            { x--; }
               ^^ ABS has no `--` [write `x = x - 1`]
              Change `x--` to `x = x - 1` → { x = x - 1; }
            { this.x -= a + b; }
                     ^^ ABS has no `-=` [write `x = x - y`]
              Change `this.x -= a + b` to `this.x = this.x - (a + b)` → { this.x = this.x - (a + b); }
            { x = a or b; }
                    ^^ ABS has no `or` [write `||`]
              Change `or` to `||` → { x = a || b; }
            { x = a | b; }
                    ^ `|` stands only between constructors or branches [write `||`]
              Change `|` to `||` → { x = a || b; }
            { x = a <> b; }
                    ^^ ABS has no `<>` [write `!=`]
              Change `<>` to `!=` → { x = a != b; }
            { x = o instanceof I; }
                    ^^^^^^^^^^ ABS has no `instanceof` [write `implements`]
              Change `instanceof` to `implements` → { x = o implements I; }
            { x = “a”; }
                  ^^^ these quotes make no string [write straight double quotes]
              Change `“a”` to `"a"` → { x = "a"; }
            { println("a (b));  }
                      ^^^^^^^^^ this string is never closed [add `"` before the end of the line]
              Insert `"` → { println("a (b)");  }
            { x = case y { 1: 2 }; }
                            ^ `:` does not end a pattern [write `=>`]
              Change `:` to `=>` → { x = case y { 1 => 2 }; }
            { double x = 1; }
              ^^^^^^ ABS has no `double` [write `Rat` or `Float` for fractions]
              Change `double` to `Rat` → { Rat x = 1; }
              Change `double` to `Float` → { Float x = 1; }
            { bool b = True; }
              ^^^^ ABS has no `bool` [write `Bool` for truth values]
              Change `bool` to `Bool` → { Bool b = True; }
            { final Int x = 1; }
              ^^^^^ ABS has no `final` [write the annotation `[Final]`]
              Change `final` to `[Final]` → { [Final] Int x = 1; }
            { if (a) { } elif (b) { } }
                         ^^^^ ABS has no `elif` [write `else if`]
              Change `elif` to `else if` → { if (a) { } else if (b) { } }
            { for (Int x : xs) { } }
              ^^^ ABS has no `for` [write `foreach (x in list)` or `while (condition)`]
              Change `for` to `foreach` → { foreach (Int x : xs) { } }
            { for (i = 0; i < 1; i++) { } }
              ^^^ ABS has no `for` [write `foreach (x in list)` or `while (condition)`]
            { while a && f(b) { } }
              ^^^^^ what follows `while` has no brackets [put it between `(` and `)`]
              Change `a && f(b)` to `(a && f(b))` → { while (a && f(b)) { } }
            { x = f!get; }
                    ^^^ this is not how a future is read [write `f.get`]
              Change `!` to `.` → { x = f.get; }
            { x = get f; }
                  ^^^ this is not how a future is read [write `f.get`]
              Change `get f` to `f.get` → { x = f.get; }
            { Int x = await f.get; }
                             ^^^^ `await` and `get` are two statements [write `await f?;` and then `f.get`]
              Change `Int x = await f` to `await f?; Int x = f` → { await f?; Int x = f.get; }
            { if (a) await f.get; }
                            ^^^^ `await` and `get` are two statements [write `await f?;` and then `f.get`]
            { await (f? & g?); }
                      ^ a guard with `?` cannot stand in brackets [write `await f? & g?`]
              Change `(f? & g?)` to `f? & g?` → { await f? & g?; }
            { return a > f(b) ? 1 : 2; }
                              ^ ABS has no `? :` [write `when a then b else c`]
              Change `a > f(b) ? 1 :` to `when a > f(b) then 1 else` → { return when a > f(b) then 1 else 2; }
            { f(a ? b : c); }
                  ^ ABS has no `? :` [write `when a then b else c`]
            { account a = null; }
              ^^^^^^^ `account` is neither a keyword nor a type [start a type with a capital]
              Change `account` to `Account` → { Account a = null; }
            { Int Data = 1; }
                  ^^^^ `Data` starts with a capital, but variables, methods and functions cannot [start it in lower case]
            class C { Unit m() { skip; return; } }
                                       ^^^^^^ `return` needs a value [in a `Unit` method, leave it out]
              Remove `return;` → class C { Unit m() { skip; } }
            class C { Unit m() { if (a) { return; } skip; } }
                                          ^^^^^^ `return` needs a value [in a `Unit` method, leave it out]
            package Bank;
            ^^^^^^^ ABS has no `package` [start the file with `module Name;`]
              Change `package` to `module` → module Bank;
            import A.B.*;
                      ^ `.*` imports nothing [write `import * from Module;`]
              Change `A.B.*` to `* from A.B` → import * from A.B;
            Int f(Int x) = x;
            ^^^ this function lacks its keyword [start it with `def`]
              Insert `def` → def Int f(Int x) = x;
        "#]],
    );
}
