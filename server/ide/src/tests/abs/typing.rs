//! Completion, signature help, colours and folds, all in text that is half typed.

use expect_test::expect;
use lam_front::SnippetPart;

use super::{bank, program};
use crate::features::*;

const DECLARATIONS: &str = "interface Base { Int size(); }
    interface Peer extends Base { Unit send(Peer to,\nList<Int> data2); }
    class Node(Peer next) implements Peer { Fut<Int> pending; Unit help() { } Unit send(Peer to, List<Int> data2) {";

/// The first few of what is offered at the cursor, in the body of `send`.
fn offered(code: &str) -> String {
    let fixture = program(&format!("{DECLARATIONS} {code}"));
    let items = completions(&fixture.snapshot, fixture.cursor).into_iter().flat_map(|list| list.items);
    let written = |item: Completion| {
        let parts = item.arguments.iter().map(|(SnippetPart::Text(text) | SnippetPart::Blank(text))| *text);
        item.label.clone() + &parts.collect::<String>()
    };
    format!("{code:?}: {}\n", items.take(6).map(written).collect::<Vec<_>>().join(" "))
}

#[test]
fn a_receiver_offers_its_methods() {
    let cases = [
        "to!$0",
        "to.s$0 } }",
        "Fut<Unit> f = next!$0\n f.get; } }",
        "await this.next!$0 } }",
        "this!$0 } }",
        "this.$0 } }",
        "pending.$0 } }",
        "List<Base> all = Nil; head(all)!$0 } }",
        "List<Base> all = Nil; foreach (one in all) { one!$0 } } }",
        "Base made = new ;\nmade!$0",
        "to!s$0(to, Nil); } }",
    ];
    expect![[r#"
        "to!$0": send(to, data2) size()
        "to.s$0 } }": send(to, data2) size()
        "Fut<Unit> f = next!$0\n f.get; } }": send(to, data2) size()
        "await this.next!$0 } }": send(to, data2) size()
        "this!$0 } }": help() send(to, data2) size()
        "this.$0 } }": next pending help() send(to, data2) size()
        "pending.$0 } }": get
        "List<Base> all = Nil; head(all)!$0 } }": size()
        "List<Base> all = Nil; foreach (one in all) { one!$0 } } }": size()
        "Base made = new ;\nmade!$0": size()
        "to!s$0(to, Nil); } }": send size
    "#]]
    .assert_eq(&cases.map(offered).concat());
}

#[test]
fn the_names_in_scope_are_offered_nearest_first() {
    let cases = [
        "Int a = 1; { Int gone = 2; } Int b = $0\n Int later = 3; } }",
        "Int count = 1; if (!cou$0",
        "switch (to) { Cons(first, _) => println(fi$0 } } }",
        "Int n = fol$0 } }",
        "Peer p = new $0",
        "Pe$0",
        "Int n = ABS.StdLib.len$0",
        "Int $0",
        "println(\"to!$0\"); } }",
        "// to!$0",
        "} } class Other implements $0",
        "} } import * from $0",
    ];
    expect![[r#"
        "Int a = 1; { Int gone = 2; } Int b = $0\n Int later = 3; } }": a data2 to next pending Base
        "Int count = 1; if (!cou$0": count
        "switch (to) { Cons(first, _) => println(fi$0 } } }": first Final FinalAnnotation filter(keeps)(items)
        "Int n = fol$0 } }": foldl(step)(items, total) foldr(step)(items, total)
        "Peer p = new $0": Node(next)
        "Pe$0": pending Peer
        "Int n = ABS.StdLib.len$0": length(items)
        "Int $0": 
        "println(\"to!$0\"); } }": 
        "// to!$0": 
        "} } class Other implements $0": Base Peer Object
        "} } import * from $0": M ABS.DC ABS.FLI ABS.JUnit ABS.Meta ABS.Productline
    "#]]
    .assert_eq(&cases.map(offered).concat());
}

#[test]
fn imported_names_come_with_their_comments() {
    let fixture = bank("alice!$0pay");
    let list = completions(&fixture.snapshot, fixture.cursor).unwrap();
    let Completion { detail, documentation, .. } = &list.items[0];
    assert_eq!(detail, "Unit pay(Account target)");
    assert_eq!(documentation.as_ref().unwrap().plain(), "Sends all that there is.");
}

#[test]
fn the_argument_under_the_cursor_is_active() {
    for (code, expected) in [
        ("to!send($0", "Unit send(‹Peer to›, List<Int> data2)"),
        ("to.send(to, list[1, $0", "Unit send(Peer to, ‹List<Int> data2›)"),
        ("to!send(to, Cons((1 + $0", "Cons(‹T head›, List<T> tail)"),
        ("Peer p = new local Node(ne$0); } }", "class Node(‹Peer next›) implements Peer"),
        ("to!send(to, Nil)$0", ""),
        ("if ($0", ""),
        ("} Unit help($0", ""),
        ("} } def Int twice(f)(Int x) = f(f(x)); def Int g() = twice(abs)($0", "def Int twice(f)(‹Int x›)"),
    ] {
        let fixture = program(&format!("{DECLARATIONS} {code}"));
        let shown = signature_help(&fixture.snapshot, fixture.cursor).map(|mut help| {
            let span = help.parameters[help.active];
            help.label.replace_range(span.range(), &format!("‹{}›", &help.label.as_str()[span]));
            help.label
        });
        assert_eq!(shown.unwrap_or_default(), expected, "in {code}");
    }
}

#[test]
fn names_keep_their_colours_in_a_broken_statement() {
    let fixture = program(
        "interface I { Unit m(I a); }\nclass C(I f) { Unit m(I a) {\nI v = f;\nv!m(head(Nil), a, unknown",
    );
    let file = fixture.cursor.file;
    let words = semantic_tokens(&fixture.snapshot, fixture.snapshot.whole(file));
    let label = |word: lam_front::Word| {
        format!("{:?}{}", word.kind, if word.is_declaration { ", declared" } else { "" })
    };
    expect![[r#"
        module M;
               ^ Module, declared
        interface I { Unit m(I a); }
                  ^ Interface, declared
                      ^^^^ Type
                           ^ Method, declared
                             ^ Interface
                               ^ Parameter, declared
        class C(I f) { Unit m(I a) {
              ^ Class, declared
                ^ Interface
                  ^ Field, declared
                       ^^^^ Type
                            ^ Method, declared
                              ^ Interface
                                ^ Parameter, declared
        I v = f;
        ^ Interface
          ^ Variable, declared
              ^ Field
        v!m(head(Nil), a, unknown
        ^ Variable
          ^ Method
            ^^^^ Function
                 ^^^ Constructor
                       ^ Parameter
    "#]]
    .assert_eq(&fixture.draw(words.map(|word| (file.place(word.span), label(word)))));
}

#[test]
fn classes_methods_and_blocks_fold_above_an_error() {
    let fixture = program("class C {\nUnit m() {\nif (True) {\nskip;\n}\nx!\n}\n}\n{\nskip;\nskip;");
    let lines: Vec<_> = folds(&fixture.snapshot, fixture.cursor.file)
        .iter()
        .map(|it| (it.first_line, it.last_line))
        .collect();
    assert_eq!(lines, [(1, 8), (2, 6), (3, 4), (9, 11)]);
}
