use expect_test::expect;
use lam_syntax::{Language, SourceFile, Span};

use crate::{Model, Node};

fn problems(text: &str) -> String {
    let file = SourceFile::parse(text, Language::Lam);
    let line =
        |problem: crate::Problem| format!("{}: {:?}\n", &file[problem.item].text[problem.span], problem.kind);
    Model::new(&file).problems(&file).map(line).collect()
}

#[test]
fn parameters_come_before_fresh_names_and_atoms_keep_their_places() {
    let text = "f(x, y) = (t, y) & ((x, t)@ + f(u, x))";
    let file = SourceFile::parse(text, Language::Lam);
    let model = Model::new(&file);
    let id = model.functions(model.lookup("f").unwrap())[0];
    let (function, map) = (&model.program()[id], model.source_map(&file, id));
    let names: Vec<_> = map.names.iter().map(|name| &text[name.span]).collect();
    assert_eq!((function.arity(), names), (2, vec!["x", "y", "t", "u"]));
    assert_eq!(
        map.nodes[..3].iter().map(|&span| &text[span]).collect::<Vec<_>>(),
        ["(t, y)", "(x, t)@", "f(u, x)"]
    );
    assert_eq!(function.nodes()[3..], [Node::Any(2), Node::All(2)]);
}

#[test]
fn each_problem_knows_the_other_place() {
    expect![[r#"
        x: DuplicateParameter { first: Span { start: 2, end: 3 } }
        g: Undefined { name: "g" }
        f(a): ArityMismatch { callee: ItemId(0), expected: 2, found: 1 }
        h: DuplicateFunction { first: ItemId(1) }
    "#]]
    .assert_eq(&problems("f(x, x) = g(x)\nh(a) = f(a)\nh(b) = 0"));
}

#[test]
fn a_header_with_a_syntax_error_is_not_held_against_its_callers() {
    assert_eq!(problems("f(x y z) = 0\nmain = f(a)"), "");
}

#[test]
fn typing_a_name_leaves_no_ids_behind() {
    let mut text = "main = f()".to_owned();
    let mut file = SourceFile::parse(&text, Language::Lam);
    let mut model = Model::new(&file);
    for _ in 0..100 {
        text.insert(8, 'x');
        let splice = file.edit(Span::new(8, 8), 1, |range| text[range].into());
        model.update(&file, &splice);
    }
    assert_eq!(model.program().id_count(), 3);
}

#[test]
fn a_function_moves_to_a_duplicate_typed_above_it() {
    let mut file = SourceFile::parse("g() = 0\nh() = 0\nh() = 0\n", Language::Lam);
    let mut model = Model::new(&file);
    let text = "h() = 0\ng() = 0\nh() = 0\nh() = 0\n";
    let splice = file.edit(Span::new(0, 0), "h() = 0\n".len(), |range| text[range].into());
    model.update(&file, &splice);
    let position = |name| model.program().position(model.functions(model.lookup(name).unwrap())[0]);
    assert_eq!([position("h"), position("g")], [0, 1]);
}
