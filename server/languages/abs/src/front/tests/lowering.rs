//! What the core program keeps of the source.

use expect_test::expect;

use super::checks::check_core;
use super::mock::MockFiles;
use crate::syntax::tree::MAX_DEPTH;

#[test]
fn only_references_calls_and_waits_stay() {
    check_core(
        r#"module M; interface I { I m(Int n, I peer); }
        class C(Int size, I next) implements I {
          Int count = 0; List<I> seen = list[next];
          I m(Int n, I peer) {
            count = count + n; while (n > 0) n = n - 1; if (peer == null) println("none");
            Fut<I> f = peer!m(length(seen), this); await f? & count > 0; suspend;
            I got = f.get; got = await next!m(0, when n > 0 then got else peer);
            return got;
          }
        }"#,
        expect![[r#"
            C.Init {this.seen = <this.next>}
            C.m {$f = Async $peer.m(-, This); await($f); await(); $got = $f.get; $got = Awaited this.next.m(-, <$peer, $got>); return $got}
        "#]],
    );
}

#[test]
fn types_tell_what_can_hold_a_reference() {
    check_core(
        "module M; interface I {}
        data Tree<A> = Leaf(A) | Fork(Tree<A>, Forest) ; data Forest = Trees(List<Tree<Int>>);
        data Ping = Ping(Pong) | Stop; data Pong = Pong(Ping, I); type Later = Fut<Int>;
        { Tree<Int> plain; Forest forest; Tree<I> tree; Ping ping; Pong pong; Later later; Object any; Lost lost; }",
        expect![[r#"
            main {$tree = -; $ping = -; $pong = -; $later = -; $any = -; $lost = -}
        "#]],
    );
}

#[test]
fn what_may_throw() {
    check_core(
        "module M; data Two = One(Int one, Int both) | Two(Int both);
        def Int safe(Two two) = case two { One(a, _) => a | Two(b) => safe(Two(b / 2)) };
        def Int far(List<Int> all) = near(all); def Int near(List<Int> all) = when True then far(all) else head(all);
        class C(Two t, Int n) {
          Unit none() { n = safe(t) + both(t) + fst(Pair(1, 2)) + foldl((Int a, Int b) => a + b)(Nil, 0); }
          Unit selects() { n = one(t); }
          Unit divides() { n = 1 % n; }
          Unit calls() { n = far(Nil); }
          Unit passes() { n = length(map(near)(Nil)); }
          Unit library() { n = nth(Nil, 0); }
          Unit compares() { n = case 1 { n => 1 }; }
          Unit costs() { [Cost: 1 / n] skip; }
          Unit loops() { while (1 / n > 0) suspend; }
          Unit guards() { await 1 / n > 0; }
        }",
        expect![[r#"
            C.none {}
            C.selects {may throw}
            C.divides {may throw}
            C.calls {may throw}
            C.passes {may throw}
            C.library {may throw}
            C.compares {may throw}
            C.costs {may throw}
            C.loops {may throw; loop {await(); may throw}}
            C.guards {may throw; await(); may throw; await(); may throw}
        "#]],
    );
}

#[test]
fn patterns_and_loops_bind_parts() {
    check_core(
        "module M; interface I { Unit m(); } exception Failed(I);
        class C(List<I> all) implements I {
          recover { Failed(who) => who!m(); }
          Unit m() {
            foreach (each, index in all) each!m();
            foreach (none in list[null]) { none = this; none!m(); }
            switch (all) { Cons(first, _) => first!m(); Nil => throw Failed(this); }
            try { while (True) suspend; } catch { Failed(who) => who!m(); _ => skip; } finally this!m();
          }
        }",
        expect![[r#"
            C.Recovery {{$who = <Thrown>; Async $who.m()}}
            C.m {$ = this.all; loop {$each = <$>; Async $each.m()}; loop {$none = -; $none = This; Async $none.m()}; {$first = <this.all>; Async $first.m()} or {throw <This>}; try {loop {await()}} catch all {$who = <Thrown>; Async $who.m()} or {} finally {Async This.m()}}
        "#]],
    );
}

#[test]
fn a_local_hides_a_field_only_in_its_block() {
    check_core(
        "module M; interface I { Unit m(); }
        class C(I peer) implements I { Unit m() {
          { I peer = this; peer!m(); this.peer = peer; }
          peer!m(); I other = let I peer = this in peer;
        } }",
        expect![[r#"
            C.m {$peer = This; Async $peer.m(); this.peer = $peer; Async this.peer.m(); $other = <This>}
        "#]],
    );
}

#[test]
fn builtins_give_references_from_nowhere() {
    check_core(
        "module M; import * from ABS.DC; def DC here() = thisDC();
        { DC direct = thisDC(); List<DC> far = list[here()]; }",
        expect![[r#"
            main {$direct = <Ambient>; $far = <Ambient>}
        "#]],
    );
}

#[test]
fn exposed_objects_and_their_methods_are_marked() {
    check_core(
        r#"module M; interface Base { [HTTPCallable] Unit ask(); } interface I extends Base { Unit other(); }
        class C implements I { Unit ask() {} Unit other() {} }
        { [HTTPName: "c"] I c = new C(); new C(); }"#,
        expect![[r#"
            C.ask (http) {}
            C.other {}
            main {$c = exposed cog C(); cog C()}
        "#]],
    );
}

#[test]
fn a_class_is_widened_where_its_interfaces_would_lose_it() {
    let source = "module M; interface I {} interface J {} interface K {} def List<J> all() = builtin(sparql);
        class Plain implements I {} class Misfit implements K {} class Queried implements J {} class Bare {}
        { I plain = new Plain(); I misfit = new Misfit(); }";
    let core = MockFiles::new(source).open().lowered.core.clone();
    let facts: Vec<_> =
        core.classes.iter().map(|class| (class.interfaces.is_some(), class.is_ambient)).collect();
    assert_eq!(facts, [(true, false), (false, true), (true, true), (false, true)]);
}

#[test]
fn the_deepest_nesting_fits_on_a_small_stack() {
    let depth = MAX_DEPTH - 10;
    let nested =
        |open: &str, inside, close: &str| format!("{}{inside}{}", open.repeat(depth), close.repeat(depth));
    let (loops, calls) = (nested("while (True) ", "suspend;", ""), nested("Just(", "this", ")"));
    let mut files =
        MockFiles::new(&format!("module M; class C {{ Unit m() {{ {loops} Object o = {calls}; }} }}"));
    let program = files.open();
    assert!(!program.lowered.core.is_broken);
    assert_eq!(program.lowered.core.bodies[0].block.len(), 2);
}
