//! The shape of what is read.

use expect_test::expect;

use super::samples::{first_class, statements};
use crate::syntax::tree::*;

/// The text of an expression, with `‹…›` around each node that has others inside it.
fn bracketed(text: &str, expression: &Expression) -> String {
    let (mut shown, mut from) = (String::new(), expression.span.start as usize);
    expression.for_each_child(|child| {
        shown += &text[from..child.span.start as usize];
        shown += &bracketed(text, child);
        from = child.span.end as usize;
    });
    let rest = &text[from..expression.span.end as usize];
    if shown.is_empty() { rest.into() } else { format!("‹{shown}{rest}›") }
}

fn effect(text: &str) -> EffectKind {
    match statements(&format!("{text};")).remove(0).kind {
        StatementKind::Evaluate(effect) => effect.kind,
        other => panic!("{other:?} is no effect"),
    }
}

fn pure(text: &str) -> Expression {
    let EffectKind::Pure(expression) = effect(text) else { panic!("{text} is not pure") };
    expression
}

#[test]
fn operators_group_by_precedence() {
    let texts = [
        "a * b + c * d - e",
        "a || b && c == d < e + f * -g",
        "-a * b + c < d == e && f || g",
        "(a + b) * c",
        "!a implements I && b",
        "when a then b else when c then d else e + f",
        "let Int a = b, Int c = d in let Int e = f in g + h",
        "map((Int x) => x + 1, f)(list[a])",
    ];
    let shown = texts.map(|text| bracketed(&format!("{{ {text}"), &pure(text)) + "\n").concat();
    expect![[r#"
        ‹‹a * b› + ‹c * d› - e›
        ‹a || ‹b && ‹c == ‹d < ‹e + ‹f * ‹-g›››››››
        ‹‹‹‹‹‹‹-a› * b› + c› < d› == e› && f› || g›
        ‹‹(a + b)› * c›
        ‹‹!‹a implements I›› && b›
        ‹when a then b else when c then d else ‹e + f››
        ‹let Int a = b, Int c = d in let Int e = f in ‹g + h››
        ‹map(‹(Int x) => ‹x + 1››, f)(‹list[a]›)›
    "#]]
    .assert_eq(&shown);
}

#[test]
fn strings_lose_their_escapes() {
    assert_eq!(pure(r#""a\n\"\\""#).kind, ExpressionKind::Literal(Literal::String("a\n\"\\".into())));
    let ExpressionKind::Template(parts) = pure("`a\\$\n$x$\\`\\b`").kind else { panic!("no template") };
    let [TemplatePart::Text(start), TemplatePart::Value(_), TemplatePart::Text(end)] = &parts[..] else {
        panic!("{parts:?}")
    };
    assert_eq!((start.as_str(), end.as_str()), ("a$\n", "`\\b"));
}

#[test]
fn effects_are_told_apart() {
    for (text, style) in
        [("this.m()", CallStyle::Sync), ("this.f!m()", CallStyle::Async), ("await o!m()", CallStyle::Await)]
    {
        assert!(
            matches!(effect(text), EffectKind::Call { mode, method, .. } if mode == style && method.text == "m")
        );
    }
    for (word, meant) in
        [("", NewPlacement::Plain), ("local", NewPlacement::Local), ("cog", NewPlacement::Cog)]
    {
        assert!(
            matches!(effect(&format!("new {word} C()")), EffectKind::New { placement, .. } if placement == meant)
        );
    }
    assert!(matches!(
        effect("this.f.get"),
        EffectKind::Get(Expression { kind: ExpressionKind::Field(_), .. })
    ));
    assert!(matches!(effect("D.original()"), EffectKind::Original { from: Some(_), .. }));
    assert!(
        matches!(pure("A . B.f(x)").kind, ExpressionKind::Call { function, .. } if function.text == "A.B.f")
    );
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    let StatementKind::If { branches, otherwise } =
        statements("if (a) skip; else if (b) if (c) skip; else suspend;").remove(0).kind
    else {
        panic!("no if")
    };
    assert!(otherwise.is_none());
    assert!(
        matches!(&branches[..], [_, (_, inner)] if matches!(inner.kind, StatementKind::If { otherwise: Some(_), .. }))
    );
}

#[test]
fn annotations_go_to_their_statement() {
    let statement = statements("[Near, Cost: 1] I i = new [Scheduler: s(queue)] cog C();").remove(0);
    let names: Vec<_> = statement.annotations.iter().filter_map(Annotation::name).collect();
    assert_eq!(names, ["Near", "Cost", "Scheduler"]);
}

#[test]
fn spans_count_from_the_item_and_names_are_composed() {
    let name = first_class("module M;\nclass Cafe\u{301} { }").name;
    assert_eq!((name.as_str(), name.span.range()), ("Caf\u{e9}", 6..12));
}
