//! A slip costs as little of the tree as it can.

use super::samples::{declarations, first_class, messages};
use crate::syntax::tree::{DeclarationKind, StatementKind};
use crate::syntax::{AbsSource, SYNTAX};

fn with_second_method(method: &str) -> String {
    let (first, last) = ("    Unit a() { skip; }", "    [Atomic] Unit c() { skip; }");
    format!(
        "module M;\nclass C {{\n{first}\n    {method}\n{last}\n}}\nclass D {{ Unit d() {{ println(`d`); }} }}\n{{ skip; }}\n"
    )
}

#[test]
fn an_error_stays_in_its_method() {
    let methods = [
        "Unit b() { x = ; }",
        "Unit b() { x = f(1; }",
        "Unit b() { x = 1 }",
        "Unit b() { o. }",
        "Unit b() { if (x) { skip; }",
        "Unit b() {\n        if (x) {\n            skip;\n    }",
        "Unit b() {\n        if (x)\n            skip;\n        }\n        skip;\n    }",
        "Unit b() { println(\"open); }",
        "Unit b() { println(`open); }",
        "Unit b() { println(`$open`); }",
        "Unit b() { /* open }",
        "Unit b() { x = 1 # 2; }",
        "Unit b() { for (Int i = 0; i < 3; i++) { skip; } }",
        "Unit b() { switch (x) { 1 -> skip; } }",
        "Unit b() { x = case y { 1 => ; }",
        "Unit b(Int) { skip; }",
        "Unit b(Int x { skip; }",
    ];
    for method in methods {
        let text = with_second_method(method);
        let found: Vec<_> = first_class(&text)
            .methods
            .iter()
            .map(|m| (m.signature.name.text.clone(), m.body.has_error))
            .collect();
        assert_eq!(found, [("a".into(), false), ("b".into(), true), ("c".into(), false)], "{method}");
        assert_eq!(messages(&text).len(), 1, "{method}: {:?}", messages(&text));
        assert_eq!(declarations(&text)[2..], declarations(&with_second_method(""))[2..], "{method}");
    }
}

#[test]
fn an_error_outside_the_methods_marks_the_class() {
    assert!(!first_class(&with_second_method("Unit b() { x = ; }")).has_error);
    for member in ["Int x = ;", "Int x", "b() { skip; }", "x = 1;", "uses ;", "{ } { }", "}"] {
        let class = first_class(&with_second_method(member));
        assert!(class.has_error, "{member}");
        assert_eq!(class.methods.len(), 2, "{member}");
    }
    for text in
        ["class C(Int) { Unit a() { } }", "class C implements { Unit a() { } }", "class C { Unit a() { }"]
    {
        let class = first_class(text);
        assert!(class.has_error && class.methods.len() == 1, "{text}");
    }
}

#[test]
fn an_unfinished_line_leaves_the_next() {
    for line in ["x =", "o!", "o.", "Int", "f(1,", "await", "x = a +", "x = 1"] {
        let text = format!("{{\n{line}\nInt y = 1;\n}}");
        let [DeclarationKind::Main(block)] = &declarations(&text)[..] else { panic!("{text}") };
        assert!(
            matches!(block.statements[..], [_, ref last] if matches!(last.kind, StatementKind::Declare { .. })),
            "{line}"
        );
        assert!(block.has_error && messages(&text).len() == 1, "{line}");
    }
}

#[test]
fn a_broken_declaration_keeps_its_name_and_leaves_the_rest() {
    let starts = [
        "module A",
        "data A = ",
        "def Int a(Int",
        "def Int a() = f(",
        "interface A {",
        "class A {",
        "class A { Unit m() {",
        "class A(",
        "trait A = {",
        "exception A(",
        "delta A; modifies class B {",
        "product A(",
    ];
    for start in starts {
        let file = AbsSource::parse(&format!("{start}\n[Plain]\nclass B {{ }}\n"), &SYNTAX);
        let found: Vec<_> = file
            .ids()
            .map(|id| (file[id].name().map(|name| name.0.to_uppercase()), file[id].errors.len()))
            .collect();
        assert_eq!(found, [(Some("A".into()), 1), (Some("B".into()), 0)], "{start}");
    }
}

#[test]
fn stray_brackets_around_a_declaration_are_no_annotation() {
    let file = AbsSource::parse("module M; [ ;\ndata D;\n] class C { }", &SYNTAX);
    let texts: Vec<_> = file.ids().map(|id| &*file[id].text).collect();
    assert_eq!(texts, ["module M; [ ;\n", "data D;\n] ", "class C { }"]);
}

#[test]
fn an_unclosed_class_leaves_the_main_block() {
    let found = declarations("class C {\n    Unit m() { skip; }\n\n{\n    skip;\n}\n");
    assert!(
        matches!(&found[..], [DeclarationKind::Class(_), DeclarationKind::Main(main)] if !main.has_error)
    );
    assert!(first_class("class C {\nInt x = 0;\n{\n    skip;\n}\n}\n").init.is_some());
}

#[test]
fn a_main_block_that_ends_too_early_has_an_error() {
    assert!(
        matches!(&declarations("{ if (a) skip; } x = f.get; }")[..], [DeclarationKind::Main(main)] if main.has_error)
    );
}
