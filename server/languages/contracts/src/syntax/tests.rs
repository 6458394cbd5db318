use expect_test::{Expect, expect};
use lam_front::parsing::{ErrorKind, SourceFile};
use lam_front::testing::assert_edits_equal_a_fresh_parse;

use super::{Contract, ContractKind, Header, SYNTAX, Wait};

fn show(contract: &Contract, text: &str) -> String {
    let parts =
        |operator| contract.children().iter().map(|part| show(part, text)).collect::<Vec<_>>().join(operator);
    let wait = |wait: &Wait| {
        format!("{}{}{}", &text[wait.from], if wait.awaits { "@" } else { ">" }, &text[wait.to])
    };
    match &contract.kind {
        ContractKind::Zero => "0".into(),
        ContractKind::Wait(pair) => wait(pair),
        ContractKind::Call(call) => {
            let mode = if call.asynchronous { "async" } else { "sync" };
            let then = call.wait.as_ref().map(|pair| format!(" then {}", wait(pair))).unwrap_or_default();
            format!("{mode} {}/{}{then}", call.method, call.interface.records().count())
        }
        ContractKind::Sequence(_) => parts("; "),
        ContractKind::Union(_) => format!("any[{}]", parts(", ")),
        ContractKind::Parallel(_) => format!("all[{}]", parts(", ")),
        ContractKind::Error => "?".into(),
    }
}

fn check(source: &str, expected: Expect) {
    let file = SourceFile::parse(source, &SYNTAX);
    let mut output = String::new();
    for item in file.ids().map(|id| &file[id]) {
        if let Some(method) = item.tree.as_ref() {
            let header = match &method.header {
                Header::Interface(interface) => format!("{} records", interface.records().count()),
                other => format!("{other:?}"),
            };
            let bodies: Vec<_> =
                [&method.present].into_iter().chain(&method.future).map(|c| show(c, &item.text)).collect();
            output += &format!("{} ({header}): {}\n", item.name().unwrap().0, bodies.join(" THEN "));
        }
        for error in &item.errors {
            output += &format!("  at `{}`: {}\n", &item.text[error.span], error.message);
        }
    }
    expected.assert_eq(&output);
}

#[test]
fn reads_both_dialects() {
    check(
        r#"
        "A.m": 'a[ f: 'b[]; g: 'c ~> 'd ]( 'e, 'f[] ) -> 'r { (('a,'c)@ + 0; A . n : 'a[]() -> 'x) }
        "A.!init!": 'a[]() -> 'r < ( M.A!n: 'a[]() -> 'x.('a,'b) ) , (0 + ( 0 || A.!init!: 'a() -> 'y ) + ()) >
        "Main.main": A!!init!: 'a[]() -> 'x; ('a,'b) // comment
        "MAIN.main": MAIN method < 0 , () >
        "Main.main": 'a[]() -> 'r { 0 }
        "#,
        expect![[r#"
            A.m (7 records): any['a@'c, 0; sync A.n/2]
            A.!init! (2 records): all[async M.A.n/2 then 'a>'b] THEN any[0, all[0, sync A.!init!/2], all[]]
            Main.main (Main): async A.!init!/2; 'a>'b
            MAIN.main (Main): 0 THEN all[]
            Main.main (2 records): 0
        "#]],
    );
}

#[test]
fn an_error_stays_in_its_entry() {
    check(
        r#"Contracts:
        "A.a": 'a[ f 'b ]() -> 'r { ('a,'b) }
        "A.b": 'a[]() -> 'r { A!a: 'a[]( -> 'x; ('a,'b)
        "A.c": 'a[]() -> 'r { A!a: 'a[]() 'x; ('a,'b) }
        "A.d": 'a[]() -> 'r { (0 + 0 || 0) }
        "A.e: 'a[]() -> 'r { 0 }
        A.f": 'a[]() -> 'r { 0 }
        "A.g": 'a[]() -> 'r < 0 >
        "A.h": 'a[]() -> 'r { 0; }
        "A.i": 'a[]() -> 'r
        "A.j": 'a[]() -> 'r { ('a,b) } 0
        "A.k": 'a[]() -> 'r { 0 }
        "#,
        expect![[r#"
              at `Contracts`: this entry does not start with its method's name
            A.a (Missing): 'a>'b
              at `'b`: expected `:`, found `'b`
            A.b (2 records): ?
              at `->`: expected a name such as `'a` or `)`, found `->`
            A.c (2 records): ?; 'a>'b
              at `'x`: expected `->` and the result after the arguments
            A.d (2 records): any[0, 0]
              at `||`: `+` and `||` cannot share brackets
            A.e (2 records): 0
              at `"A.e`: this name lacks a quote
              at `"`: this name lacks a quote
            A.g (2 records): 0 THEN ?
              at `>`: `<` and `>` hold two bodies, `< present, future >`
            A.h (2 records): 0; ?
              at `;`: `;` stands only between two elements
            A.i (2 records): ?
              at `'r`: expected `{` or `<` after `'r`
            A.j (2 records): ?
              at `b`: `b` lacks the `'` that starts every cog and variable
            A.k (2 records): 0
        "#]],
    );
}

#[test]
fn futures_count_as_nesting() {
    let source = format!("\"A.m\": 'a[]() -> {}'r {{ 0 }}", "'f ~> ".repeat(100_000));
    let kinds: Vec<_> = SourceFile::parse(&source, &SYNTAX).errors().map(|error| error.kind).collect();
    assert_eq!(kinds, [ErrorKind::Limit]);
}

#[test]
fn edits_equal_a_fresh_parse() {
    let start = "\"A.m\": 'a[]() -> 'r { ('a,'b) }\n// doc\n\"A.n\": 'a[ f: 'b ]() -> 'r < 0 , () >\n\
                 \"B.n\": 'a() -> 'r { 0 } \"B.m\": 'a() -> 'r { 0 }\n\"Main.main\": A!m: 'a[]() -> 'r\n";
    let pieces =
        ["", "", "(", ")", "\"", "\"C.m\":", "\n", "/*", "*/", "//", ";", "'a", "[", "]", "{", "}", "#", "x"];
    assert_edits_equal_a_fresh_parse(&SYNTAX, start, &pieces);
}
