use expect_test::expect;
use lam_syntax::{Language, SourceFile};

use crate::{FunctionId, Model, NameId, Node, Phase};

/// Two methods that use both their names, for the tests to call.
const CALLEES: &str = r#"
    "C.m": 'x[]( 'y[] ) -> 'r { ('x,'y) }
    "C.n": 'x[]( 'y[] ) -> 'r { ('y,'x) }
"#;

fn show(file: &SourceFile, model: &Model, id: FunctionId) -> String {
    let (function, map) = (&model.program()[id], model.source_map(file, id));
    let name = |name: &NameId| map.spelling(*name, &file[model.item(id)]).replace('\'', "");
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
                let method = file[model.item(call.callee)].name().unwrap().0.trim_start_matches("C.");
                let phase = if Phase::of(call.callee) == Phase::Now { "now" } else { "later" };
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
    let file = SourceFile::parse(&format!("{text}{CALLEES}"), Language::Contracts);
    let model = Model::new(&file);
    assert_eq!((file.errors().next(), model.problems(&file).next()), (None, None));
    model.functions(file.item_at(0)).into_iter().map(|id| show(&file, &model, id)).collect()
}

/// `M` and `N` stand for the rest of a call of `C.m` and `C.n`.
#[track_caller]
fn check(body: &str, now: &str, later: &str) {
    let body = body.replace('M', "m: 'a[]( 'b[] ) -> 'v").replace('N', "n: 'b[]( 'c[] ) -> 'w");
    let short = |term: &String| term.replace("(a, b)", "").replace("(b, c)", "");
    let lowered = lowered(&format!("\"T.t\": 't[]() -> 'r {body}"));
    assert_eq!(lowered.iter().map(short).collect::<Vec<_>>(), [now, later]);
}

fn problems(text: &str) -> String {
    let file = SourceFile::parse(text, Language::Contracts);
    let line =
        |problem: crate::Problem| format!("{}: {:?}\n", &file[problem.item].text[problem.span], problem.kind);
    Model::new(&file).problems(&file).map(line).collect()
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
        C!k: Undefined { name: "C.k" }
        'x( 'x ) -> 'v: RecordMismatch { callee: ItemId(0), header: Span { start: 16, end: 58 }, mismatch: Arguments { expected: 2, found: 1 } }
        'x[]: RecordMismatch { callee: ItemId(0), header: Span { start: 16, end: 27 }, mismatch: Fields { missing: Some(Span { start: 20, end: 21 }), extra: None } }
        'z: RecordMismatch { callee: ItemId(0), header: Span { start: 29, end: 31 }, mismatch: TwoCogs { first: Span { start: 127, end: 129 } } }
        'y[]: RecordMismatch { callee: ItemId(0), header: Span { start: 42, end: 50 }, mismatch: ExpectedFuture }
        'x ~> 'z: RecordMismatch { callee: ItemId(0), header: Span { start: 16, end: 27 }, mismatch: ExpectedObject }
        C.m: DuplicateFunction { first: ItemId(0) }
    "#]].assert_eq(&problems(text));
}
