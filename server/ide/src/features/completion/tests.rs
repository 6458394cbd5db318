use lam_base::{Point, Span};
use lam_front::SnippetPart;

use super::{Completion, MOST, completions};
use crate::Snapshot;
use crate::fixture::Fixture;

const METHODS: &str = "\"C.m\": 'this[ f: 'x ]( 'x ) -> 'r { 0 }\n\"C.!init!\": 'this[]() -> 'r { 0 }\n";

fn written(completion: &Completion) -> String {
    let part = |part: &SnippetPart| match part {
        SnippetPart::Text(text) => (*text).to_owned(),
        SnippetPart::Blank(text) => format!("‹{text}›"),
    };
    completion.label.clone() + &completion.arguments.iter().map(part).collect::<String>()
}

fn offered(snapshot: &Snapshot, cursor: Point) -> Vec<String> {
    completions(snapshot, cursor).map_or(Vec::new(), |list| list.items.iter().map(written).collect())
}

#[track_caller]
fn check(source: &str, expected: &[&str]) {
    let fixture = Fixture::new(source);
    assert_eq!(offered(&fixture.snapshot, fixture.cursor), expected, "in {source}");
}

#[test]
fn functions_are_offered_where_a_term_starts() {
    for body in ["$0", "g$0", "(a, b) & $0", "0 +\n$0\n", "\n\n$0\n", "/* c */$0"] {
        check(&format!("go(x, y) = 0\nmain = {body}"), &["go(‹x›, ‹y›)"]);
        check(&format!("main = {body}\ngo(x, y) = 0"), &["go(‹x›, ‹y›)"]);
    }
    check("go() = 0\nmain = g$0o(a)", &["go"]);
}

#[test]
fn names_are_offered_in_pairs_and_arguments() {
    for end in ["f(x, $0", "f(x, $0\ng(z) = 0", "f(x,\n$0\ng(z) = 0", "f(ty$0ped)", "(x, $0) & (y, t)"] {
        check(&format!("f(x, y) = (x, t) & {end}"), &["x", "y", "t"]);
    }
    check("f(x) = ($0", &["x", "f(‹x›)"]);
}

#[test]
fn nothing_is_offered_in_headers_and_comments() {
    for end in ["g$0", "g(a, $0", "g($0) = 0", "$0", "g() = // $0", "g() = /* $0 */", "g() = f(a) $0"] {
        check(&format!("f(x) = 0\n{end}"), &[]);
    }
}

#[test]
fn methods_come_with_their_records() {
    let calls = ["C!!init!: ‹'this›[]() -> ‹'r›", "C!m: ‹'this›[ f: ‹'x› ]( ‹'x› ) -> ‹'r›"];
    for end in ["$0", "C!$0", "(0 + C$0", "0; $0"] {
        check(&format!("{METHODS}\"Main.main\": {end}"), &calls);
    }
    check(&format!("{METHODS}\"MAIN.main\": MAIN method < 0 , $0"), &calls);
    check(&format!("{METHODS}\"Main.main\": C.$0: 'a() -> 'b"), &["C.!init!", "C.m"]);
}

#[test]
fn cogs_are_offered_in_records_and_waits() {
    for end in ["C!m: $0", "C!m: 'a[ f: '$0", "C!m: 'a[]( $0", "('a, $0", "('$0 }"] {
        check(&format!("\"D.n\": 'a[]() -> 'r {{ {end}"), &["'a", "'r"]);
    }
    check("\"D.n\": 'a[]( $0 ) -> 'r { 0 }", &[]);
    check("\"D.n\": 'a[]() -> 'r { C!m: 'a[ f: 'b; $0", &[]);
}

#[track_caller]
fn check_templates(source: &str, expected: &[&str]) {
    let fixture = Fixture::new(source);
    let templates = completions(&fixture.snapshot, fixture.cursor).map_or(&[][..], |list| list.templates);
    assert_eq!(templates.iter().map(|it| it.keyword).collect::<Vec<_>>(), expected, "in {source}");
}

#[test]
fn templates_are_offered_where_their_form_can_start() {
    for source in ["$0", "de$0", "f() = 0\nde$0", "f() = 0\n\n$0\nmain = 0", "f() = (a, b)\r\n  r$0\r\n"] {
        check_templates(source, &["def", "rec", "main"]);
    }
    for body in ["$0", "a$0", "(a, b) &\n  w$0\n", "0 + a$0 & (a, b)"] {
        check_templates(&format!("main = {body}"), &["wait", "await"]);
    }
    check_templates(&format!("{METHODS}me$0"), &["method", "main"]);
    for end in ["\"Main.main\": a$0", "\"D.n\": 'a[]() -> 'r { 0; g$0 }"] {
        check_templates(&format!("{METHODS}{end}"), &["async", "get", "await"]);
    }
}

#[test]
fn no_template_is_offered_where_a_name_is_typed() {
    for end in [
        "main = f(a$0, y)",
        "main = f(x, w$0)",
        "main = f(\n  x,\n  a$0\n)",
        "main = (a$0, wanted)",
        "main = (x, a$0",
        "main = a$0(x, y)",
        "d$0(x, y) = 0",
        "g(r$0, y) = 0",
        "g(\n  r$0\n) = 0",
        "// d$0",
    ] {
        check_templates(&format!("f(x, y) = 0\n{end}"), &[]);
    }
    for call in ["C!m: 'a[]( a$0 )", "C!m: 'a$0[]()", "C!m: 'a[\n g$0\n]", "('a$0,'b)", "A$0!method: 'a[]()"]
    {
        check_templates(&format!("{METHODS}\"Main.main\": {call}"), &[]);
    }
}

#[test]
fn no_call_is_offered_for_the_first_name_of_a_pair() {
    check("transfer(x, y) = 0\nmain = (t$0, wanted)", &["wanted"]);
    check(&format!("{METHODS}\"Main.main\": ($0,'b)"), &["'b"]);
}

#[test]
fn long_lists_are_filtered_and_follow_edits() {
    let definitions: String = (0..500).map(|k| format!("Step{k}() = 0\n")).collect();
    let Fixture { mut snapshot, cursor, .. } = Fixture::new(&format!("main = step49$0\n{definitions}"));
    let list = completions(&snapshot, cursor.file.point(cursor.offset - 2)).unwrap();
    assert_eq!((list.items.len(), list.is_incomplete), (MOST, true));
    assert_eq!(offered(&snapshot, cursor).len(), 11);

    let line = snapshot.text(cursor.file).line(491);
    snapshot.edit(
        cursor.file.place(Span { end: snapshot.text(cursor.file).line(500).end, ..line }),
        "step49b() = 0",
    );
    assert_eq!(offered(&snapshot, cursor), ["Step49()", "step49b()"]);

    let pairs: String = (0..500).map(|k| format!("(a{k}, b{k}) & ")).collect();
    check(&format!("main = {pairs}(a0, b499$0"), &["b499"]);
}
