//! What a person is told about a slip in a wait or a call.

use expect_test::expect;

use super::mistakes::check;

#[test]
fn in_waits_and_calls() {
    check(
        &[
            "{ x = f.get(); }",
            "{ x = get(f); }",
            "{ x = f.get + 1; }",
            "{ x = 1 + f.get * 2; }",
            "{ println(f.get); }",
            "{ if (o.ready()) skip; }",
            "{ g(this.m()); }",
            "{ g(new C()); }",
            "{ x = o!m().get; }",
            "{ x = o.size; }",
            "{ await f? && g?; }",
            "{ await f? || g?; }",
            "{ await (f?); }",
            "{ await f.get; }",
            "{ x = await f?; }",
            "{ x = await o.m(); }",
            "{ f?; }",
            "def Int f(I o) = o.m();",
        ],
        expect![[r#"
            { x = f.get(); }
                       ^^ `get` takes no brackets [write `f.get`]
              Remove `()` → { x = f.get; }
            { x = get(f); }
                  ^^^ this is not how a future is read [write `f.get`]
              Change `get(f)` to `f.get` → { x = f.get; }
            { x = f.get + 1; }
                        ^ a call, `get` or `new` cannot be an operand [store its result in a variable first]
            { x = 1 + f.get * 2; }
                            ^ a call, `get` or `new` cannot be an operand [store its result in a variable first]
            { println(f.get); }
                       ^^^^ `get` cannot be part of an expression [store its result in a variable first]
            { if (o.ready()) skip; }
                   ^^^^^^ a method call cannot be part of an expression [store its result in a variable first]
            { g(this.m()); }
                    ^^ a method call cannot be part of an expression [store its result in a variable first]
            { g(new C()); }
                ^^^ `new` cannot be part of an expression [store its result in a variable first]
            { x = o!m().get; }
                       ^^^^ `get` cannot be part of an expression [store its result in a variable first]
            { x = o.size; }
                    ^^^^ only `this` has fields that can be read [call a method, with brackets]
              Insert `()` → { x = o.size(); }
            { await f? && g?; }
                       ^^ `&&` does not join guards [write one `&`]
              Change `&&` to `&` → { await f? & g?; }
            { await f? || g?; }
                       ^^ an `await` cannot wait for one of several futures [await one of them, or all with `&`]
            { await (f?); }
                      ^ a guard with `?` cannot stand in brackets [write `await f? & g?`]
              Change `(f?)` to `f?` → { await f?; }
            { await f.get; }
                     ^^^^ `await` and `get` are two statements [write `await f?;` and then `f.get`]
              Change `await f` to `await f?; f` → { await f?; f.get; }
            { x = await f?; }
                         ^ `await f?` has no value [read the future with `f.get` afterwards]
            { x = await o.m(); }
                         ^ only an asynchronous call can be awaited [write `!` instead of `.`]
              Change `.` to `!` → { x = await o!m(); }
            { f?; }
               ^ `f?` is only a guard [write `await f?;`]
              Change `f` to `await f` → { await f?; }
            def Int f(I o) = o.m();
                              ^^ a method call cannot stand in a function, which is pure [do it in a method, and pass the result in]
        "#]],
    );
}
