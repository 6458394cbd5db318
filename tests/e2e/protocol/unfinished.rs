//! While the end of a body is half typed, the cycles before it stay on the screen, and no others appear.

use serde_json::json;

use super::{CONTRACTS_URI, URI};
use crate::codes;
use crate::support::client::Client;

const ABS_URI: &str = "file:///project/a.abs";

const METHODS: &str = r#""A.idle": 'this[]() -> 'u { 0 }
"A.wait": 'from[]('to[]) -> 'u { ('from,'to) }
"#;

/// Opens the text with each start of `typed` in the place of `$0`. The last key is left out, since it completes it.
fn while_typing(uri: &str, text: &str, typed: &str, is_circular: bool) {
    let (mut client, mut errors) = (Client::start(), 0);
    for (end, _) in typed.char_indices() {
        let text = text.replace("$0", &typed[..end]);
        match uri {
            ABS_URI => client.open_as(uri, "abs", &text),
            _ => client.open(uri, &text),
        }
        let outcome = client.outcome(uri);
        let codes = codes(&outcome.diagnostics);
        assert_eq!(codes.contains(&"circularity"), is_circular, "{codes:?} in:\n{text}");
        if codes.contains(&"syntax") {
            assert_eq!(outcome.state, "invalid", "{text}");
            errors += 1;
        }
        let picture = client.request("lam/graph", json!({ "textDocument": { "uri": uri } }));
        assert_eq!(picture["svg"].is_string(), is_circular, "{text}");
        client.close(uri);
        client.skip_reports(uri);
    }
    assert!(errors > 0, "no start of {typed:?} has a syntax error");
}

#[test]
fn a_lam_keeps_its_cycle() {
    let texts = [
        "t(x, y) = (x, y)\nmain = t(a, b) & t(b, a)$0\n",
        "t(x, y) = (x, y)$0\nmain = t(a, b) & t(b, a)\n",
        "t(x, y) = (x, y)\nmain = (t(a, b) & t(b, a)$0)\n",
        "t(x, y) = (x, y), t(a, b) & t(b, a)$0",
        "(a, b) & (b, a)$0",
    ];
    for text in texts {
        for typed in [" & t(c, d)", " + (c, d)", "; (c, d)", " & ((c, d) + 0)", " && 0"] {
            while_typing(URI, text, typed, true);
        }
    }
}

#[test]
fn a_lam_keeps_its_cycle_in_an_editor_that_closes_brackets() {
    while_typing(URI, "main = (a, b) & (b, a) & ($0)", "c, d", true);
    while_typing(URI, "t(x, y) = 0\nmain = (a, b) & (b, a) & t($0) &", "c, d", true);
}

#[test]
fn a_lam_keeps_its_cycle_while_a_header_is_typed() {
    for text in ["$0\nmain = (a, b) & (b, a)", "main = (a, b) & (b, a)\n$0", "main = (a, b) & (b, a)\n  $0"] {
        while_typing(URI, text, "foo(x, y) = 0", true);
    }
}

#[test]
fn a_guess_at_a_lam_makes_no_cycle() {
    // `a` may be the start of a longer name.
    while_typing(URI, "t(x, y) = (x, y)\nmain = t(a, b)$0", " & t(b, ab)", false);
    while_typing(URI, "main = (a, b)$0", " & (b, ab)", false);
    // The bracket may be meant to close before the `+`.
    while_typing(URI, "main = (a, b) & ((c, d) + (b, a)$0", " ", false);
    // The operator that is missing may be `+`.
    while_typing(URI, "main = (a, b) (b, a)$0", " & # 0", false);
    while_typing(URI, "main = (a, b) | (b, a)$0", " & 0", false);
    while_typing(URI, "t(x y) = (x, y)\nmain = t(a, b) & t(b, a)$0", " & 0", false);
}

#[test]
fn contracts_keep_their_cycle() {
    let calls = "A!wait: 'a[]('b[]) -> 'x; A!wait: 'b[]('a[]) -> 'y";
    let call = "; A!idle: 'c[]() -> 'z.('a,'c)";
    while_typing(CONTRACTS_URI, &format!("{METHODS}\"Main.main\": {calls}$0"), call, true);
    let in_callee = METHODS.replace("('from,'to) }", "('from,'to)$0 }");
    for typed in [call, "; ('from,'c)", "; (0 + 0)"] {
        while_typing(CONTRACTS_URI, &format!("{in_callee}\"Main.main\": {calls}"), typed, true);
    }
    while_typing(CONTRACTS_URI, "\"Main.main\": (('a,'b) || ('b,'a)$0)", " || ('c,'d)", true);
    while_typing(
        CONTRACTS_URI,
        "\"MAIN.main\": MAIN method < (('a,'b) || ('b,'a))$0, 0 >",
        "; ('c,'d)",
        true,
    );
}

#[test]
fn a_call_whose_wait_is_half_typed_is_not_left_running() {
    let text = format!(
        "{METHODS}\"A.first\": 'a[]('b[]) -> 'u {{ 0; A!wait: 'a[]('b[]) -> 'x.$0 }}
         \"Main.main\": A.first: 'a[]('b[]) -> 'y; ('b,'a)"
    );
    while_typing(CONTRACTS_URI, &text, "('c,'a)", false);
}

#[test]
fn abs_keeps_its_cycle() {
    let text = "module M;
interface I { Unit m(); Unit n(); }
class C implements I {
    Unit m() {
        Fut<Unit> f = this!n();
        f.get;
        $0
    }
    Unit n() { }
}
{ I c = new C(); c!m(); }
";
    for typed in ["await f? & f?;", "this!n();", "Int x = 1 + 2;"] {
        while_typing(ABS_URI, text, typed, true);
    }
}
