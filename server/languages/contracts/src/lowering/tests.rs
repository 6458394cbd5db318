use expect_test::expect;
use lam_front::testing::{errors_with_their_places, opened};
use lam_front::{ItemId, Lowering, Phase};
use lam_model::{FunctionId, NameId, Node};

use crate::LANGUAGE;

/// Two methods that use both their names, for the tests to call.
const CALLEES: &str = r#"
    "C.m": 'x[]( 'y[] ) -> 'r { ('x,'y) }
    "C.n": 'x[]( 'y[] ) -> 'r { ('y,'x) }
"#;

fn show(front: &dyn Lowering, id: FunctionId) -> String {
    let (function, origins) = (&front.program()[id], front.origins(id));
    let name = |name: &NameId| origins.name(*name).replace('\'', "");
    let mut terms: Vec<String> = Vec::new();
    for &node in function.nodes() {
        let mut joined =
            |count: u32, with| format!("[{}]", terms.split_off(terms.len() - count as usize).join(with));
        let term = match node {
            Node::Zero => "0".to_owned(),
            Node::Pair(pair) => {
                format!("({}, {}){}", name(&pair.from), name(&pair.to), &"@"[..pair.awaits.into()])
            }
            Node::Call(call) => {
                let method = front.name_of(call.callee).trim_start_matches("C.");
                let phase = if front.phase(call.callee) == Some(Phase::Now) { "now" } else { "later" };
                let arguments: Vec<_> = function.arguments(call).iter().map(name).collect();
                format!("{method}.{phase}({})", arguments.join(", "))
            }
            Node::All(count) => joined(count, " & "),
            Node::Any(count) => joined(count, " + "),
        };
        terms.push(term);
    }
    assert_eq!(terms.len(), 1);
    terms.remove(0)
}

/// The functions of the first entry.
fn lowered(text: &str) -> Vec<String> {
    let front = opened(&LANGUAGE, &format!("{text}{CALLEES}"));
    assert_eq!(front.errors().next(), None);
    front.functions(ItemId::default()).into_iter().map(|id| show(&*front, id)).collect()
}

/// `M` and `N` stand for the rest of a call of `C.m` and `C.n`.
#[track_caller]
fn check(body: &str, now: &str, later: &str) {
    let body = body.replace('M', "m: 'a[]( 'b[] ) -> 'v").replace('N', "n: 'b[]( 'c[] ) -> 'w");
    let short = |term: &String| term.replace("(a, b)", "").replace("(b, c)", "");
    let lowered = lowered(&format!("\"T.t\": 't[]() -> 'r {body}"));
    assert_eq!(lowered.iter().map(short).collect::<Vec<_>>(), [now, later]);
}

#[test]
fn nothing() {
    check("{ 0 }", "0", "0");
    check("{ () }", "0", "0");
}

#[test]
fn a_wait() {
    check("{ ('t,'u) }", "(t, u)", "0");
    check("{ ('t,'u)@ }", "(t, u)@", "0");
}

#[test]
fn an_asynchronous_call() {
    check("{ C!M }", "0", "[m.now + m.later]");
}

#[test]
fn a_call_that_is_pending_in_a_parallel_goes_on_after_it() {
    check("{ ( C!M ) }", "[m.now + m.later]", "[m.now + m.later]");
}

#[test]
fn a_synchronous_call() {
    check("{ C.M }", "m.now", "m.later");
}

#[test]
fn a_call_and_a_wait() {
    check("{ C!M.('t,'a) }", "[[m.now + m.later] & (t, a)]", "m.later");
}

#[test]
fn a_union() {
    check("{ (C.M + C.N) }", "[m.now + n.now]", "[m.later + n.later]");
}

#[test]
fn a_sequence_is_grouped_to_the_right() {
    check("{ C.M; C.N }", "[m.now + [m.later & n.now]]", "[m.later & n.later]");
    check(
        "{ C.M; C.N; ('t,'u) }",
        "[m.now + [m.later & [n.now + [n.later & (t, u)]]]]",
        "[m.later & n.later]",
    );
}

#[test]
fn a_parallel() {
    check("{ (C.M || C.N) }", "[[m.now + m.later] & [n.now + n.later]]", "[m.later & n.later]");
}

#[test]
fn a_present_and_a_future() {
    check("< C.M , C.N >", "m.now", "[m.later & [n.now + n.later]]");
}

#[test]
fn a_future_writes_each_call_once() {
    check("< 0 , ((0 + ( C!M )) + ( C!N )) >", "0", "[[m.now + m.later] + [n.now + n.later]]");
    check("< 0 , C.M; C.N >", "0", "[m.now + [m.later & [n.now + n.later]]]");
    check("< 0 , C!M.('t,'a) >", "0", "[[m.now + m.later] & (t, a)]");
}

#[test]
fn the_main_block_is_now_or_later() {
    assert_eq!(lowered("\"Main.main\": C.m: 'a[]( 'b[] ) -> 'v"), ["[m.now(a, b) + m.later(a, b)]"]);
}

#[test]
fn fields_are_matched_by_name_and_data_is_dropped() {
    let callee = "\"C.k\": 'x[ size: 'n; next: 'y[] ]( 'z ) -> 'n { C.m: 'y[]( 'z ) -> 'v }";
    let now = |call: &str| lowered(&format!("\"T.t\": 't[]() -> 'r {{ C.k: {call} }}\n{callee}")).remove(0);
    assert_eq!(now("'a[ size: 'i; next: 'b[] ]( 'c[ f: 'd ] ) -> 'j"), "k.now(b, c)");
    assert_eq!(now("'a[ next: 'b[]; size: 'i ]( 'c ) -> 'j"), "k.now(b, c)");
    assert_eq!(now("'a( 'c ~> 'd ) -> 'j"), "k.now(a.next, c)");
}

#[test]
fn calls_that_do_not_fit() {
    let text = r#"
        "C.m": 'a[ f: 'b ]( 'a[ f: 'c ], 'd ~> 'e ) -> 'r { 0 }
        "Main.main": C!k: 'x() -> 'v;
            C!m: 'x( 'x ) -> 'v;
            C!m: 'x[]( 'x, 'y ) -> 'v;
            C!m: 'x( 'z, 'y ) -> 'v;
            C!m: 'x( 'x, 'y[] ) -> 'v;
            C!m: 'x ~> 'z( 'x, 'y ) -> 'v
        "C.m": 'a() -> 'r { 0 }
    "#;
    expect![[r#"
        86 `C!k`: there is no method called `C.k`
        120 `'x( 'x ) -> 'v`: `C.m` takes 2 arguments, but this call gives 1
            16 `'a[ f: 'b ]( 'a[ f: 'c ], 'd ~> 'e ) -> 'r`: the header of `C.m` has this
        153 `'x[]`: `C.m` expects the field `f` here, but this record lacks it
            16 `'a[ f: 'b ]`: the header of `C.m` has this
        196 `'z`: this call gives two cogs, 'x and 'z, for the one cog 'a of `C.m`
            29 `'a`: the header of `C.m` has this
            192 `'x`: the other cog is here
        237 `'y[]`: `C.m` expects a future here, but this is an object
            42 `'d ~> 'e`: the header of `C.m` has this
        268 `'x ~> 'z`: `C.m` expects an object here, but this is a future
            16 `'a[ f: 'b ]`: the header of `C.m` has this
        302 `C.m`: `C.m` is defined more than once
            10 `C.m`: the first definition is here
    "#]]
    .assert_eq(&errors_with_their_places(&LANGUAGE, text));
}
